// A call for each path of a document that is already in memory.
const { readFileSync } = require('node:fs');
const { getEndpointSnippets } = require('specsnip');
const { timed } = require('./report.cjs');

const doc = JSON.parse(readFileSync(process.argv[2], 'utf8'));

timed(() => {
  for (const path of Object.keys(doc.paths)) getEndpointSnippets(doc, path, 'post', ['shell_curl']);
});
