#!/usr/bin/env bash
# PowerDNS Authoritative from Debian 12, on SQLite. It is unpacked, so that no service is installed.
source "$(dirname "$0")/common.sh"
[ -x "$prefix/usr/sbin/pdns_server" ] || (
  mkdir -p "$prefix/debs" && cd "$prefix/debs"
  apt-get download pdns-server pdns-backend-sqlite3 libluajit-5.1-2 libboost-program-options1.74.0 libsodium23
  for package in *.deb; do dpkg -x "$package" "$prefix"; done
) >&2
begin "$@"

# The samples' own placeholder, so that they run as printed.
key=YOUR_API_KEY
libraries=$(echo "$prefix"/usr/lib/*-linux-gnu)
python3 -c 'import sqlite3, sys; sqlite3.connect("pdns.db").executescript(sys.stdin.read())' \
  <"$prefix/usr/share/pdns-backend-sqlite3/schema/schema.sqlite3.sql"
cat >pdns.conf <<END
launch=gsqlite3
gsqlite3-database=$PWD/pdns.db
gsqlite3-dnssec=yes
module-dir=$libraries/pdns
socket-dir=$PWD
local-address=127.0.0.1
local-port=$((port + 1000))
security-poll-suffix=
api=yes
api-key=$key
webserver=yes
webserver-address=127.0.0.1
webserver-port=$port
END
serve "${clean[@]}" LD_LIBRARY_PATH="$libraries" "$prefix/usr/sbin/pdns_server" --config-dir="$PWD"
await --header "X-API-Key: $key" "$origin/api/v1/servers"
fetch --header "X-API-Key: $key" --header 'Accept: application/json' --output openapi.json "$origin/api/docs"
announce /api/v1 '' "$key"
