// npm run bench [SECTION...]: prints the tables of docs/performance.md. Build first.
import { cpus } from 'node:os';
import { corpusFile } from '../corpus/install';
import {
  GITHUB,
  githubYaml,
  installPeers,
  madeDocument,
  madeHar,
  SMALL_YAML,
  smallJson,
} from './inputs';
import { printJobs } from './jobs';
import { cli, type Figure, ROUNDS, sideBySide, worker } from './measure';
import { printSizes } from './size';

const whole = (value: number): string => Math.round(value).toLocaleString('en');

/** The last column is each time over that of `base`. */
function printTable(title: string, figures: Record<string, Figure>, base: string): void {
  console.log(`\n| ${title} | snippets | ms | peak MB | time ÷ ${base} |\n|---|--:|--:|--:|--:|`);
  for (const [name, { count, ms, megabytes }] of Object.entries(figures)) {
    const ratio = (ms / figures[base]!.ms).toFixed(2);
    console.log(
      `| ${name} | ${count ? whole(count) : ''} | ${whole(ms)} | ${whole(megabytes)} | ${ratio} |`,
    );
  }
}

/** The first program is the base. */
function compare(title: string, programs: Record<string, string[]>, rounds?: number): void {
  printTable(title, sideBySide(programs, rounds), Object.keys(programs)[0]!);
}

function compareTools(title: string, name: string, tools: string[], argument: string): void {
  compare(title, Object.fromEntries(tools.map((tool) => [tool, worker(name, tool, argument)])));
}

const DOCUMENT_TOOLS = [
  'JSON.parse',
  'specsnip',
  'specsnip, by loadDocument',
  'openapi-snippet',
  '@readme/oas-to-snippet',
];
const HAR_TOOLS = [
  'specsnip getRequestSnippets',
  'specsnip/httpsnippet',
  'specsnip renderRequest',
  'httpsnippet',
  '@readme/httpsnippet',
  '@scalar/snippetz',
];

const SECTIONS: Record<string, () => unknown> = {
  jobs: printJobs,
  github: () => compareTools('GitHub', 'document', DOCUMENT_TOOLS, GITHUB),
  stripe: () => compareTools('Stripe', 'document', DOCUMENT_TOOLS, corpusFile('stripe.com')),
  har: () => compareTools('HAR requests', 'har', HAR_TOOLS, '500'),
  endpoint() {
    const files = { '1 KB': madeDocument(1), '10 MB': madeDocument(10_000) };
    for (const [title, calls] of [
      ['First call', '1'],
      ['2,000 calls', '2000'],
    ] as const) {
      const programs = Object.entries(files).map(([size, file]) => [
        size,
        worker('endpoint', file, calls),
      ]);
      compare(title, Object.fromEntries(programs) as Record<string, string[]>);
    }
  },
  start() {
    const programs = { 'empty Node': ['-e', ''], JSON: cli(smallJson()), YAML: cli(SMALL_YAML) };
    compare('CLI, small document', programs, ROUNDS * 3);
  },
  yaml: () => compareTools('GitHub as YAML', 'yaml', ['js-yaml', 'loadDocument'], githubYaml()),
  size: printSizes,
  growth() {
    compare('CLI, operations', {
      '2,000': cli(madeDocument(2000)),
      '20,000': cli(madeDocument(20_000)),
    });
    compare('CLI, HAR entries', {
      '10,000': cli(madeHar(10_000)),
      '100,000': cli(madeHar(100_000)),
    });
    compare('CLI, GitHub', {
      '1 target': cli(GITHUB),
      '8 targets': cli(GITHUB, '-t', 'popular'),
      'all targets': cli(GITHUB, '-t', 'all'),
    });
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!names.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(`The sections are: ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}
if (names.some((name) => name !== 'size')) installPeers();
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, medians of ${ROUNDS} runs.`,
);
void (async () => {
  for (const name of names) await SECTIONS[name]!();
})();
