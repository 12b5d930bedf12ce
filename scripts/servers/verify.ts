// Measures `specsnip verify` on real servers.
//   npm run servers:verify -- [NAME…] [--saved | --own] [--target IDS] [--details FOLDER]
//     [--keycloak-document FILE]
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { VerifyResult } from '../../src';
import {
  chosenServers,
  DOCUMENT_FLAG,
  isolate,
  onFreshServer,
  type RunningServer,
} from './servers';
import { compareOwnRun } from './unchanged';
import { type OverlayFiles, verifyServer } from './verify-server';

/** The share that must pass with the saved overlay. */
const GOAL = 0.8;
/** By this save at the latest, the overlay must stay as it is. */
const MOST_SAVES = 5;

const { values: flags, positionals } = parseArgs({
  options: {
    saved: { type: 'boolean' },
    own: { type: 'boolean' },
    target: { type: 'string' },
    details: { type: 'string' },
    ...DOCUMENT_FLAG,
  },
  allowPositionals: true,
});

function accepted(results: readonly VerifyResult[]): number {
  return results.filter(
    ({ outcome, status = 0 }) => outcome === 'passed' && status >= 200 && status < 300,
  ).length;
}

function line(name: string, results: readonly VerifyResult[]): string {
  const count = (outcome: string): string =>
    `${results.filter((each) => each.outcome === outcome).length} ${outcome}`;
  const share = ((100 * accepted(results)) / results.length).toFixed(1);
  const mended = results.filter(({ fix }) => fix).length;
  return `${name}: ${accepted(results)} of ${results.length} passed with a 2xx (${share}%); ${count('failed')} (${mended} with a fix), ${count('blocked')}, ${count('skipped')}`;
}

function saveDetails(name: string, details: object): void {
  if (flags.details === undefined) return;
  writeFileSync(join(flags.details, `${name}.json`), JSON.stringify(details));
}

async function measure(name: string, files: OverlayFiles, label = name): Promise<VerifyResult[]> {
  const options = {
    changes: 'all',
    targets: flags.target?.split(','),
    har: flags.details !== undefined,
  } as const;
  const report = await onFreshServer(name, (server) => verifyServer(server, options, files));
  saveDetails(label, report);
  console.log(line(label, report.results));
  return report.results;
}

/** Prints the actions that differ, and gives their number. */
function compareSaves(...files: [string, string]): number {
  const [first, second] = files.map((file) =>
    readFileSync(file, 'utf8')
      .trimEnd()
      .split(/\n *- x-specsnip: /),
  );
  const changed = [
    ...first!.filter((action) => !second!.includes(action)),
    ...second!.filter((action) => !first!.includes(action)),
  ];
  const ids = new Set(changed.map((action) => action.split('\n', 1)[0]));
  console.log(`  This save changed ${ids.size} of ${first!.length - 1} actions`);
  for (const id of ids) console.log(`  ${id}`);
  return ids.size;
}

/**
 * The results of the first run with the overlay. Saved requests can reach records that the run
 * before lacked, so the next saves may add to the overlay. They must come to an end.
 */
async function measureSaved(name: string, first: string): Promise<VerifyResult[]> {
  let results: VerifyResult[] | undefined;
  for (let count = 2, overlay = first; count <= MOST_SAVES; count++) {
    const save = first.replace(/overlay\.yaml$/, `save-${count}.yaml`);
    const latest = await measure(name, { overlay, save }, `${name}-save-${count}`);
    results ??= latest;
    if (compareSaves(overlay, save) === 0) return results;
    overlay = save;
  }
  console.log(`  The overlay still changes after ${MOST_SAVES} saves`);
  process.exitCode = 1;
  return results!;
}

async function measureOwn(name: string, server: RunningServer): Promise<void> {
  const { report, reads, values, changed, added } = await compareOwnRun(server);
  saveDetails(name, { ...report, changed, added });
  console.log(line(name, report.results));
  console.log(
    `  ${values} values in ${reads} responses: ${changed.length} changed, ${added.length} added; ${report.leftovers?.length ?? 0} records not removed`,
  );
  for (const change of changed.slice(0, 20)) console.log(`  ${change.slice(0, 200)}`);
  if (changed.length > 0) process.exitCode = 1;
}

async function main(): Promise<void> {
  const names = chosenServers(positionals, flags);
  isolate(names);
  const folder = flags.details ?? join(tmpdir(), 'specsnip-overlays');
  mkdirSync(folder, { recursive: true });
  const [first, saved]: [VerifyResult[], VerifyResult[]] = [[], []];
  for (const name of names) {
    const file = flags.saved ? join(folder, `${name}.overlay.yaml`) : undefined;
    if (flags.own) await onFreshServer(name, (server) => measureOwn(name, server));
    else first.push(...(await measure(name, { save: file })));
    if (file) saved.push(...(await measureSaved(name, file)));
  }
  if (positionals.length > 0 || flags.own) return;
  console.log(line('In all', first));
  if (!flags.saved) return;
  console.log(line(`In all, with the overlays in ${folder}`, saved));
  if (accepted(saved) < GOAL * saved.length) process.exitCode = 1;
}

void main();
