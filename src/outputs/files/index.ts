import type { HarLog } from '../../inputs/har';
import type { Document } from '../../openapi';
import { inputKind } from '../../openapi/load';
import type { FilesOptions, OutputFile, Targets } from '../types';
import { type Batch, folderOf, jsonFile } from './batch';
import { documentBatch } from './document-batch';
import { harBatch } from './har-batch';
import { concatenate, zipChunks } from './zip';

function batchOf(input: Document | HarLog, targets: Targets, options: FilesOptions): Batch {
  const kind = inputKind(input);
  const read = kind === 'har-log' || kind === 'har-request' ? harBatch : documentBatch;
  return read(input as Document, targets, options);
}

function* snippetFiles({ items }: Batch): Iterable<OutputFile> {
  for (const { files } of items) yield* files;
}

function* archiveFiles({ about, targets, items, attachments }: Batch): Iterable<OutputFile> {
  const requests: unknown[] = [];
  const errors: unknown[] = [];
  for (const { about: request, files, warnings } of items) {
    yield* files;
    if (files.length > 0) requests.push({ ...request, files: files.map(({ path }) => path) });
    else errors.push({ ...request, problems: warnings });
  }
  yield* attachments?.() ?? [];
  const clients = targets.map((target) => {
    const { label, install } = target.client;
    return { id: target.id, label, folder: folderOf(target), install };
  });
  yield jsonFile('_metadata.json', { generator: 'specsnip', ...about, targets: clients, requests });
  if (errors.length > 0) yield jsonFile('_errors.json', errors);
}

/** One runnable file per operation (or HAR entry) and client, made on demand. */
export function getSnippetFiles(
  input: Document | HarLog,
  targets: Targets,
  options: FilesOptions = {},
): Iterable<OutputFile> {
  return snippetFiles(batchOf(input, targets, options));
}

/** The ZIP's bytes, made on demand: stop iterating to cancel. */
export function getZipChunks(
  input: Document | HarLog,
  targets: Targets,
  options: FilesOptions = {},
): Iterable<Uint8Array> {
  return zipChunks(archiveFiles(batchOf(input, targets, options)));
}

/** The ZIP, in one piece. The same input gives the same bytes. */
export function getZip(
  input: Document | HarLog,
  targets: Targets,
  options: FilesOptions = {},
): Uint8Array {
  return concatenate([...getZipChunks(input, targets, options)]);
}
