source "$recipes/chromium.sh"
once javascript npm install --prefix "$TOOLS/javascript" --ignore-scripts --no-audit --no-fund \
  --loglevel=error axios@1 jquery@4
once typescript7 npm install --prefix "$TOOLS/typescript7" --ignore-scripts --no-audit --no-fund \
  --loglevel=error typescript@7
