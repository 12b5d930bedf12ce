// One operation of a document that is already in memory: the first call, or many later ones.
const { readFileSync } = require('node:fs');
const { getEndpointSnippets } = require('specsnip');
const { timed } = require('./report.cjs');
const { TARGETS } = require('./tools.cjs');

const [file, calls] = process.argv.slice(2);
const doc = JSON.parse(readFileSync(file, 'utf8'));
const call = () => getEndpointSnippets(doc, '/shops0/{shop_id}/orders', 'post', TARGETS).snippets;

// Parsing a large file leaves garbage, whose collection is not the call's cost.
globalThis.gc();
timed(() => Array.from({ length: calls }, () => call().length).reduce((sum, each) => sum + each));
