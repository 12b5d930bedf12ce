#!/usr/bin/env bash
# Grafana from conda-forge, with SQLite.
source "$(dirname "$0")/common.sh"
[ -x "$prefix/bin/grafana" ] || micromamba create -q -y -p "$prefix" -c conda-forge --override-channels grafana >&2
begin "$@"

home=$(dirname "$(dirname "$(find "$prefix" -path '*/conf/defaults.ini' | head -n 1)")")
serve "${clean[@]}" GF_SERVER_HTTP_ADDR=127.0.0.1 GF_SERVER_HTTP_PORT="$port" GF_PATHS_DATA="$PWD/data" \
  GF_PATHS_LOGS="$PWD/logs" GF_PATHS_PLUGINS="$PWD/plugins" GF_SECURITY_ADMIN_PASSWORD="$password" \
  GF_ANALYTICS_REPORTING_ENABLED=false GF_ANALYTICS_CHECK_FOR_UPDATES=false \
  GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES=false GF_PLUGINS_PREINSTALL_DISABLED=true \
  grafana server --homepath "$home"
await "$origin/api/health"
announce /api /public/api-merged.json "$(basic admin)"
