// A whole document to snippets: loading the tool and reading the file are timed too.
const { readFileSync } = require('node:fs');
const { timed } = require('./report.cjs');
const { requirePeer, TARGETS } = require('./tools.cjs');

const [tool, file] = process.argv.slice(2);
/** The file's text is dead once it is parsed, and would count as the tool's memory. */
function read() {
  const doc = JSON.parse(readFileSync(file, 'utf8'));
  globalThis.gc();
  return doc;
}
const contents = (endpoints) =>
  endpoints.flatMap((each) => each.snippets.map((one) => one.content));

/** An operation that a peer gives up on costs it only that operation. */
function perOperation(doc, work) {
  return Object.entries(doc.paths).flatMap(([path, item]) =>
    ['get', 'post', 'put', 'patch', 'delete'].flatMap((method) => {
      try {
        return item[method] ? work(path, method) : [];
      } catch {
        return [];
      }
    }),
  );
}

const TOOLS = {
  specsnip: () => contents(require('specsnip').getSnippets(read(), TARGETS)),
  'openapi-snippet': () => {
    const { getEndpointSnippets } = require('openapi-snippet');
    const doc = read();
    return perOperation(doc, (path, method) =>
      contents([getEndpointSnippets(doc, path, method, TARGETS)]),
    );
  },
  '@readme/oas-to-snippet': () => {
    const [Oas, toSnippet] = ['oas', tool].map(requirePeer).map((each) => each.default ?? each);
    const doc = read();
    const oas = new Oas(doc);
    return perOperation(doc, (path, method) => {
      const operation = oas.operation(path, method);
      return TARGETS.map((id) => toSnippet(oas, operation, {}, {}, id.split('_')).code);
    });
  },
};

timed(TOOLS[tool]);
