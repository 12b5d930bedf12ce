// Measures `specsnip verify` on real servers.
//   npm run servers:verify -- [NAME…] [--own] [--target IDS] [--details FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { VerifyResult } from '../../src';
import { isolate, type RunningServer, SERVERS, startServer } from './servers';
import { compareOwnRun } from './unchanged';
import { verifyServer } from './verify-server';

const GOAL = 0.72;

const { values: flags, positionals } = parseArgs({
  options: { own: { type: 'boolean' }, target: { type: 'string' }, details: { type: 'string' } },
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
  mkdirSync(flags.details, { recursive: true });
  writeFileSync(join(flags.details, `${name}.json`), JSON.stringify(details));
}

async function measure(name: string, server: RunningServer): Promise<VerifyResult[]> {
  const har = flags.details !== undefined;
  const report = await verifyServer(server, {
    changes: 'all',
    targets: flags.target?.split(','),
    har,
  });
  saveDetails(name, report);
  console.log(line(name, report.results));
  return report.results;
}

async function measureOwn(name: string, server: RunningServer): Promise<VerifyResult[]> {
  const { report, reads, values, changed, added } = await compareOwnRun(server);
  saveDetails(name, { ...report, changed, added });
  console.log(line(name, report.results));
  console.log(
    `  ${values} values in ${reads} answers: ${changed.length} changed, ${added.length} added; ${report.leftovers?.length ?? 0} things not removed`,
  );
  for (const change of changed.slice(0, 20)) console.log(`  ${change.slice(0, 200)}`);
  if (changed.length > 0) process.exitCode = 1;
  return report.results;
}

async function main(): Promise<void> {
  const names = positionals.length > 0 ? positionals : Object.keys(SERVERS);
  isolate(names);
  const results: VerifyResult[] = [];
  for (const name of names) {
    const server = startServer(name);
    results.push(...(await (flags.own ? measureOwn : measure)(name, server).finally(server.stop)));
  }
  if (positionals.length > 0 || flags.own) return;
  console.log(line('In all', results));
  process.exitCode = accepted(results) >= GOAL * results.length ? 0 : 1;
}

void main();
