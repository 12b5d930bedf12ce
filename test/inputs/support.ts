import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { getInputSnippets, loadInput } from '../../src';
import { installedVersion } from '../support/npm-package';
import { scratchFolder } from '../support/scratch';
import { run, skipForMissing, TOOLS, versionOf } from '../support/toolchain';
import { ENVIRONMENT, FILES, ORIGIN } from '../wire/case';
import { byName, DIGEST_CHALLENGE, jsonValue, readParts } from '../wire/compare';
import { type Arrival, headerValues, startRecorder } from '../wire/recorder';

const MODULES = join(TOOLS, 'collections/node_modules');
const TRANSPORT =
  /^(?:host|content-length|connection|expect|transfer-encoding|cookie|content-type)$/;

function bodyOf(arrival: Arrival, type: string) {
  const text = arrival.body.toString();
  if (type.startsWith('multipart/')) {
    return readParts(arrival).map(({ headers, ...part }) => ({
      ...part,
      headers: [...headers].filter(([name]) => name !== 'content-disposition'),
    }));
  }
  if (/json/.test(type)) return jsonValue(text);
  const isForm = /urlencoded/.test(type) && /^[^{[<]+=/.test(text);
  return isForm ? byName(new URLSearchParams(text)) : arrival.body.toString('latin1');
}

/** Two requests are the same, by the rules in test/cases/README.md, when this is equal. */
export function essence(arrival: Arrival, ignoredHeaders = /^$/) {
  const [, path, query = ''] = /^([^?]*)(?:\?(.*))?$/s.exec(arrival.target);
  const type = headerValues(arrival, 'content-type').join();
  const names = [...new Set(arrival.headers.map(([name]) => name))].sort();
  // A Digest answer has a random part.
  const valueOf = (name) =>
    headerValues(arrival, name)
      .join(', ')
      .replace(/(?<=^Digest [^,]*),.*/, '');
  return {
    method: arrival.method,
    path,
    query: byName(new URLSearchParams(`?${query}`)),
    headers: Object.fromEntries(
      names
        .filter((name) => !TRANSPORT.test(name) && !ignoredHeaders.test(name))
        .map((name) => [name, valueOf(name)]),
    ),
    cookies: headerValues(arrival, 'cookie').flatMap((header) => header.split(/; ?/)),
    type: type.replace(/; ?boundary=.*/, ''),
    body: bodyOf(arrival, type),
  };
}

/** A recording server, and a folder with the files that requests read. */
export async function openSandbox(files = {}) {
  const server = await startRecorder((arrival) => {
    const isUnanswered = headerValues(arrival, 'authorization').length === 0;
    const label = arrival.target + headerValues(arrival, 'x-case').join();
    return label.includes('digest') && isUnanswered
      ? { status: '401 Unauthorized', headers: { 'WWW-Authenticate': DIGEST_CHALLENGE } }
      : { status: '200 OK', body: 'ok' };
  });
  const host = `127.0.0.1:${server.port}`;
  const cwd = scratchFolder({ ...FILES, '.curlrc': 'no-progress-meter\n', ...files });
  const env = {
    ...ENVIRONMENT,
    CURL_HOME: cwd,
    TMPDIR: cwd,
    HOST: host,
    API_HOST: host,
    API_BASE: `http://${host}/v1`,
    BASE_URL: `http://${host}`,
  };

  /** What arrives while the command runs, which must succeed. */
  async function arrivalsOf(command: string[], extra = {}) {
    const outcome = await run(command, { cwd, env: { ...env, ...extra }, timeout: 300_000 });
    expect(outcome.exitCode, `${outcome.stderr}\n${outcome.stdout.slice(-3000)}`).to.equal(0);
    return server.arrivals.splice(0);
  }

  function save(name: string, content: string | object) {
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
    return join(cwd, name);
  }

  const bash = (script: string) => arrivalsOf(['bash', save('script.sh', script)]);

  return {
    origin: `http://${host}`,
    env,
    save,
    arrivalsOf,
    bash,
    close: server.close,
    /** Points a text at the server. */
    localised: (text: string) => text.replaceAll(new URL(ORIGIN).host, host),
    /** What our curl snippets for this input send. */
    async replay(input: string | object, options = {}) {
      const results = getInputSnippets(await loadInput(input), 'shell_curl', {
        maskCredentials: false,
        ...options,
      });
      return bash(
        results.flatMap(({ snippets }) => snippets.map(({ content }) => content)).join('\n'),
      );
    },
  };
}

export type Sandbox = Awaited<ReturnType<typeof openSandbox>>;

/** One sandbox for a suite. Its members are there once the tests run. */
export function useSandbox(files = {}) {
  const sandbox = {} as Sandbox;
  before(async function () {
    if (!versionOf(['curl', '--version'])) skipForMissing(this, 'curl');
    Object.assign(sandbox, await openSandbox(files));
  });
  after(() => sandbox.close?.());
  return sandbox;
}

function runner(context: Mocha.Context, name: string) {
  if (!installedVersion(MODULES, name)) skipForMissing(context, name);
  context.timeout(300_000);
  return [process.execPath, join(MODULES, '.bin', name)];
}

export function newman(context: Mocha.Context, path: string, ...args: string[]) {
  return [...runner(context, 'newman'), 'run', path, '--reporters', 'cli', ...args];
}

export function httpyac(context: Mocha.Context, path: string) {
  return [...runner(context, 'httpyac'), 'send', path, '--all', '--output', 'short'];
}

/** The curl snippets of a text or an object, each on one line, and all its warnings. */
export async function read(input: string | object, options = {}) {
  const warnings = [];
  const results = getInputSnippets(await loadInput(input), 'shell_curl', {
    width: 0,
    maskCredentials: false,
    onWarning: ({ code, message }) => warnings.push(`${code}: ${message}`),
    ...options,
  });
  const snippets = results.flatMap((each) => each.snippets.map(({ content }) => content.trim()));
  return { results, snippets, warnings };
}
