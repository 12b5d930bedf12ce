#!/usr/bin/env bash
# WireMock's admin API, from Maven Central.
source "$(dirname "$0")/common.sh"
jar=$prefix/wiremock-standalone-3.13.1.jar
[ -f "$jar" ] || mvn -q -B dependency:copy -Dartifact=org.wiremock:wiremock-standalone:3.13.1 -DoutputDirectory="$prefix" >&2
begin "$@"

serve java -XX:TieredStopAtLevel=1 -jar "$jar" --bind-address 127.0.0.1 --port "$port" --admin-api-basic-auth "docs:$password"
await --user "docs:$password" "$origin/__admin/health"
announce '' /__admin/docs/swagger "$(basic docs)"
