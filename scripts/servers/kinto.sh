#!/usr/bin/env bash
# Kinto, in memory.
source "$(dirname "$0")/common.sh"
pip_install kinto kinto==26.5.0
begin "$@"

"${clean[@]}" kinto init --ini kinto.ini --host 127.0.0.1 --backend memory --cache-backend memory >setup.log 2>&1
serve "${clean[@]}" kinto start --ini kinto.ini --port "$port"
await "$origin/v1/"
fetch --request PUT --json "{\"data\": {\"password\": \"$password\"}}" --output /dev/null "$origin/v1/accounts/admin"
announce /v1 /v1/__api__ "$(basic admin)"
