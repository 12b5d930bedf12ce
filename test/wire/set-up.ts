import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeTarget, type Target } from '../../src/clients/registry';
import { createContext } from '../../src/clients/context';
import { renderPrepared } from '../../src/clients/render';
import { prepare } from '../../src/request/prepare';
import { mapText } from '../../src/request/text';
import { createFeed, finalReply, firstReply } from './answers';
import { ENVIRONMENT, FILES, ORIGIN, type WireCase } from './case';
import { startRecorder } from './recorder';
import type { Job, Runner } from './runner';

let selfSigned;

function certificate() {
  if (selfSigned) return selfSigned;
  const pem = execFileSync(
    'openssl',
    'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test.invalid -keyout -'.split(' '),
    { encoding: 'utf8', stdio: 'pipe', cwd: tmpdir() },
  );
  const [key, cert] = pem.split(/(?=-----BEGIN CERTIFICATE)/);
  return (selfSigned = { key, cert });
}

/** A snippet that may fail, writes a file or reads the server's address needs its own process. */
function needsOwnProcess({ name, request, answer, obstacle, tls }: WireCase) {
  const mayFail = obstacle !== undefined || /^[45]/.test(answer?.status ?? '');
  return mayFail || !!tls || request.response?.kind === 'file' || /^env-(base|host)/.test(name);
}

/** Starts the case's servers, and saves its snippet and files in a folder of their own. */
export async function setUp(wireCase: WireCase, target: Target, root: string, runner: Runner) {
  const { name, request, options = {}, tls, ipv6, answer, obstacle } = wireCase;
  const feed = createFeed(wireCase);
  const script = { wireCase, feed, delay: ((runner.timeout ?? 5) + 1) * 1000 };
  const otherHost =
    request.followRedirects && !answer?.redirect
      ? await startRecorder(() => finalReply(script))
      : undefined;
  const server = await startRecorder(
    (arrival) => firstReply(script, arrival, otherHost?.port),
    tls && certificate(),
    ipv6 ? '::1' : undefined,
  );
  // The server keeps its port from other cases, and listens on 127.0.0.1 alone.
  const address = ipv6 ? '[::1]' : obstacle === 'refused' ? '127.0.0.2' : '127.0.0.1';
  const host = `${address}:${server.port}`;
  const origin = `${tls ? 'https' : 'http'}://${host}`;
  const baseUrl = mapText(request.baseUrl, (plain) => plain.replace(ORIGIN, origin));
  const prepared = prepare({ ...request, baseUrl });
  const { content: code, warnings } = renderPrepared(prepared, target, options);
  const context = createContext(prepared, target.language, options, { imports: [], versions: [] });
  const limits = target.limits.filter((limit) => limit.applies(prepared, context));
  // Nothing is gained by waiting long for a client that says that it cannot stream.
  if (feed && limits.some((limit) => limit.name === 'stream')) feed.wait = 1000;

  const folder = join(root, name);
  const { fileName } = describeTarget(target);
  const keys = tls && { 'client.crt': certificate().cert, 'client.key': certificate().key };
  mkdirSync(folder, { recursive: true });
  for (const [file, content] of Object.entries({ ...FILES, ...keys, [fileName]: code })) {
    writeFileSync(join(folder, file), content);
  }
  const job: Job = {
    name,
    code,
    folder,
    fileName,
    env: { ...ENVIRONMENT, API_BASE: `${origin}/v1`, API_HOST: host },
    alone: needsOwnProcess(wireCase),
    waits: answer?.slow,
    lastWords: feed?.marks.at(-1),
  };
  return {
    wireCase,
    job,
    warnings,
    context,
    limits,
    host,
    server,
    otherHost,
    feed,
    savedFile() {
      const file = context.saveAs && join(folder, context.saveAs);
      return file && existsSync(file) ? readFileSync(file) : undefined;
    },
  };
}

export type Fixture = Awaited<ReturnType<typeof setUp>>;
