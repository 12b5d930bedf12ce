// Writes the snippets for every combination of layout options, one Markdown page per target, for review.
//   npm run combinations -- [--target IDS] [--output FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { listTargets, type TargetInfo } from '../src';
import { type CodegenOptions, generateHttpRequestMdFencedCodeBlock } from '../src/compat/codegen';

const parameters = [
  { name: 'id', type: 'id' },
  { name: 'email', faker: 'internet.email' },
  { name: 'note', value: `it's "new"` },
];

const REQUESTS: Record<string, CodegenOptions> = {
  'No parameters': {},
  'Query and headers': { parameters, headers: { 'Accept-Language': 'de' } },
  Form: { method: 'POST', parameters },
  JSON: { method: 'PUT', parameters, headers: { 'Content-Type': 'application/json' } },
  Text: { method: 'POST', parameters: [{}], headers: { 'Content-Type': 'text/plain' } },
  Files: { method: 'POST', parameters, files: { photo: null, sizes: ['sizes.csv', 'text/csv'] } },
};

/** Each combination takes one entry of each row. */
const CHOICES: CodegenOptions[][] = [
  [{}, { wrap: 30 }, { wrap: 0 }, { oneline: true }],
  [{}, { indent: '\t' }],
  [{}, { quoteChar: '"' }],
  [{}, { setup: false }, { setup: 'SETUP', teardown: 'TEARDOWN' }],
];

const LAYOUTS = CHOICES.reduce((all, row) =>
  all.flatMap((layout) => row.map((choice) => ({ ...layout, ...choice }))),
);

/** Layouts that give the same code share one block. */
function section(request: CodegenOptions): string[] {
  const blocks = new Map<string, string[]>();
  for (const layout of LAYOUTS) {
    const block = generateHttpRequestMdFencedCodeBlock({ ...request, ...layout });
    blocks.set(block, [...(blocks.get(block) ?? []), `- \`${JSON.stringify(layout)}\``]);
  }
  return [...blocks].flatMap(([block, layouts]) => [layouts.join('\n'), block]);
}

function page({ label, language, client }: TargetInfo): string {
  const common = { language, impl: client, url: 'https://api.example.com/items', seed: 1 };
  const sections = Object.entries(REQUESTS).flatMap(([name, request]) => [
    `## ${name}`,
    ...section({ ...common, ...request }),
  ]);
  return `${[`# ${label}`, ...sections].join('\n\n')}\n`;
}

const { values } = parseArgs({
  options: { target: { type: 'string' }, output: { type: 'string' } },
});
const folder = values.output ?? join(__dirname, '../.cache/combinations');
const ids = values.target?.split(',') ?? listTargets().map(({ id }) => id);
const targets = listTargets().filter(({ id }) => ids.includes(id));
const unknown = ids.find((id) => !targets.some((target) => target.id === id));
if (unknown !== undefined) {
  console.error(`Unknown target "${unknown}". Give whole ids, such as shell_curl.`);
  process.exit(2);
}
mkdirSync(folder, { recursive: true });
for (const target of targets) writeFileSync(join(folder, `${target.id}.md`), page(target));
console.log(`Wrote ${targets.length} pages to ${folder}`);
