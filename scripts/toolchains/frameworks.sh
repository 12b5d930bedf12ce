# The web frameworks of the applications in test/frameworks.
source "$recipes/python.sh"
apt_install curl jq

python_frameworks() {
  python3 -m venv --clear "$TOOLS/python-frameworks"
  "$TOOLS/python-frameworks/bin/pip" install -q --disable-pip-version-check "$@"
}

once python-frameworks python_frameworks fastapi uvicorn python-multipart email-validator \
  'django==5.2.*' djangorestframework drf-spectacular djangorestframework-simplejwt \
  drf-nested-routers django-filter pillow
once nestjs npm install --silent --ignore-scripts --prefix "$TOOLS/nestjs" \
  @nestjs/{common,core,platform-express,swagger,jwt}@11 class-validator@0.14 \
  class-transformer@0.5 reflect-metadata@0.2 rxjs@7 typescript@5.9 @types/{node@20,multer@2}
