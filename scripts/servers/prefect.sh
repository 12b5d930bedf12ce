#!/usr/bin/env bash
# The Prefect server, without its background services, page and telemetry.
source "$(dirname "$0")/common.sh"
pip_install prefect prefect==3.9.1
begin "$@"

serve "${clean[@]}" DO_NOT_TRACK=1 PREFECT_HOME="$PWD/home" PREFECT_API_URL="$origin/api" \
  PREFECT_SERVER_API_AUTH_STRING="docs:$password" PREFECT_SERVER_UI_ENABLED=false \
  PREFECT_SERVER_ANALYTICS_ENABLED=false PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY=false \
  PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS=false \
  prefect server start --no-services --host 127.0.0.1 --port "$port"
await --user "docs:$password" "$origin/api/admin/version"
announce /api /api/openapi.json "$(basic docs)"
