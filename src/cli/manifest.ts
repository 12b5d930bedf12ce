// What the command has written to a folder. Only a file that is listed here is ever deleted.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asFields, asList, asTexts, type Fields } from '../base/read';

export const MANIFEST_NAME = '.specsnip-files.json';

/** What tells apart the commands that write to one folder. */
export interface Producer {
  /** The input's name, without its folders. */
  readonly input: string;
  readonly format: string;
  /** For snippet files: the clients. */
  readonly targets?: readonly string[];
  /** The filters that narrowed it to some operations. */
  readonly include?: Fields;
}

export interface FileSet extends Producer {
  /** The digest of each file, by its path in the folder. */
  readonly files: ReadonlyMap<string, string>;
}

/** Git may have changed the line ends. */
export function digestOf(content: string | Uint8Array): string {
  const text = Buffer.from(content).toString('latin1').replaceAll('\r\n', '\n');
  return createHash('sha256').update(text, 'latin1').digest('hex').slice(0, 20);
}

function staysInside(path: string): boolean {
  return !/[\\:\0]/.test(path) && path.split('/').every((name) => name && !name.startsWith('.'));
}

function toFileSet(written: unknown): FileSet {
  const { input, format, targets, include, files } = asFields(written);
  const entries = Object.entries(asFields(files)).filter(([path]) => staysInside(path));
  return {
    input: String(input),
    format: String(format),
    targets: targets === undefined ? undefined : asTexts(targets),
    include: include === undefined ? undefined : asFields(include),
    files: new Map(entries.map(([path, digest]) => [path, String(digest)])),
  };
}

/** `undefined` when it cannot be read, as after a merge conflict. */
export function readManifest(folder: string): FileSet[] | undefined {
  const path = join(folder, MANIFEST_NAME);
  if (!existsSync(path)) return [];
  try {
    return asList(asFields(JSON.parse(readFileSync(path, 'utf8'))).sets).map(toFileSet);
  } catch {
    return undefined;
  }
}

/** In a fixed order, so that it changes only when the files do. */
export function manifestText(sets: readonly FileSet[]): string {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);
  const keyed = sets.map(({ files, ...producer }): [string, object] => [
    JSON.stringify(producer),
    { ...producer, files: Object.fromEntries([...files].sort(byKey)) },
  ]);
  const manifest = { version: 1, sets: keyed.sort(byKey).map(([, set]) => set) };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** Whether the files of a run take the place of those of an earlier one. */
export function supersedes(now: Producer, earlier: Producer): boolean {
  const isAsWide = !now.include || JSON.stringify(now.include) === JSON.stringify(earlier.include);
  const sharesClient = !now.targets || now.targets.some((id) => earlier.targets?.includes(id));
  return now.input === earlier.input && now.format === earlier.format && isAsWide && sharesClient;
}
