// Each job on an input and on one ten times as large.
import {
  linkedDocument,
  madeArazzo,
  madeDocument,
  madeOverlay,
  madePages,
  madeWorkflows,
  sessionHar,
} from './inputs';
import { cli, sideBySide, worker } from './measure';
import { printHead, printRow, whole } from './table';

const JOBS: [job: string, size: number, program: (size: number) => string[]][] = [
  ['operations', 2000, (size) => cli(madeDocument(size))],
  ['calls of `getEndpointSnippets`', 1000, (size) => worker('endpoint', madeDocument(size))],
  ['HAR entries, masked', 2000, (size) => cli(sessionHar(size))],
  [
    'operations with `--prerequisites`',
    200,
    (size) => cli(linkedDocument(size / 5), '--prerequisites'),
  ],
  [
    'workflows of three steps',
    50,
    (size) => cli(linkedDocument(size), '--config', madeWorkflows(size)),
  ],
  ['Arazzo workflows of two steps', 50, (size) => cli(madeArazzo(size))],
  ['pages for `--embed`', 50, (size) => cli(linkedDocument(size), '--embed', madePages(size))],
  [
    'actions of an overlay',
    300,
    (size) => cli(linkedDocument(size / 3), '--overlay', madeOverlay(size / 3)),
  ],
];

export function printGrowth(): void {
  printHead(['Input'], ['ms', 'MB', 'ten times as many, ms', 'MB']);
  for (const [job, size, program] of JOBS) {
    const figures = Object.values(sideBySide({ small: program(size), large: program(size * 10) }));
    printRow(
      `${whole(size)} ${job}`,
      ...figures.flatMap(({ ms, megabytes }) => [ms, megabytes].map(whole)),
    );
  }
}
