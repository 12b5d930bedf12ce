// Measures `specsnip verify` on real servers.
//   npm run servers:verify -- [NAME…] [--changes all|own] [--target IDS] [--details FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { loadDocument } from '../../src';
import { verify } from '../../src/verify/late.node';
import type { Changes, VerifyReport } from '../../src/verify/types';
import { isolate, type RunningServer, SERVERS, startServer } from './servers';

const GOAL = 0.72;

const { values: flags, positionals } = parseArgs({
  options: {
    changes: { type: 'string', default: 'all' },
    target: { type: 'string' },
    details: { type: 'string' },
  },
  allowPositionals: true,
});

async function run(server: RunningServer, changes: Changes): Promise<VerifyReport> {
  return verify(await loadDocument(server.spec), {
    server: server.url,
    changes,
    targets: flags.target?.split(','),
    values: server.values,
    headers: { Authorization: { env: 'AUTH_HEADER' } },
    verify: { operations: Object.fromEntries(server.skip.map((name) => [name, { skip: true }])) },
    env: { ...process.env, AUTH_HEADER: server.authorization },
    har: flags.details !== undefined,
  });
}

function accepted({ results }: Pick<VerifyReport, 'results'>): number {
  return results.filter(
    ({ outcome, status = 0 }) => outcome === 'passed' && status >= 200 && status < 300,
  ).length;
}

function line(name: string, { results }: Pick<VerifyReport, 'results'>): string {
  const count = (outcome: string): string =>
    `${results.filter((each) => each.outcome === outcome).length} ${outcome}`;
  const share = ((100 * accepted({ results })) / results.length).toFixed(1);
  const mended = results.filter(({ fix }) => fix).length;
  return `${name}: ${accepted({ results })} of ${results.length} passed with a 2xx (${share}%); ${count('failed')} (${mended} with a fix), ${count('blocked')}, ${count('skipped')}`;
}

async function main(): Promise<void> {
  const names = positionals.length > 0 ? positionals : Object.keys(SERVERS);
  isolate(names);
  const reports: VerifyReport[] = [];
  for (const name of names) {
    const server = startServer(name);
    const report = await run(server, flags.changes as Changes).finally(server.stop);
    reports.push(report);
    console.log(line(name, report));
    if (flags.details === undefined) continue;
    mkdirSync(flags.details, { recursive: true });
    writeFileSync(join(flags.details, `${name}.json`), JSON.stringify(report));
  }
  if (positionals.length > 0 || flags.changes !== 'all') return;
  const results = reports.flatMap((report) => report.results);
  console.log(line('In all', { results }));
  process.exitCode = accepted({ results }) >= GOAL * results.length ? 0 : 1;
}

void main();
