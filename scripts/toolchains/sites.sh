# The site generators that build pages with embedded blocks. VitePress comes from markdown.sh.
mkdocs_material() {
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  python3 -m venv --clear "$TOOLS/mkdocs"
  "$TOOLS/mkdocs/bin/pip" install -q --disable-pip-version-check "$@"
}

once mkdocs mkdocs_material 'mkdocs==1.*' 'mkdocs-material==9.*'
once starlight npm install --silent --ignore-scripts --prefix "$TOOLS/starlight" \
  astro@5 @astrojs/starlight@0.36
