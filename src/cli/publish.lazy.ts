import { getZipChunks } from '../outputs';
import { deliver } from './deliver';
import { saveEdits } from './edit';
import { embed } from './embed';
import { checkInPlace, editedInputs } from './in-place';
import { refuseToReplaceInputs } from './input-files';
import { jsonListing, textListing } from './listing';
import { acceptedBy, pageOf } from './pages';
import { holdsCode, type OutputPlan } from './plan';
import { publishFolder } from './publish-folder';
import type { Job, Run } from './run';
import { reportAbsent } from './stale';
import { type Chunks, print } from './stdout';

export { markedPages } from './page-files';

/** Everything that goes to one file or to stdout. */
function streamOf(run: Run, plan: OutputPlan): Chunks {
  const accepted = acceptedBy(plan.format);
  if (plan.place === 'zip') {
    return run.each(accepted, ({ input, targets, options }) =>
      getZipChunks(input.data, targets, options),
    );
  }
  if (plan.format === 'text') return textListing(run, false);
  if (plan.format === 'json') return jsonListing(run);
  const path = plan.place === 'file' ? plan.path : undefined;
  return run.each(accepted, (job) => [run.completed > 0 ? '\n' : '', pageOf(job, plan, path)]);
}

async function publishInPlace(run: Run, job: Job): Promise<void> {
  if (run.settings.check) checkInPlace(job, run.reporter);
  else await saveEdits(run, editedInputs(job));
}

/** Says which operations make a file out of date. The inputs are read a second time for that. */
function explainStaleFile(run: Run, { format, path }: OutputPlan): Promise<void> {
  return run.forEach(acceptedBy(format), async (job) =>
    reportAbsent(
      [path],
      path,
      job,
      run.reporter,
      format === 'openapi' ? job.options.encoding : undefined,
    ),
  );
}

async function publishFile(run: Run, plan: OutputPlan): Promise<void> {
  refuseToReplaceInputs([plan.path]);
  const changed = await deliver(run, undefined, async (destination) => {
    await destination.add(plan.path, streamOf(run, plan));
    return run.completed > 0;
  });
  const canReadAgain = !run.locations.includes('-');
  if (run.settings.check && changed?.length && holdsCode(plan) && canReadAgain) {
    await explainStaleFile(run, plan);
  }
}

export async function publish(run: Run, plan: OutputPlan): Promise<void> {
  if (plan.place === 'stdout') return print(streamOf(run, plan));
  if (plan.place === 'pages') return embed(run);
  if (plan.place === 'folder') return publishFolder(run, plan);
  if (plan.place === 'inputs') return run.forEach('document', (job) => publishInPlace(run, job));
  return publishFile(run, plan);
}
