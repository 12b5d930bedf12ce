import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { annotateFiles } from '../outputs';
import { SpecsnipError } from '../base/diagnostics';
import type { Destination } from './destination';
import { documentOf, savedAsBefore } from './pages';
import type { Job } from './run';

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
