// Runs every published description through specsnip and has Ajv judge the requests.
//   npm run corpus -- [--only REGEXP] [--every N] [--details FILE]
import { type ChildProcess, fork } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type CorpusDocument, corpusDocuments } from './documents';
import { type Findings, noFindings } from './examine';
import { report } from './report';

const HANG_SECONDS = 600;

let worker: ChildProcess | undefined;

/** In a process of its own, so that a hang or a lack of memory is a finding like any other. */
function examineApart(document: CorpusDocument): Promise<Findings> {
  const child = (worker ??= fork(join(__dirname, 'worker.ts')));
  return new Promise((resolve) => {
    const timer = setTimeout(() => child.kill('SIGKILL'), HANG_SECONDS * 1000);
    const finish = (findings: Findings): void => {
      clearTimeout(timer);
      child.removeAllListeners();
      resolve(findings);
    };
    child.on('message', finish).on('exit', (code, signal) => {
      worker = undefined;
      finish({ ...noFindings(document.name), crash: `ended with ${signal ?? code}` });
    });
    child.send(document);
  });
}

async function main(): Promise<void> {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ options: { only: text, every: text, details: text } });
  const documents = corpusDocuments()
    .filter(({ name }) => new RegExp(values.only ?? '').test(name))
    .filter((_, index) => index % Number(values.every ?? 1) === 0);
  if (documents.length === 0) throw new Error('No document has such a name.');
  const all: Findings[] = [];
  for (const document of documents) {
    all.push(await examineApart(document));
    if (process.stderr.isTTY) process.stderr.write(`${all.length}/${documents.length}\r`);
  }
  worker?.disconnect();
  if (values.details) writeFileSync(values.details, JSON.stringify(all));
  const { text: summary, isGood } = report(all);
  console.log(summary);
  process.exitCode = isGood ? 0 : 1;
}

void main();
