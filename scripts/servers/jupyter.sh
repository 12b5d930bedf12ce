#!/usr/bin/env bash
# Jupyter Server, with a Python kernel.
source "$(dirname "$0")/common.sh"
pip_install jupyter-server 'jupyter_server==2.17.*'
pip_install ipython 'ipykernel==6.*'
begin "$@"

mkdir files
serve "${clean[@]}" jupyter-server --ip 127.0.0.1 --port "$port" --allow-root --no-browser \
  --ServerApp.root_dir=files --IdentityProvider.token="$password"
await "$origin/api"
announce '' /api/spec.yaml "token $password"
