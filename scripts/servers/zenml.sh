#!/usr/bin/env bash
# ZenML's server on SQLite, without credentials.
source "$(dirname "$0")/common.sh"
pip_install zenml 'zenml[server]==0.98.0'
begin "$@"

serve "${clean[@]}" ZENML_SERVER=true ZENML_SERVER_AUTH_SCHEME=NO_AUTH ZENML_ANALYTICS_OPT_IN=false \
  ZENML_SERVER_AUTO_ACTIVATE=1 uvicorn zenml.zen_server.zen_server_api:app --host 127.0.0.1 --port "$port"
await "$origin/health"
announce '' /openapi.json "Bearer $password"
