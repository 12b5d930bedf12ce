// Runs the curl and Python snippets of published descriptions against Prism, which validates them.
//   npm run corpus:prism -- [--most N] [NAME...]
import '../../src/clients/built-in';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { getEndpointRequests, getEndpointSnippets, loadDocument } from '../../src';
import type { HarRequest } from '../../src/inputs/har';
import { type Document, listOperations, type Operation, operationName } from '../../src/openapi';
import { isFormType } from '../../src/request/media-type';
import { scratchFolder } from '../../test/support/scratch';
import { run, TOOLS } from '../../test/support/toolchain';
import { corpusDocuments, removeExamples } from './documents';
import { misreading } from './misread';
import { type Mock, startMock } from './mock';

const DOCUMENTS = [
  'readme/2.0/json/petstore.json',
  'readme/3.1/json/train-travel.json',
  'octokit/api.github.com.json',
  'directory/stripe.com.json',
  'directory/twilio.com/api.json',
  'directory/spotify.com.json',
  'directory/asana.com.json',
  'directory/gitea.io.json',
];
const REFUSED = 'refused';
const CONTROL = 'bare requests refused';
const INTERPRETERS: Record<string, string> = {
  shell_curl: 'sh',
  python_requests: join(TOOLS, 'python/bin/python'),
};

/** Keeps evenly spaced paths, and takes away every server but the one that the options give. */
function thin(doc: Document, most: number): void {
  const paths = doc.paths as Record<string, object>;
  const step = Math.ceil(Object.keys(paths).length / most);
  for (const [index, path] of Object.keys(paths).entries()) {
    if (index % step !== 0) delete paths[path];
  }
  const definitions = listOperations(doc).map(({ definition }) => definition);
  for (const holder of [doc, ...Object.values(paths), ...definitions]) {
    for (const key of ['servers', 'host', 'basePath', 'schemes'])
      Reflect.deleteProperty(holder, key);
  }
}

function createFiles({ postData }: HarRequest, cwd: string): void {
  for (const name of [postData?._fileName, ...(postData?.params ?? []).map((p) => p.fileName)]) {
    if (!name || !resolve(cwd, name).startsWith(cwd)) continue;
    mkdirSync(dirname(resolve(cwd, name)), { recursive: true });
    writeFileSync(resolve(cwd, name), 'content');
  }
}

/** Runs each snippet, and says what became of it. */
async function* outcomes(doc: Document, operation: Operation, mock: Mock, cwd: string) {
  const { path, method } = operation;
  const options = { server: mock.origin };
  const requests = getEndpointRequests(doc, path, method, options);
  for (const request of requests) {
    if (!request.url.startsWith(`${mock.origin}/`)) throw new Error(`${request.url} is no mock.`);
    createFiles(request, cwd);
  }
  const form = requests.find(({ postData }) => isFormType(postData?.mimeType ?? ''));
  const fields = form?.postData?.params?.map(({ name }) => name) ?? [];
  const { snippets } = getEndpointSnippets(doc, path, method, Object.keys(INTERPRETERS), options);
  for (const { id, content, mimeType = '' } of snippets) {
    const { exitCode, stderr } = await run([INTERPRETERS[id], '-c', content], { cwd });
    const verdicts = mock.refusals.splice(0);
    const fault = exitCode === 0 && verdicts.length === 1 ? verdicts[0] : `did not run: ${stderr}`;
    const outcome = fault ? (misreading(fault, mimeType, fields) ?? REFUSED) : 'accepted';
    if (outcome === REFUSED) console.log(`  ${operationName(operation)} ${id}: ${fault}`);
    yield outcome;
  }
}

/** Shows that Prism does refuse: the same URL without its query, headers and body. */
async function refusesBare(doc: Document, { path, method }: Operation, mock: Mock) {
  const [{ url }] = getEndpointRequests(doc, path, method, { server: mock.origin });
  await fetch(url.split('?')[0], { method });
  return mock.refusals.pop() !== undefined;
}

async function tryDocument(name: string, most: number): Promise<boolean> {
  const found = corpusDocuments().find((each) => each.name === name);
  if (!found) throw new Error(`The corpus has no ${name}.`);
  const doc = await loadDocument(found.file);
  removeExamples(doc);
  thin(doc, most);
  const folder = scratchFolder();
  const mock = await startMock(doc, folder);
  const counts: Record<string, number> = {};
  const count = (key: string): number => (counts[key] = (counts[key] ?? 0) + 1);
  try {
    for (const operation of listOperations(doc)) {
      count('operations');
      for await (const outcome of outcomes(doc, operation, mock, folder)) count(outcome);
      if (await refusesBare(doc, operation, mock)) count(CONTROL);
    }
  } finally {
    mock.close();
  }
  console.log(name, JSON.stringify(counts));
  return CONTROL in counts && !(REFUSED in counts);
}

async function main(): Promise<void> {
  const options = { most: { type: 'string', default: '60' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  for (const name of positionals.length > 0 ? positionals : DOCUMENTS) {
    if (!(await tryDocument(name, Number(values.most)))) process.exitCode = 1;
  }
}

void main();
