#!/usr/bin/env bash
# Arize Phoenix, which has no credentials by default.
source "$(dirname "$0")/common.sh"
pip_install phoenix arize-phoenix==20.26.1 opentelemetry-sdk==1.45.0
begin "$@"

serve "${clean[@]}" PHOENIX_HOST=127.0.0.1 PHOENIX_PORT="$port" PHOENIX_GRPC_PORT="$((port + 1000))" \
  PHOENIX_WORKING_DIR="$PWD/data" phoenix serve
await "$origin/healthz"
announce '' /openapi.json "Bearer $password"
