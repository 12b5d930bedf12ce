#!/usr/bin/env bash
# Chroma, which has no credentials.
source "$(dirname "$0")/common.sh"
pip_install chroma chromadb==1.5.9
begin "$@"

serve "${clean[@]}" ANONYMIZED_TELEMETRY=False chroma run --host 127.0.0.1 --port "$port" --path data
await "$origin/api/v2/heartbeat"
announce '' /openapi.json "Bearer $password"
