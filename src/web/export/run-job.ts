import type { SnippetOptions } from '../../api/types';
import type { Warn } from '../../base/diagnostics';
import type { HarLog } from '../../inputs/har';
import { type Document, listOperations, operationName } from '../../openapi';
import type { FilesOptions } from '../../outputs';
import { archiveChunks } from '../../outputs/files';
import { unpack } from '../../outputs/html-data';
import type { MaskedSecret } from '../../request/mask/types';
import { openSource } from '../input/source';
import { countOf } from '../ui/format';
import { farxFile } from './farx-file';
import { harFile } from './har-file';
import type { Job, Outcome, Preview } from './job';
import { chosenLog, type Traffic, trafficOf } from './traffic-job';

interface Listeners {
  readonly onProgress: (done: number, total: number) => void;
  readonly onWarning: Warn;
}

type Made = Pick<Outcome, 'notices'> & { readonly parts: BlobPart[] };

/** The warnings that mean that something is missing from the file. */
const LOSSES = new Set(['skipped-entry', 'invalid-har', 'operation-failed']);
const MOST_NAMED = 5;

function zip(input: object, job: Job, options: FilesOptions): Made {
  const all = { ...unpack<SnippetOptions>(job.packedOptions), ...options };
  const needed = new Set<string>();
  const parts = [...archiveChunks(input, job.targets, all, needed)] as BlobPart[];
  const names =
    [...needed].slice(0, MOST_NAMED).join(', ') + (needed.size > MOST_NAMED ? ', …' : '');
  const notice = `The snippets read ${countOf(needed.size, ['file', 'files'])} that you must put beside them: ${names}.`;
  return { parts, notices: needed.size > 0 ? [notice] : [] };
}

function exportOperations(doc: Document, job: Job, listeners: Listeners): Made {
  const names = listOperations(doc).map(operationName);
  const chosen = new Set(job.ids.map((id) => names[id]));
  return zip(doc, job, {
    ...listeners,
    includeInternal: job.includeInternal,
    filter: (operation) => chosen.has(operationName(operation)),
  });
}

function farx(har: HarLog, traffic: Traffic, job: Job, warn: Warn): string {
  const recorded = chosenLog(traffic, { maskCredentials: false }).log.entries;
  const rules = job.ids.map((id, at) => ({
    id,
    entry: har.log.entries[at]!,
    recorded: recorded[at]!,
  }));
  return farxFile(rules, warn);
}

/** Runs `make` with the job's masking, and adds what the result lacks to its notices. */
function withNotices<T extends Pick<Outcome, 'notices'>>(
  traffic: Traffic,
  job: Job,
  make: (masking: Job['masking']) => T,
): T {
  let binary = 0;
  const made = make({ ...job.masking, onBodyLeftOut: () => binary++ });
  const leftOut = `${countOf(binary, ['binary body is', 'binary bodies are'])} left out: secrets cannot be found in there.`;
  return {
    ...made,
    notices: [...traffic.notices, ...(binary > 0 ? [leftOut] : []), ...made.notices],
  };
}

function exportTraffic(traffic: Traffic, job: Job, listeners: Listeners): Made {
  return withNotices(traffic, job, (masking) => {
    if (job.format === 'zip')
      return zip(traffic.data, job, { ...listeners, ...traffic.options, ...masking });
    const har = chosenLog(traffic, masking);
    const text = job.format === 'har' ? harFile(har) : farx(har, traffic, job, listeners.onWarning);
    return { parts: [text], notices: [] };
  });
}

export async function runJob(job: Job, onProgress: Listeners['onProgress']): Promise<Outcome> {
  const problems = new Set<string>();
  const onWarning: Warn = ({ code, message }) => LOSSES.has(code) && problems.add(message);
  const { input } = openSource(job.source);
  const { parts, notices } =
    input.kind === 'openapi'
      ? exportOperations(input.doc, job, { onProgress, onWarning })
      : exportTraffic(await trafficOf(input, job), job, { onProgress, onWarning });
  return { fileName: job.fileName, content: new Blob(parts), problems: [...problems], notices };
}

/** What an export of traffic would mask and lack. It writes nothing. */
export async function previewJob(job: Job): Promise<Preview> {
  const { input } = openSource(job.source);
  if (input.kind !== 'traffic') return { masked: [], notices: [] };
  const traffic = await trafficOf(input, job);
  return withNotices<Preview>(traffic, job, (masking) => {
    const masked: MaskedSecret[] = [];
    if (masking.maskCredentials)
      chosenLog(traffic, { ...masking, onMasked: (each) => masked.push(each) });
    return { masked, notices: [] };
  });
}
