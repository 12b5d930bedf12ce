# The generators that have a preset or a documented template, and what their SDKs need to run.
source "$recipes/go.sh"
command -v java >/dev/null || apt_install default-jdk-headless
command -v mvn >/dev/null || apt_install maven

once sdk-typescript npm install --prefix "$TOOLS/sdk-typescript" --ignore-scripts --no-audit \
  --no-fund --loglevel=error @hey-api/openapi-ts@0.99 openapi-typescript@7 openapi-fetch@0.17 \
  typescript@5.9 @types/node@20 swagger2openapi@7

once openapi-generator mvn -q -B org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
  -Dartifact=org.openapitools:openapi-generator-cli:7.27.0 -Dmdep.stripVersion \
  -DoutputDirectory="$TOOLS/openapi-generator"

sdk_python() {
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  python3 -m venv --clear "$TOOLS/sdk-python"
  "$TOOLS/sdk-python/bin/pip" install -q --disable-pip-version-check "$@"
}

once sdk-python sdk_python 'urllib3==2.*' 'pydantic==2.*' python-dateutil typing-extensions \
  'openapi-python-client==0.29.*'

# A module whose go.mod and go.sum the generated SDKs borrow, so that they build offline.
sdk_go() {
  rm -rf "$TOOLS/sdk-go"
  mkdir -p "$TOOLS/sdk-go"
  cd "$TOOLS/sdk-go"
  GOBIN=$PWD go install "github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@$1"
  go mod init example.com/acme 2>/dev/null
  go get "${@:2}" 2>/dev/null
}

once sdk-go sdk_go v2.9.0 github.com/oapi-codegen/runtime@v1
