// Runs the curl and Python snippets of published descriptions against Prism, which validates them.
//   npm run corpus:prism -- [--most N] [NAME...]
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { getEndpointRequests, getEndpointSnippets, loadDocument } from '../../src';
import { type Document, listOperations, type Operation, operationName } from '../../src/openapi';
import { scratchFolder } from '../../test/support/scratch';
import { run, TOOLS } from '../../test/support/toolchain';
import { corpusDocuments, removeExamples } from './documents';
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

/** One entry for each snippet: why it failed, or `undefined`. */
async function tryOperation(doc: Document, { path, method }: Operation, mock: Mock, cwd: string) {
  const options = { server: mock.origin };
  for (const { url, postData } of getEndpointRequests(doc, path, method, options)) {
    if (!url.startsWith(`${mock.origin}/`)) throw new Error(`${url} is not the mock.`);
    for (const name of [postData?._fileName, ...(postData?.params ?? []).map((p) => p.fileName)]) {
      if (!name || !resolve(cwd, name).startsWith(cwd)) continue;
      mkdirSync(dirname(resolve(cwd, name)), { recursive: true });
      writeFileSync(resolve(cwd, name), 'content');
    }
  }
  const { snippets } = getEndpointSnippets(doc, path, method, Object.keys(INTERPRETERS), options);
  const faults: (string | undefined)[] = [];
  for (const { id, content, mimeType = '' } of snippets) {
    // Prism reads no XML: it refuses any as not being an object.
    if (mimeType.includes('xml')) continue;
    const { exitCode, stderr } = await run([INTERPRETERS[id], '-c', content], { cwd });
    const verdicts = mock.refusals.splice(0);
    const fault = exitCode === 0 && verdicts.length === 1 ? verdicts[0] : `did not run: ${stderr}`;
    faults.push(fault && `${id} ${mimeType}: ${fault}`);
  }
  return faults;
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
  const counts = { operations: 0, snippets: 0, refused: 0, bareRefused: 0 };
  try {
    for (const operation of listOperations(doc)) {
      counts.operations++;
      for (const fault of await tryOperation(doc, operation, mock, folder)) {
        counts.snippets++;
        if (fault === undefined) continue;
        counts.refused++;
        console.log(`  ${operationName(operation)} ${fault}`);
      }
      if (await refusesBare(doc, operation, mock)) counts.bareRefused++;
    }
  } finally {
    mock.close();
  }
  console.log(name, JSON.stringify(counts));
  return counts.refused === 0 && counts.bareRefused > 0;
}

async function main(): Promise<void> {
  const options = { most: { type: 'string', default: '60' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  for (const name of positionals.length > 0 ? positionals : DOCUMENTS) {
    if (!(await tryDocument(name, Number(values.most)))) process.exitCode = 1;
  }
}

void main();
