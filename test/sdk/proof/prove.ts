// Runs the SDK sample of each operation against the recorder, and compares with the raw request.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import '../../../src/clients/built-in';
import { select, type SnippetOptions } from '../../../src/api';
import { documentItems } from '../../../src/builder';
import { percentDecode } from '../../../src/base/bytes';
import { differences } from '../../wire/compare';
import { type Arrival, headerValues, type Reply, startRecorder } from '../../wire/recorder';
import { GENERATORS } from './generate';
import { RUNNERS } from './runners';

export interface Verdict {
  readonly operation: string;
  /** A `wrong` sample does not compile, fails, or sends another request. */
  readonly outcome: 'same' | 'warned' | 'wrong';
  readonly detail?: string;
  readonly code?: string;
}

interface ProofOptions extends SnippetOptions {
  /** More variables for the samples. */
  readonly env?: Record<string, string>;
  readonly answer?: (arrival: Arrival) => Reply;
}

const ENV = {
  API_TOKEN: 't0ken+/=',
  API_KEY: 'k3y+/=',
  KEY: 'other k&y',
  API_USERNAME: 'ada',
  API_PASSWORD: 'p:ss word',
};

export const FILE_BYTES = Buffer.from([0, 255, 13, 10, 34, 128]);
const FETCH_HEADERS = [/^accept-language: \*$/, /^sec-fetch-mode: cors$/];
const INSTANT = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)/g;

/** Mostly an empty answer, since one that misses the schema would fail in an SDK that parses it. */
function answer(arrival: Arrival) {
  const [accept = ''] = headerValues(arrival, 'accept');
  const headers = { 'Content-Type': accept };
  if (accept === 'text/event-stream') return { status: '200 OK', headers, body: 'data: 1\n\n' };
  if (/^image|zip$/.test(accept)) return { status: '200 OK', headers, body: FILE_BYTES };
  return { status: '299 Recorded' };
}

/** What may differ between two spellings of one request. docs/corpus.md lists the same. */
function settled(side: unknown, aspect: string) {
  const text = aspect === 'path' ? String(side).split('/').map(percentDecode) : side;
  return JSON.stringify(text)?.replace(INSTANT, (time) => new Date(time).toJSON());
}

function compare(request, arrivals: Arrival[], files, env): string | undefined {
  if (arrivals.length !== 1) return `${arrivals.length} requests arrived`;
  const query = request.query.map(({ name, value }) => ({ name, value }));
  const { body } = request;
  const parts = body.parts?.map((part) =>
    part.contentType === 'application/octet-stream' ? { ...part, contentType: undefined } : part,
  );
  const [host] = headerValues(arrivals[0], 'host');
  const ownHeaders = [...FETCH_HEADERS, ...(body.kind === 'none' ? [/^content-type:/] : [])];
  const meant = { ...request, query, body: parts ? { ...body, parts } : body };
  const found = differences(meant, arrivals[0], { env, files, host, ownHeaders }).find(
    ({ aspect, expected, actual }) => settled(expected, aspect) !== settled(actual, aspect),
  );
  return found && JSON.stringify(found).slice(0, 1500);
}

function uploadsOf({ body }): string[] {
  return [body, ...(body.parts ?? [])].flatMap((each) => each.path ?? []);
}

/** `folder` holds the generated SDK. Each operation has a base path of its own at the recorder. */
export async function prove(
  preset: string,
  doc: object,
  folder: string,
  options: ProofOptions = {},
) {
  for (const file of readdirSync(folder).filter((name) => /^(?:sample|built)/.test(name))) {
    rmSync(join(folder, file), { recursive: true });
  }
  const recorder = await startRecorder(options.answer ?? answer);
  const env = { ...ENV, ...options.env };
  try {
    const sdks = { it: { preset, ...GENERATORS[preset].settings(folder) } };
    const common = { credentials: 'env', ...options, env: undefined, answer: undefined, sdks };
    const origin = `http://127.0.0.1:${recorder.port}`;
    const servers = documentItems(doc, common).items.map(({ method, path }, index) => [
      `${method} ${path}`,
      { server: `${origin}/${index}` },
    ]);
    const all = {
      ...common,
      operations: { ...options.operations, ...Object.fromEntries(servers) },
    };
    const { chosen, render } = select(documentItems(doc, all), 'sdk_it', all, 'published');
    const cases = chosen.map((item) => {
      const { requests, samples, warnings } = render(item);
      const { request } = requests.variants[0];
      const code = samples[0]?.snippet.content;
      if (code && !code.includes(origin)) throw new Error(`It would leave this machine:\n${code}`);
      const warning = warnings.find((each) => each.message.startsWith('sdk_it'));
      return { operation: `${item.method} ${item.path}`, request, code, warning };
    });
    const files = Object.fromEntries(
      cases.flatMap(({ request }) => uploadsOf(request)).map((path) => [path, FILE_BYTES]),
    );
    for (const path of Object.keys(files)) {
      const file = join(folder, path);
      if (!file.startsWith(folder)) continue;
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, FILE_BYTES);
    }
    const samples = new Map(cases.flatMap(({ code }, index) => (code ? [[index, code]] : [])));
    const failures = await RUNNERS[preset](folder, samples, env);
    return cases.map(({ operation, request, code, warning }, index): Verdict => {
      if (!code) {
        const outcome = warning?.code === 'unsupported' ? 'warned' : 'wrong';
        return { operation, outcome, detail: warning?.message.replace(/^.*?: /, '') };
      }
      const base = request.operation.declaration().server.slice(origin.length);
      const arrivals = recorder.arrivals.filter(({ target }) => target.startsWith(`${base}/`));
      const detail = failures.get(index) ?? compare(request, arrivals, files, env);
      return { operation, outcome: detail ? 'wrong' : 'same', detail, code };
    });
  } finally {
    recorder.close();
  }
}
