import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { Operation } from '../openapi';
import { decodeText } from '../openapi/load';
import { getStaleOperations } from '../outputs';
import { type Sample, select } from '../api';
import { documentOf } from './pages';
import type { Reporter } from './reporter';
import type { Job } from './run';

function reportOne(
  name: string,
  { method, path, operationId }: Pick<Operation, 'method' | 'path' | 'operationId'>,
  state: string,
  reporter: Reporter,
): void {
  const id = operationId === undefined ? '' : ` (${operationId})`;
  reporter.error(`${name}: ${method} ${path}${id} ${state}.`);
}

/** Gives the number of operations whose samples in the input itself are stale. */
export function reportStale(job: Job, reporter: Reporter): number {
  const stale = getStaleOperations(documentOf(job), job.targets, job.options);
  for (const operation of stale) {
    const state = operation.reason === 'missing' ? 'has no samples yet' : 'has stale samples';
    reportOne(job.input.source.name, operation, state, reporter);
  }
  return stale.length;
}

/** Without what a format adds to the code that it holds: margins, quotes and escapes. */
function essence(text: string): string {
  return text.replace(/\\[nrt]|[\s'"\\]/g, '');
}

/** Names the operations whose code these files lack. */
export function reportAbsent(
  paths: readonly string[],
  name: string,
  job: Job,
  reporter: Reporter,
): void {
  // A sample that is skipped on purpose would look stale.
  if (!job.input.document || job.options.skipCovered) return;
  const texts = paths
    .filter(existsSync)
    .map((path) => essence(decodeText(readFileSync(path), path)));
  if (texts.length === 0) return;
  const published = texts.join('\n');
  let from = 0;
  const isPublished = ({ snippet }: Sample): boolean => {
    // Most samples follow the one before, which keeps the search short.
    const wanted = essence(snippet.content);
    const next = published.indexOf(wanted, from);
    const at = next < 0 ? published.indexOf(wanted) : next;
    if (at >= 0) from = at;
    return at >= 0;
  };
  const { chosen, render } = select(job.input.list, job.targets, job.options);
  for (const operation of chosen) {
    if (!render(operation).samples.every(isPublished)) {
      reportOne(name, operation, 'has stale samples', reporter);
    }
  }
}

/** Files beside these and of their kind, as an operation leaves that is removed or made internal. */
export function leftoverFiles(paths: readonly string[]): string[] {
  const current = new Set(paths);
  const kinds = new Map(paths.map((path) => [dirname(path), extname(path)]));
  return [...kinds].flatMap(([folder, extension]) =>
    (existsSync(folder) ? readdirSync(folder) : [])
      .map((name) => join(folder, name))
      .filter((path) => extname(path) === extension && !current.has(path)),
  );
}
