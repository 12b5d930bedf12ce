// Measures how many curl samples pass alone: each with its prerequisites, on a fresh server.
//   npm run build && npm run servers:alone -- [NAME…] [--count 12] [--keep FOLDER]
import { spawnSync, type StdioOptions } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { getEndpointSnippets, loadDocument, type VerifyReport } from '../../src';
import { type Document, listOperations, operationName } from '../../src/openapi';
import { makeUploads } from './as-printed';
import {
  chosenServers,
  DOCUMENT_FLAG,
  isolate,
  onFreshServer,
  type RunningServer,
} from './servers';
import { settingsFor } from './verify-server';

const GOAL = 0.85;
const COMMAND = join(__dirname, '../../dist/cli.js');

const { values: flags, positionals } = parseArgs({
  options: { count: { type: 'string', default: '12' }, keep: { type: 'string' }, ...DOCUMENT_FLAG },
  allowPositionals: true,
});

/** Those with a path parameter that `verify` passes without a repair. It saves the overlay too. */
async function passingOperations(name: string, overlay: string): Promise<string[]> {
  const { results } = await onFreshServer(name, async (server): Promise<VerifyReport> => {
    const { env, ...settings } = settingsFor(server);
    const config = `${overlay}.config.json`;
    writeFileSync(config, JSON.stringify(settings));
    const command = [
      'verify',
      server.spec,
      '--config',
      config,
      '--server',
      server.url,
      '--changes',
      'all',
      '--save',
      overlay,
      '--format',
      'json',
    ];
    const stdio: StdioOptions = ['ignore', 'pipe', 2];
    return JSON.parse(
      spawnSync(process.execPath, [COMMAND, ...command], {
        env,
        stdio,
        encoding: 'utf8',
        maxBuffer: Infinity,
      }).stdout,
    );
  });
  const passed = results.filter(
    ({ outcome, status = 0 }) => outcome === 'passed' && status >= 200 && status < 300,
  );
  return passed
    .map(operationName)
    .filter((each) => each.includes('{'))
    .sort();
}

function evenlySpaced<T>(all: readonly T[], wanted: number): T[] {
  const count = Math.min(wanted, all.length);
  return Array.from(
    { length: count },
    (_, at) => all[Math.floor(((at + 0.5) * all.length) / count)]!,
  );
}

/** What went wrong, if anything did. */
async function runAlone(
  server: RunningServer,
  name: string,
  overlay: string,
  folder: string,
): Promise<string | undefined> {
  const doc = (await loadDocument(server.spec, { overlays: [overlay] })) as Document;
  const operations = listOperations(doc);
  for (const each of operations) if (each.method !== 'GET') makeUploads(doc, each, folder);
  const { path, method } = operations.find((each) => operationName(each) === name)!;
  const program = getEndpointSnippets(doc, path, method, ['shell_curl'], {
    server: server.url,
    values: server.values,
    headers: { Authorization: server.authorization },
    filter: (each) => !server.skip.includes(operationName(each)),
    credentials: 'env',
    prerequisites: true,
    checkStatus: true,
  }).snippets[0]?.content;
  if (!program) return 'There is no sample.';
  const ran = spawnSync('bash', ['-c', program], {
    cwd: folder,
    env: { PATH: process.env.PATH, API_KEY: server.authorization },
    encoding: 'utf8',
    timeout: 120_000,
  });
  return ran.status === 0 ? undefined : `${program}\n\n${(ran.stderr + ran.stdout).slice(-400)}`;
}

/** With `--keep`, a second run takes the overlay and the operations of the first. */
async function measure(name: string, folder: string): Promise<boolean[]> {
  const [overlay, listed] = [join(folder, `${name}.overlay.yaml`), join(folder, `${name}.json`)];
  if (!existsSync(listed))
    writeFileSync(listed, JSON.stringify(await passingOperations(name, overlay)));
  const outcomes: boolean[] = [];
  for (const operation of evenlySpaced<string>(
    JSON.parse(readFileSync(listed, 'utf8')),
    Number(flags.count),
  )) {
    const failure = await onFreshServer(name, (server) =>
      runAlone(server, operation, overlay, folder),
    );
    if (failure) console.error(`${operation} fails:\n${failure}\n`);
    outcomes.push(!failure);
  }
  return outcomes;
}

function line(name: string, outcomes: readonly boolean[]): string {
  return `${name}: ${outcomes.filter(Boolean).length} of ${outcomes.length} pass alone`;
}

async function main(): Promise<void> {
  const names = chosenServers(positionals, flags);
  isolate(names);
  const folder = flags.keep ?? mkdtempSync(join(tmpdir(), 'specsnip-alone-'));
  mkdirSync(folder, { recursive: true });
  const all: boolean[] = [];
  for (const name of names) {
    const outcomes = await measure(name, folder);
    console.log(line(name, outcomes));
    all.push(...outcomes);
  }
  if (flags.keep === undefined) rmSync(folder, { recursive: true });
  if (positionals.length > 0) return;
  console.log(line('In all', all));
  process.exitCode = all.filter(Boolean).length >= GOAL * all.length ? 0 : 1;
}

void main();
