# undici 8 needs Node 22.
once node npm install --prefix "$TOOLS/node" --ignore-scripts --no-audit --no-fund --loglevel=error \
  axios@1 undici@7 request@2 unirest@0.6
