const { readFileSync } = require('node:fs');
const { timed } = require('./report.cjs');

const [tool, file] = process.argv.slice(2);

timed(async () => {
  if (tool === 'js-yaml') require('js-yaml').load(readFileSync(file, 'utf8'));
  else await require('specsnip').loadDocument(file);
});
