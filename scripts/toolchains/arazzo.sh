# Redocly's Respect runs the same Arazzo documents as our programs.
once respect npm install --silent --ignore-scripts --prefix "$TOOLS/respect" @redocly/cli@2.83.0
