source "$recipes/chromium.sh"
once javascript npm install --prefix "$TOOLS/javascript" --ignore-scripts --no-audit --no-fund \
  --loglevel=error axios@1 jquery@4
