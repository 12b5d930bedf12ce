import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SpecsnipError } from '../base/diagnostics';
import { staleOperations } from '../outputs/annotate/document';
import { planAnnotation } from '../outputs/annotate/plan';
import { removeSamples } from '../outputs/annotate/remove';
import { type RevisedFile, reviseFiles } from '../outputs/annotate/text';
import { annotatedFiles } from './annotated';
import type { EditedFile } from './edit';
import { documentOf } from './job-input';
import type { Reporter } from './reporter';
import type { Job } from './run';
import { reportOperation } from './stale';

function needsFile(name: string, { options }: Job): SpecsnipError {
  const message = options.remove
    ? `${name}: --remove needs a file.`
    : `${name}: --write needs a file. Use --format openapi or --format overlay.`;
  return new SpecsnipError('cannot-annotate', message);
}

/** Adds or removes the samples in each file that holds an operation. No other is touched. */
export function editedInputs(job: Job): EditedFile[] {
  const { source: root } = job.input;
  if (!root.url?.startsWith('file:')) throw needsFile(root.name, job);
  const files = job.options.remove
    ? removeSamples(documentOf(job), job.options)
    : annotatedFiles(job);
  return files.map(({ source, revision }) => {
    if (!source.url?.startsWith('file:')) throw needsFile(source.name, job);
    const path = relative('', fileURLToPath(source.url));
    return { path, revision, assertUnchanged: source.bytes! };
  });
}

function reportFiles(files: readonly RevisedFile[], problem: string, reporter: Reporter): number {
  const changed = files.filter(({ revision }) => revision.isChanged);
  for (const { source } of changed) reporter.error(`${source.name}: ${problem}`);
  return changed.length;
}

function reportStale(job: Job, reporter: Reporter): number {
  const doc = documentOf(job);
  const annotation = planAnnotation(doc, job.targets, job.options, { isForSource: true });
  const stale = staleOperations(annotation);
  for (const operation of stale) {
    const state = operation.reason === 'missing' ? 'has no samples yet' : 'has stale samples';
    reportOperation(job.input.source.name, operation, state, reporter);
  }
  // Only the text shows what is inherited.
  const problem = "An operation inherits another's samples through a YAML anchor.";
  return stale.length || reportFiles(reviseFiles(doc, annotation), problem, reporter);
}

/** Reports what `editedInputs` would change. */
export function checkInPlace(job: Job, reporter: Reporter): void {
  if (job.options.remove) {
    reportFiles(
      removeSamples(documentOf(job), job.options),
      'It holds generated samples.',
      reporter,
    );
  } else if (reportStale(job, reporter) > 0) {
    reporter.note('Run the same command with --write in place of --check.');
  }
}
