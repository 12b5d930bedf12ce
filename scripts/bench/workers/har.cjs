// The wire cases to snippets, over and over. Loading the tool is not timed.
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { timed } = require('./report.cjs');
const { importPeer, requirePeer, TARGETS } = require('./tools.cjs');

const [tool, repeats] = process.argv.slice(2);
const folder = join(__dirname, '../../../test/cases/wire');
const texts = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
const pairs = TARGETS.map((id) => id.split('_'));

const TOOLS = {
  specsnip: () => {
    const { getRequestSnippets } = require('specsnip');
    return (har) => getRequestSnippets(har, TARGETS).map(({ content }) => content);
  },
  '@readme/httpsnippet': () => {
    const { HTTPSnippet } = requirePeer(tool);
    return (har) => {
      const snippet = new HTTPSnippet(har);
      return pairs.flatMap(([language, client]) => snippet.convert(language, client));
    };
  },
  '@scalar/snippetz': async () => {
    const { print } = (await importPeer(tool)).snippetz();
    return (har) => pairs.map(([language, client]) => print(language, client, har));
  },
};

async function main() {
  const convert = await TOOLS[tool]();
  const requests = Array.from({ length: repeats }, () =>
    texts.map((text) => JSON.parse(text)),
  ).flat();
  await timed(() => {
    let count = 0;
    for (const har of requests) {
      try {
        for (const snippet of convert(har)) if (snippet.charCodeAt(0) >= 0) count++;
      } catch {
        // What a tool refuses shows in its count.
      }
    }
    return count;
  });
}

main();
