import type { SnippetOptions } from '../../api/types';
import type { HarEntry, HarLog } from '../../inputs/har';
import { type Document, listOperations, operationName } from '../../openapi';
import { type FilesOptions, getZipChunks, maskEntry } from '../../outputs';
import { unpack } from '../../outputs/html-data';
import type { Warn } from '../../base/diagnostics';
import { fileFinder } from '../input/folder';
import { openSource } from '../input/source';
import { withBodies } from '../traffic/body-files';
import { farxFile } from './farx-file';
import { harFile } from './har-file';
import type { Job, Outcome } from './job';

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

async function exportTraffic({ log }: HarLog, job: Job, listeners: Listeners): Promise<BlobPart[]> {
  const { format, ids, maskCredentials } = job;
  const find = fileFinder(job.files, log._bodyFolder);
  const chosen = new Map<number, HarEntry>();
  for (const id of ids) {
    const entry = await withBodies(log.entries[id] as HarEntry, find);
    // The ZIP masks for itself, and reports its own progress.
    chosen.set(id, maskCredentials && format !== 'zip' ? maskEntry(entry) : entry);
    if (format !== 'zip') listeners.onProgress(chosen.size, ids.length);
  }
  if (format === 'har') return [harFile({ log }, [...chosen.values()], maskCredentials)];
  if (format === 'farx') return [farxFile(chosen, listeners.onWarning)];
  const entries = log.entries.map((entry, id) => chosen.get(id) ?? entry);
  return zip({ log: { ...log, entries } }, job, { ...listeners, entries: ids, maskCredentials });
}

export async function runJob(job: Job, onProgress: Listeners['onProgress']): Promise<Outcome> {
  const problems = new Set<string>();
  const onWarning: Warn = ({ code, message }) => LOSSES.has(code) && problems.add(message);
  const { input } = openSource(job.source);
  const parts =
    input.kind === 'openapi'
      ? exportOperations(input.doc, job, { onProgress, onWarning })
      : await exportTraffic(input.har, job, { onProgress, onWarning });
  return { fileName: job.fileName, content: new Blob(parts), problems: [...problems] };
}
