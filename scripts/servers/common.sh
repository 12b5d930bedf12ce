# Sourced by each server's script. A script takes `install`, or `PORT DIR` to start a fresh server.
# It then prints SERVER_URL, SPEC, AUTH_HEADER and PID as KEY=VALUE lines.
set -euo pipefail

# Not under the home folder: a server that drops root's rights could not read it there.
prefix=${SPECSNIP_SERVERS:-${TMPDIR:-/tmp}/real-servers}/$(basename "$0" .sh)

# pip_install PROGRAM REQUIREMENT...
pip_install() {
  [ -x "$prefix/bin/$1" ] || { python3 -m venv "$prefix" && "$prefix/bin/pip" -q install "${@:2}"; } >&2
}

# begin ARGUMENTS...: ends the script after `install`, else enters the server's folder.
begin() {
  [ "${1:-}" != install ] || exit 0
  port=${1:?Usage: $0 install | PORT DIR}
  cd "${2:?The folder is missing}"
  origin=http://127.0.0.1:$port
  password=$(od -An -N12 -tx1 /dev/urandom | tr -d ' \n')
  clean=(env -i HOME="$PWD" PATH="$prefix/bin:/usr/bin:/bin")
}

fetch() { curl --fail --silent --show-error --noproxy '*' --max-time 120 "$@"; }

# serve COMMAND...: starts it, to be ended if this script fails.
serve() {
  "$@" >server.log 2>&1 </dev/null &
  pid=$!
  trap 'kill "$pid" 2>/dev/null' EXIT
}

# await CURL_ARGUMENTS...
await() {
  for _ in $(seq 1200); do
    kill -0 "$pid" 2>/dev/null || break
    fetch --output /dev/null "$@" 2>/dev/null && return
    sleep 0.5
  done
  tail -n 20 server.log >&2
  exit 1
}

basic() { echo "Basic $(printf %s "$1:$password" | base64 -w0)"; }

# announce BASE_PATH SPEC_PATH AUTH_HEADER: without a SPEC_PATH, openapi.json is there already.
announce() {
  [ -z "$2" ] || fetch --header "Authorization: $3" --output openapi.json "$origin$2"
  trap - EXIT
  printf '%s\n' "SERVER_URL=$origin$1" "SPEC=$PWD/openapi.json" "AUTH_HEADER=$3" "PID=$pid"
}
