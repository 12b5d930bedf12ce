# The compilers that judge the Markdown output: those of MkDocs Material and VitePress.
python_markdown() {
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  python3 -m venv --clear "$TOOLS/markdown"
  "$TOOLS/markdown/bin/pip" install -q --disable-pip-version-check "$@"
}

once markdown python_markdown 'markdown==3.*' 'pymdown-extensions==10.*'
once vitepress npm install --silent --ignore-scripts --prefix "$TOOLS/vitepress" vitepress@1
