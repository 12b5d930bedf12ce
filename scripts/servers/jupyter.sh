#!/usr/bin/env bash
# Jupyter Server, with its folder as the root of the files, and no terminals.
source "$(dirname "$0")/common.sh"
pip_install jupyter-server 'jupyter_server==2.17.*'
begin "$@"

mkdir files
serve "${clean[@]}" jupyter-server --ip 127.0.0.1 --port "$port" --allow-root --no-browser \
  --ServerApp.root_dir=files --ServerApp.terminals_enabled=False --IdentityProvider.token="$password"
await "$origin/api"
announce '' /api/spec.yaml "token $password"
