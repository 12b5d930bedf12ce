import { openInput } from '../../api';
import type { SnippetOptions } from '../../api/types';
import type { Warn } from '../../base/diagnostics';
import type { Document } from '../../openapi';
import { archiveChunks } from '../../outputs/files';
import { unpack } from '../../outputs/html-data';
import type { TrafficInput } from '../../outputs/html-input';
import { type Opened, openSource } from '../input/source';
import { catalogueOf } from '../operations/catalogue';
import { entryName } from '../operations/programs';
import { countOf } from '../ui/format';
import { farxFile } from './farx-file';
import { harFile } from './har-file';
import type { Job, Outcome, Preview } from './job';
import { openTraffic, type Traffic } from './traffic-job';

interface Listeners {
  readonly onProgress: (done: number, total: number) => void;
  readonly onWarning: Warn;
}

type Made = Pick<Outcome, 'notices'> & { readonly parts: BlobPart[] };

/** The warnings that mean that something is missing from the file. */
const LOSSES = new Set(['skipped-entry', 'invalid-har', 'operation-failed']);
const MOST_NAMED = 5;

// A worker serves one dialog, so its jobs differ only in their settings.
let opened: Opened | undefined;
let last: { masking: string; traffic: Traffic } | undefined;

async function trafficOf(recorded: TrafficInput, job: Job): Promise<Traffic> {
  const masking = JSON.stringify(job.masking);
  if (last?.masking !== masking) last = { masking, traffic: await openTraffic(recorded, job) };
  return last.traffic;
}

function zip(
  { list, options }: Pick<Traffic, 'list' | 'options'>,
  job: Job,
  har?: Traffic['har'],
): Made {
  const needed = new Set<string>();
  const parts = [...archiveChunks(list, job.targets, options, { needed, har })] as BlobPart[];
  const names =
    [...needed].slice(0, MOST_NAMED).join(', ') + (needed.size > MOST_NAMED ? ', …' : '');
  const notice = `The snippets read ${countOf(needed.size, ['file', 'files'])} that you must put beside them: ${names}.`;
  return { parts, notices: needed.size > 0 ? [notice] : [] };
}

function exportOperations(doc: Document, page: Opened, job: Job, listeners: Listeners): Made {
  const { listed } = catalogueOf(doc, page);
  const chosen = new Set(job.ids.map((id) => entryName(listed[id]!.operation)));
  const { includeInternal } = job;
  const options = { ...unpack<SnippetOptions>(job.packedOptions), ...listeners, includeInternal };
  // Opened without the filter, since a prerequisite need not be among the chosen operations.
  const list = openInput(doc, options);
  return zip({ list, options: { ...options, filter: (each) => chosen.has(entryName(each)) } }, job);
}

async function exportTraffic(
  recorded: TrafficInput,
  job: Job,
  listeners: Listeners,
): Promise<Made> {
  const { list, options, har, notices } = await trafficOf(recorded, job);
  if (job.format === 'har') return { parts: [harFile(har)], notices };
  if (job.format === 'zip') {
    const made = zip({ list, options: { ...options, ...listeners } }, job, har);
    return { ...made, notices: [...notices, ...made.notices] };
  }
  const exact = (recorded.written?.original?.har ?? recorded.har).log.entries;
  const rules = job.ids.map((id, at) => ({
    id,
    entry: har.log.entries[at]!,
    recorded: exact[id]!,
  }));
  return { parts: [farxFile(rules, listeners.onWarning)], notices };
}

export async function runJob(job: Job, onProgress: Listeners['onProgress']): Promise<Outcome> {
  const problems = new Set<string>();
  const onWarning: Warn = ({ code, message }) => LOSSES.has(code) && problems.add(message);
  const { input } = (opened ??= openSource(job.source));
  const { parts, notices } =
    input.kind === 'openapi'
      ? exportOperations(input.doc, opened, job, { onProgress, onWarning })
      : await exportTraffic(input, job, { onProgress, onWarning });
  return { fileName: job.fileName, content: new Blob(parts), problems: [...problems], notices };
}

/** What an export of traffic would mask and lack. It writes nothing. */
export async function previewJob(job: Job): Promise<Preview> {
  const { input } = (opened ??= openSource(job.source));
  if (input.kind !== 'traffic') return { masked: [], notices: [] };
  const { masked, notices } = await trafficOf(input, job);
  return { masked, notices };
}
