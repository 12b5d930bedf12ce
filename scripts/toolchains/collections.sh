# The published runners of Postman collections and of .http files.
once collections npm install --prefix "$TOOLS/collections" --ignore-scripts --no-audit --no-fund \
  --loglevel=error newman@6.2.2 httpyac@6.16.7
