import { parseText } from '../../openapi/load';
import { bundle } from '../../openapi/load/bundle';
import { addressOf, type LoadedFile } from '../../openapi/load/files';
import { mayReferOutward, outwardReferences } from '../../openapi/load/references';
import { pack } from '../../outputs/html-data';
import { errorMessage } from '../../base/diagnostics';
import { percentEncode } from '../../request/url';
import { percentDecode } from '../../base/bytes';
import { countOf } from '../ui/format';
import type { GivenFile } from './folder';
import { readText } from './given-files';
import type { Opened } from './source';

// The loader knows files by address, so the given ones stand at the root of a made-up disk.
const DISK = 'file:///';

/** Files that were picked one by one come without their folders, so only their names can match. */
function candidates(address: string, files: readonly GivenFile[]): GivenFile[] {
  const name = percentDecode(address.slice(DISK.length));
  const exact = files.filter(({ path }) => path === name);
  if (exact.length > 0) return exact;
  return files.filter(({ path }) => !path.includes('/') && name?.endsWith(`/${path}`));
}

/** Refuses a file that is one of several with its name, or that would stand for two addresses. */
function refuseNamesakes(
  loaded: Map<string, LoadedFile | Error>,
  files: readonly GivenFile[],
): void {
  const uses = new Map<string, number>();
  const found = [...loaded.keys()].map((address) => [address, candidates(address, files)] as const);
  for (const { path } of found.flatMap(([, each]) => each))
    uses.set(path, (uses.get(path) ?? 0) + 1);
  // The first is the document itself.
  for (const [address, [given]] of found.slice(1)) {
    if (!given || uses.get(given.path) === 1) continue;
    const problem = `Several files are called ${given.path}, and picked files have no folders: choose or drop the whole folder.`;
    loaded.set(address, new Error(problem));
  }
}

async function loadPart(address: string, files: readonly GivenFile[]): Promise<LoadedFile> {
  if (!address.startsWith(DISK)) throw new Error('The page makes no network request.');
  const [given] = candidates(address, files);
  if (!given) throw new Error('The page was not given that file: drop the whole folder.');
  const text = await readText(given.file, given.path);
  const isData = /\.(?:json|ya?ml)$/i.test(given.path);
  const data = isData ? parseText(text, given.path) : text;
  return { source: { name: given.path }, base: address, data };
}

async function loadParts(
  root: LoadedFile,
  files: readonly GivenFile[],
): Promise<Map<string, LoadedFile | Error>> {
  const loaded = new Map<string, LoadedFile | Error>([[root.base, root]]);
  // A map's iterator sees what is added meanwhile.
  for (const file of loaded.values()) {
    if (file instanceof Error) continue;
    for (const reference of outwardReferences(file.data, file === root ? 'keywords' : undefined)) {
      const address = addressOf(reference, file.base);
      if (address === undefined || loaded.has(address)) continue;
      const part = loadPart(address, files).catch((error) => new Error(errorMessage(error)));
      loaded.set(address, await part);
    }
  }
  refuseNamesakes(loaded, files);
  return loaded;
}

/** Brings in what a document's `$ref`s name among the files that were given with it. */
export async function withParts(
  opened: Opened,
  path: string,
  files: readonly GivenFile[],
): Promise<Opened> {
  const { source, warnings, ...data } = opened;
  if (data.input.kind !== 'openapi' || !mayReferOutward(source.text)) return opened;
  const base = new URL(path.replace(/[%#?:]/g, percentEncode), DISK).href;
  const root = { source: { name: data.name }, base, data: data.input.doc };
  const parts = await loadParts(root, files);
  if (parts.size === 1) return opened;
  const broken: string[] = [];
  data.input = { kind: 'openapi', doc: bundle(root, parts, ({ message }) => broken.push(message)) };
  const others = broken.length > 1 ? ` (${countOf(broken.length, ['case', 'cases'])} in all)` : '';
  const summary = broken
    .slice(0, 1)
    .map((first) => ({ code: 'broken-ref', message: first + others }));
  return {
    ...data,
    source: { kind: 'bundled', text: pack(data) },
    warnings: [...warnings, ...summary],
  };
}
