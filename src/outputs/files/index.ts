import {
  openInput,
  qualifierOf,
  type Sample,
  select,
  type Selection,
  type WorkflowVariant,
} from '../../api';
import { concatenate } from '../../base/bytes';
import type { Warning } from '../../base/diagnostics';
import type { Fields } from '../../base/read';
import type { Target } from '../../clients/registry';
import type { HarLog } from '../../inputs/har';
import { withOwnPages } from '../../inputs/har/complete';
import type { Item, ItemList } from '../../request/item';
import type { HttpRequest } from '../../request/model';
import { operationStems, slug, uniqueStems } from '../names';
import type { FilesOptions, OutputFile, Targets } from '../types';
import { folderOf, jsonFile, snippetFile } from './snippet-file';
import { zipChunks } from './zip';

/** The files of one item. None when it failed, which its warnings explain. */
interface Filed {
  readonly about: Fields;
  readonly files: readonly OutputFile[];
  readonly warnings: readonly Warning[];
  /** The files that its snippets read, which the reader has to supply. */
  readonly needs: readonly string[];
}

/** No item's stem has two hyphens in a row, so an example's file cannot take its name. */
function filesOf(stem: string, samples: readonly Sample[]): OutputFile[] {
  const namers = new Map<Target, (name: string) => string>();
  return samples.map(({ target, snippet }) => {
    const { content } = snippet;
    const qualifier = qualifierOf(snippet);
    if (qualifier === undefined) return snippetFile(stem, target, content);
    if (!namers.has(target)) namers.set(target, uniqueStems());
    const ending = namers.get(target)!(slug(qualifier) || 'example');
    return snippetFile(`${stem}--${ending}`, target, content);
  });
}

function filesRead({ body, clientCertificate }: HttpRequest): string[] {
  const parts = body.kind === 'multipart' ? body.parts : [];
  return [
    ...(body.kind === 'file' ? [body.path] : []),
    ...parts.flatMap((part) =>
      part.kind === 'file' && part.content === undefined ? part.path : [],
    ),
    ...Object.values(clientCertificate ?? {}),
  ];
}

function* filed(list: ItemList, { all, chosen, render }: Selection): Iterable<Filed> {
  let stems: Map<Item, string> | undefined;
  for (const item of chosen) {
    const { about, stem = (stems ??= operationStems(all)).get(item)! } = list.filing(item);
    const { samples, warnings, requests } = render(item);
    const sent = requests.variants.flatMap(
      ({ workflow, request }: WorkflowVariant) =>
        workflow?.steps.map((step) => step.request) ?? request,
    );
    const needs = [...new Set(sent.flatMap(filesRead))];
    yield { about, files: filesOf(stem, samples), warnings, needs };
  }
}

function requestsFile(har: HarLog): OutputFile {
  const { log } = withOwnPages(har);
  const creator = { name: 'specsnip', version: '' };
  return jsonFile('requests.har', { log: { version: '1.2', creator, ...log } });
}

interface ArchiveHooks {
  /** Gets the files that the snippets read, which the ZIP does not hold. */
  readonly needed?: Set<string>;
  /** The chosen entries, if the caller has made them already. */
  readonly har?: HarLog;
}

function* archiveFiles(
  list: ReturnType<typeof openInput>,
  selection: Selection,
  { needed, har: given }: ArchiveHooks,
): Iterable<OutputFile> {
  const requests: unknown[] = [];
  const errors: unknown[] = [];
  for (const { about, files, warnings, needs } of filed(list, selection)) {
    yield* files;
    for (const path of needs) needed?.add(path);
    const paths = { files: files.map(({ path }) => path), ...(needs.length > 0 && { needs }) };
    if (files.length > 0) requests.push({ ...about, ...paths });
    else errors.push({ ...about, problems: warnings });
  }
  const har = given ?? list.toHar?.(selection.chosen);
  if (har) yield requestsFile(har);
  const targets = selection.targets.map((target) => {
    const { label, install } = target.client;
    return { id: target.id, label, folder: folderOf(target), install };
  });
  yield jsonFile('_metadata.json', { generator: 'specsnip', ...list.about, targets, requests });
  if (errors.length > 0) yield jsonFile('_errors.json', errors);
}

function* snippetFiles(items: Iterable<Filed>): Iterable<OutputFile> {
  for (const { files } of items) yield* files;
}

/** One runnable file per operation (or request) and client, made on demand. */
export function getSnippetFiles(
  input: object,
  targets: Targets,
  options: FilesOptions = {},
): Iterable<OutputFile> {
  const list = openInput(input, options, 'snippets');
  return snippetFiles(filed(list, select(list, targets, options)));
}

/** The ZIP's bytes, made on demand: stop iterating to cancel. */
export function getZipChunks(
  input: object,
  targets: Targets,
  options: FilesOptions = {},
): Iterable<Uint8Array> {
  return archiveChunks(openInput(input, options), targets, options);
}

/** The same, for an input that has been opened with these options. */
export function archiveChunks(
  list: ReturnType<typeof openInput>,
  targets: Targets,
  options: FilesOptions,
  hooks: ArchiveHooks = {},
): Iterable<Uint8Array> {
  return zipChunks(archiveFiles(list, select(list, targets, options), hooks));
}

/** The ZIP, in one piece. The same input gives the same bytes. */
export function getZip(input: object, targets: Targets, options: FilesOptions = {}): Uint8Array {
  return concatenate([...getZipChunks(input, targets, options)]);
}
