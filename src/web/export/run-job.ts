import type { SnippetOptions } from '../../api/types';
import type { Warn } from '../../base/diagnostics';
import type { HarLog } from '../../inputs/har';
import { maskHar } from '../../inputs/mask.lazy';
import { type Document, listOperations, operationName } from '../../openapi';
import { type FilesOptions, getZipChunks } from '../../outputs';
import { unpack } from '../../outputs/html-data';
import { wantsMasking } from '../../request/mask/options';
import { openSource } from '../input/source';
import { farxFile } from './farx-file';
import { harFile } from './har-file';
import type { Job, Outcome, Preview } from './job';
import { chosenLog, jobMasker, wholeLog } from './traffic-job';

interface Listeners {
  readonly onProgress: (done: number, total: number) => void;
  readonly onWarning: Warn;
}

/** The warnings that mean that something is missing from the file. */
const LOSSES = new Set(['skipped-entry', 'invalid-har', 'operation-failed']);

function zip(input: Document | HarLog, job: Job, options: FilesOptions): BlobPart[] {
  const all = { ...unpack<SnippetOptions>(job.packedOptions), ...options };
  return [...getZipChunks(input, job.targets, all)] as BlobPart[];
}

function exportOperations(doc: Document, job: Job, listeners: Listeners): BlobPart[] {
  const names = listOperations(doc).map(operationName);
  const chosen = new Set(job.ids.map((id) => names[id]));
  return zip(doc, job, {
    ...listeners,
    includeInternal: job.includeInternal,
    filter: (operation) => chosen.has(operationName(operation)),
  });
}

function exportTraffic(whole: HarLog, job: Job, listeners: Listeners): BlobPart[] {
  const { format, ids, masking } = job;
  if (format === 'zip') return zip(whole, job, { ...listeners, ...masking, entries: ids });
  const recorded = chosenLog(whole, ids);
  const har = wantsMasking(masking) ? maskHar(recorded, jobMasker(whole, job)) : recorded;
  if (format === 'har') return [harFile(har)];
  const rules = ids.map((id, at) => ({
    id,
    entry: har.log.entries[at]!,
    recorded: recorded.log.entries[at]!,
  }));
  return [farxFile(rules, listeners.onWarning)];
}

export async function runJob(job: Job, onProgress: Listeners['onProgress']): Promise<Outcome> {
  const problems = new Set<string>();
  const onWarning: Warn = ({ code, message }) => LOSSES.has(code) && problems.add(message);
  const { input } = openSource(job.source);
  const traffic = input.kind === 'traffic' ? await wholeLog(input.har, job) : undefined;
  const parts =
    input.kind === 'openapi'
      ? exportOperations(input.doc, job, { onProgress, onWarning })
      : exportTraffic(traffic!.har, job, { onProgress, onWarning });
  const content = new Blob(parts);
  return {
    fileName: job.fileName,
    content,
    problems: [...problems],
    notices: traffic?.notices ?? [],
  };
}

/** What an export of traffic would mask and lack. It writes nothing. */
export async function previewJob(job: Job): Promise<Preview> {
  const { input } = openSource(job.source);
  if (input.kind !== 'traffic') return { masked: [], notices: [] };
  const { har, notices } = await wholeLog(input.har, job);
  const masker = jobMasker(har, job);
  if (job.masking.maskCredentials) maskHar(chosenLog(har, job.ids), masker);
  return { masked: masker.report().secrets, notices };
}
