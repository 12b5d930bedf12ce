import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeTarget, type Target } from '../../src/clients/registry';
import { createContext } from '../../src/clients/context';
import { renderPrepared } from '../../src/clients/render';
import { prepare } from '../../src/request/prepare';
import { ENVIRONMENT, FILES, ORIGIN, type WireCase } from './case';
import { DIGEST_CHALLENGE } from './compare';
import { type Arrival, headerValues, type Reply, startRecorder } from './recorder';

export const RESPONSE_MARK = 'pong-4217';
export const BINARY_RESPONSE = Buffer.from([0x50, 0x4b, 0, 0xff, 0xc3, 0x28, 13, 10, 0x80, 10]);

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

function success({ request }: WireCase): Reply {
  return request.response?.kind === 'file'
    ? {
        status: '200 OK',
        headers: { 'Content-Type': 'application/octet-stream' },
        body: BINARY_RESPONSE,
      }
    : {
        status: '200 OK',
        headers: { 'Content-Type': 'application/json' },
        body: `{"answer":"${RESPONSE_MARK}"}`,
      };
}

function answer(wireCase: WireCase, arrival: Arrival, otherPort?: number): Reply {
  if (otherPort !== undefined) {
    const status = arrival.method === 'GET' ? '302 Found' : '303 See Other';
    return { status, headers: { Location: `http://localhost:${otherPort}/moved?sig=a%2Fb` } };
  }
  const answered = headerValues(arrival, 'authorization').join().startsWith('Digest ');
  if (wireCase.request.auth?.scheme === 'digest' && !answered) {
    return { status: '401 Unauthorized', headers: { 'WWW-Authenticate': DIGEST_CHALLENGE } };
  }
  return success(wireCase);
}

/** Starts the case's servers, and saves its snippet and files in a folder of their own. */
export async function stage(wireCase: WireCase, target: Target, root: string) {
  const { name, options = {}, tls } = wireCase;
  const otherHost = wireCase.request.followRedirects
    ? await startRecorder(() => success(wireCase))
    : undefined;
  const server = await startRecorder(
    (arrival) => answer(wireCase, arrival, otherHost?.port),
    tls && certificate(),
  );
  const origin = `${tls ? 'https' : 'http'}://127.0.0.1:${server.port}`;
  const prepared = prepare({
    ...wireCase.request,
    baseUrl: wireCase.request.baseUrl.replace(ORIGIN, origin),
  });
  const { content: code, warnings } = renderPrepared(prepared, target, options);
  const context = createContext(prepared, target.language, options, { imports: [], versions: [] });

  const folder = join(root, name);
  const { fileName } = describeTarget(target);
  const keys = tls && { 'client.crt': certificate().cert, 'client.key': certificate().key };
  mkdirSync(folder, { recursive: true });
  for (const [file, content] of Object.entries({ ...FILES, ...keys, [fileName]: code })) {
    writeFileSync(join(folder, file), content);
  }
  return {
    wireCase,
    job: { name, code, folder, fileName, env: ENVIRONMENT },
    warnings,
    limits: target.limits.filter((limit) => limit.applies(prepared, context)),
    server,
    otherHost,
    savedFile() {
      try {
        return readFileSync(join(folder, prepared.saveAs));
      } catch {
        return undefined;
      }
    },
  };
}

export type Staged = Awaited<ReturnType<typeof stage>>;
