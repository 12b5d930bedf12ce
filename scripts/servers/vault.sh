#!/usr/bin/env bash
# Vault in its development mode, which keeps everything in memory.
source "$(dirname "$0")/common.sh"
[ -x "$prefix/bin/vault" ] ||
  micromamba create -q -y -p "$prefix" -c conda-forge --override-channels vault=2.0.1 >&2
begin "$@"

serve "${clean[@]}" vault server -dev -dev-root-token-id "$password" \
  -dev-listen-address "127.0.0.1:$port"
await "$origin/v1/sys/health"
await --header "Authorization: Bearer $password" "$origin/v1/secret/config"
announce /v1 /v1/sys/internal/specs/openapi "Bearer $password"
