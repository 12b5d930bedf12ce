#!/usr/bin/env bash
# Mailpit, which has no credentials.
source "$(dirname "$0")/common.sh"
[ -x "$prefix/bin/mailpit" ] ||
  micromamba create -q -y -p "$prefix" -c conda-forge --override-channels mailpit=1.30.1 >&2
begin "$@"

serve "${clean[@]}" mailpit --listen "127.0.0.1:$port" --smtp "127.0.0.1:$((port + 1000))" \
  --database mail.db --disable-version-check
await "$origin/readyz"
announce '' /api/v1/swagger.json "Bearer $password"
