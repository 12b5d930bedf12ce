// What the command has written to a folder. Only a file listed here is ever replaced or deleted.
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { asFields, asList, asText, asTexts, type Fields } from '../base/read';

export const RECORD_NAME = '.specsnip-files.json';
export const INDEX = /(?:^|[\\/])index\.mdx?$/;

/** The files that one command made of one input. */
export interface FileSet {
  /** The input's name, without its folders. */
  readonly input: string;
  /** Its URL, or its path from the output folder. Standard input and older records have none. */
  readonly source?: string;
  readonly format: string;
  /** For snippet files: the clients. */
  readonly targets?: readonly string[];
  /** The filters that narrowed it to some operations. */
  readonly include?: Fields;
  /** The digest of each file, by its path in the folder. */
  readonly files: ReadonlyMap<string, string>;
}

/** Git may have changed the line ends. */
export function digestOf(content: string | Uint8Array): string {
  const text = Buffer.from(content).toString('latin1').replaceAll('\r\n', '\n');
  // Loading it takes long, and only a folder needs it.
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  return createHash('sha256').update(text, 'latin1').digest('hex').slice(0, 20);
}

function staysInside(path: string): boolean {
  return !/[\\:\0]/.test(path) && path.split('/').every((name) => name && !name.startsWith('.'));
}

function toFileSet(written: unknown): FileSet {
  const { input, source, format, targets, include, files } = asFields(written);
  const entries = Object.entries(asFields(files)).filter(([path]) => staysInside(path));
  return {
    input: String(input),
    source: asText(source),
    format: String(format),
    targets: targets === undefined ? undefined : asTexts(targets),
    include: include === undefined ? undefined : asFields(include),
    files: new Map(entries.map(([path, digest]) => [path, String(digest)])),
  };
}

/** `undefined` when it cannot be read, as after a merge conflict. */
export function readRecord(folder: string): FileSet[] | undefined {
  const path = join(folder, RECORD_NAME);
  if (!existsSync(path)) return [];
  try {
    const { sets } = asFields(JSON.parse(new TextDecoder().decode(readFileSync(path))));
    return lstatSync(path).isFile() ? asList(sets).map(toFileSet) : undefined;
  } catch {
    return undefined;
  }
}

/** In a fixed order, so that it changes only when the files do. */
export function recordText(sets: readonly FileSet[]): string {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);
  const keyed = sets.map(({ files, ...producer }): [string, object] => [
    JSON.stringify(producer),
    { ...producer, files: Object.fromEntries([...files].sort(byKey)) },
  ]);
  const record = { version: 1, sets: keyed.sort(byKey).map(([, set]) => set) };
  return `${JSON.stringify(record, null, 2)}\n`;
}

/**
 * Many documents are called openapi.yaml, so a name proves nothing. Where the earlier source is
 * unknown or has moved, the two must also have made a file in common.
 */
function isSameInput(now: FileSet, earlier: FileSet, folder: string): boolean {
  const { input, source, files } = earlier;
  if (source !== undefined && source === now.source) return true;
  if (source && (source.includes('://') || existsSync(resolve(folder, source)))) return false;
  const isShared = (path: string): boolean => now.files.has(path) && !INDEX.test(path);
  return input === now.input && [...files.keys()].some(isShared);
}

/** Whether the files of a run take the place of those of an earlier one. */
export function supersedes(now: FileSet, earlier: FileSet, folder: string): boolean {
  const isAsWide = !now.include || JSON.stringify(now.include) === JSON.stringify(earlier.include);
  const sharesClient = !now.targets || now.targets.some((id) => earlier.targets?.includes(id));
  return (
    now.format === earlier.format && isAsWide && sharesClient && isSameInput(now, earlier, folder)
  );
}
