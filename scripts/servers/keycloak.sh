#!/usr/bin/env bash
# Keycloak from Maven Central, in memory. It needs Java 17, and does not publish its own document:
# $KEYCLOAK_DOCUMENT is the file of its Admin REST API's.
source "$(dirname "$0")/common.sh"
document=$(realpath -e "${KEYCLOAK_DOCUMENT:?Keycloak needs --keycloak-document FILE}")
version=26.5.6
home=$prefix/keycloak-$version
[ -x "$home/bin/kc.sh" ] || (
  mkdir -p "$prefix" && cd "$prefix"
  mvn -q -B dependency:copy -Dartifact="org.keycloak:keycloak-quarkus-dist:$version:zip" -DoutputDirectory=.
  unzip -q "keycloak-quarkus-dist-$version.zip"
) >&2
begin "$@"

serve "${clean[@]}" PATH="$(dirname "$(command -v java)"):/usr/bin:/bin" \
  JAVA_OPTS_APPEND="-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=$PWD" \
  KC_BOOTSTRAP_ADMIN_USERNAME=docs KC_BOOTSTRAP_ADMIN_PASSWORD="$password" \
  "$home/bin/kc.sh" start-dev --db dev-mem --http-host 127.0.0.1 --http-port "$port" --hostname "$origin"
await "$origin/realms/master"
# The start script may stay on as the parent of Java, which would outlive it.
pid=$(pgrep --parent "$pid" java || echo "$pid")

bearer() {
  fetch --data "grant_type=password&client_id=admin-cli&username=docs&password=$password" \
    "$origin/realms/master/protocol/openid-connect/token" | sed -E 's/.*"access_token":"([^"]*)".*/Bearer \1/'
}
# A token lasts one minute by default.
fetch --request PUT --header "Authorization: $(bearer)" \
  --json '{"accessTokenLifespan": 7200, "ssoSessionIdleTimeout": 7200}' "$origin/admin/realms/master"
cp "$document" openapi.json
announce '' '' "$(bearer)"
