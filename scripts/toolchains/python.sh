python_libraries() {
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  python3 -m venv --clear "$TOOLS/python"
  "$TOOLS/python/bin/pip" install -q --disable-pip-version-check "$@"
}

once python python_libraries 'requests==2.*' 'httpx==0.28.*' 'aiohttp==3.*'
