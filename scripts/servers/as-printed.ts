// Runs each operation's curl sample once, unchanged, and reads no response but its status.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getEndpointRequests, getSnippets, loadDocument, type SnippetOptions } from '../../src';
import { type Document, listOperations, type Operation, operationName } from '../../src/openapi';
import type { RunningServer } from './servers';

export interface Outcome {
  readonly operation: string;
  /** 0 for an operation without a sample or a response. */
  readonly status: number;
  readonly sample?: string;
  readonly response?: string;
}

const ANSWER_KEPT = 400;

/** Creates, then reads, both from the outside in; then updates and deletes, from the inside out. */
function turnOf({ method, path }: Operation): number {
  const parameters = path.split('{').length;
  if (method === 'DELETE') return 400 - parameters;
  if (method === 'PATCH' || (method !== 'GET' && /rename|transfer/.test(path))) {
    return 300 - parameters;
  }
  return (method === 'POST' || method === 'PUT' ? 0 : 100) + parameters;
}

export function makeUploads(doc: Document, { path, method }: Operation, folder: string): void {
  const postData = getEndpointRequests(doc, path, method)[0]?.postData;
  const names = [postData?._fileName, ...(postData?.params ?? []).map((part) => part.fileName)];
  for (const name of names) if (name) writeFileSync(join(folder, name), 'Hello, world!\n');
}

export async function runAsPrinted(server: RunningServer): Promise<Outcome[]> {
  const doc = (await loadDocument(server.spec)) as Document;
  const options: SnippetOptions = {
    server: server.url,
    values: server.values,
    headers: { Authorization: server.authorization },
  };
  const samples = new Map(
    getSnippets(doc, ['shell_curl'], options).map((each) => [
      `${each.method} ${each.path}`,
      each.snippets[0]?.content,
    ]),
  );
  const folder = mkdtempSync(join(tmpdir(), 'specsnip-samples-'));
  // curl's own settings file makes it tell the status, so that the command stays as printed.
  const settings = ['silent', 'max-time = 30', 'write-out = "%{stderr}\\n%{http_code}"'];
  writeFileSync(join(folder, '.curlrc'), settings.join('\n'));
  const env = { PATH: process.env.PATH, CURL_HOME: folder };
  try {
    return listOperations(doc)
      .filter((each) => !server.skip.includes(operationName(each)))
      .sort((a, b) => turnOf(a) - turnOf(b))
      .map((each) => {
        const operation = operationName(each);
        const sample = samples.get(operation);
        if (!sample) return { operation, status: 0 };
        makeUploads(doc, each, folder);
        const ran = spawnSync('bash', ['-c', sample], { cwd: folder, env, encoding: 'utf8' });
        const status = Number(/\d{3}$/.exec(ran.stderr)?.[0] ?? 0);
        return { operation, status, sample, response: ran.stdout.slice(0, ANSWER_KEPT) };
      });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
