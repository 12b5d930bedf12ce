import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Document } from '../openapi';
import { annotateFiles, getStaleOperations } from '../outputs';
import { SpecsnipError } from '../request/diagnostics';
import type { Destination } from './destination';
import { documentOf, savedAsBefore } from './pages';
import type { Reporter } from './reporter';
import type { Job } from './run';

/** Gives the number of stale operations. `doc` may be an annotated copy of the job's document. */
export function reportStale(doc: Document, name: string, job: Job, reporter: Reporter): number {
  const stale = getStaleOperations(doc, job.targets, job.options);
  for (const { method, path, operationId, reason } of stale) {
    const id = operationId === undefined ? '' : ` (${operationId})`;
    const state = reason === 'missing' ? 'has no samples yet' : 'has stale samples';
    reporter.error(`${name}: ${method} ${path}${id} ${state}.`);
  }
  return stale.length;
}

/** Adds the samples to each file that holds an operation. One that needs none is not touched. */
export async function annotateInPlace(job: Job, destination: Destination): Promise<void> {
  const files = annotateFiles(documentOf(job), job.targets, job.options);
  const remote = files.find(({ url }) => !url?.startsWith('file:'));
  if (remote) {
    const message = `${remote.name}: --write needs a file. Use --format openapi or --format overlay.`;
    throw new SpecsnipError('cannot-annotate', message);
  }
  for (const file of files.filter(({ changed }) => changed)) {
    await destination.add(relative('', fileURLToPath(file.url!)), [savedAsBefore(file)]);
  }
}
