import { existsSync, readFileSync } from 'node:fs';
import type { Operation } from '../openapi';
import { decodeText } from '../openapi/load';
import { type Sample, select } from '../api';
import type { Reporter } from './reporter';
import type { Job } from './run';

export function reportOperation(
  name: string,
  { method, path, operationId }: Pick<Operation, 'method' | 'path' | 'operationId'>,
  state: string,
  reporter: Reporter,
): void {
  const id = operationId === undefined ? '' : ` (${operationId})`;
  reporter.error(`${name}: ${method} ${path}${id} ${state}.`);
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
  encoding?: string,
): void {
  // A sample that is skipped on purpose would look stale.
  if (!job.input.document || job.options.skipCovered) return;
  const texts = paths
    .filter(existsSync)
    .map((path) => essence(decodeText(readFileSync(path), path, { encoding })));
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
      reportOperation(name, operation, 'has stale samples', reporter);
    }
  }
}
