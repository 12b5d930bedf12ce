// npm run bench [SECTION...]: prints the tables of docs/performance.md. Build first.
import { cpus } from 'node:os';
import { printGrowth } from './growth';
import { GITHUB, installPeers, SMALL_YAML, smallJson } from './inputs';
import { printJobs } from './jobs';
import { cli, ROUNDS, sideBySide } from './measure';
import { printSizes } from './size';
import { printHead, printRow, whole } from './table';

function printCommand(): void {
  const small = {
    'an empty Node process': ['-e', ''],
    '`specs/petshop.yaml` as JSON': cli(smallJson()),
    '`specs/petshop.yaml`': cli(SMALL_YAML),
  };
  const large = {
    'GitHub, 1 target': cli(GITHUB),
    'GitHub, `-t popular`': cli(GITHUB, '-t', 'popular'),
    'GitHub, `-t all`': cli(GITHUB, '-t', 'all'),
  };
  const figures = Object.entries({ ...sideBySide(small, ROUNDS * 3), ...sideBySide(large) });
  printHead(['Run'], ['ms', 'MB', '÷ an empty Node']);
  for (const [name, { ms, megabytes }] of figures)
    printRow(name, whole(ms), whole(megabytes), (ms / figures[0]![1].ms).toFixed(1));
}

const SECTIONS: Record<string, () => unknown> = {
  jobs: printJobs,
  command: printCommand,
  growth: printGrowth,
  size: printSizes,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!names.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(`The sections are: ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}
if (names.includes('jobs')) installPeers();
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, medians of ${ROUNDS} runs.`,
);
void (async () => {
  for (const name of names) await SECTIONS[name]!();
})();
