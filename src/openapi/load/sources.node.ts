import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { SpecsnipError, type Warn } from '../../base/diagnostics';
import { type DecodeOptions, decodeText } from '../../source/encoding';
import { shownAddress } from '../../source/address';
import type { LoadedFile } from './files';
import type { Source } from './origin';
import { parseInput } from '../../inputs/formats';
import { fetchBytes, fileChanged, fileError, readFileBytes } from '../../source/read-source.node';
import { fileStamp, logRead } from '../../source/file-stamps.node';
import { mayReferOutward } from './references';

/** The file that the user named, parsed but not yet known to be OpenAPI. */
export interface RootFile extends LoadedFile {
  /** `false` when its text shows that every `$ref` is local. */
  readonly mayReferOutward: boolean;
  /** Of its text. */
  readonly length: number;
}

export type ReadOptions = DecodeOptions & { readonly onWarning?: Warn };

type ReadableSource = Source & Required<Pick<Source, 'text' | 'bytes'>>;

function sourceOf(
  name: string,
  url: string | undefined,
  bytes: () => Uint8Array,
  { encoding }: DecodeOptions,
): ReadableSource {
  return { name, url, bytes, encoding, text: () => decodeText(bytes(), name, { encoding }) };
}

/** `real` is where `path` leads, when that is known. */
export function fileSource(
  path: string,
  name: string,
  options: DecodeOptions,
  real = path,
): ReadableSource {
  let first: string | undefined;
  const read = (): Uint8Array => {
    first ??= fileStamp(real);
    const bytes = readFileBytes(real, name);
    if (fileStamp(real) !== first) throw fileChanged(name);
    return bytes;
  };
  return sourceOf(name, pathToFileURL(path).href, read, options);
}

export function webSource(
  fetched: { bytes: Uint8Array; address: string },
  options: DecodeOptions,
): ReadableSource {
  const url = shownAddress(fetched.address);
  return sourceOf(url, url, () => fetched.bytes, options);
}

export function workingFolderUrl(): string {
  return pathToFileURL('./').href;
}

function parseRoot(source: ReadableSource, base: string, options: ReadOptions): RootFile {
  const text = decodeText(source.bytes(), source.name, options);
  const data = parseInput(text, source.name, options.onWarning);
  return { source, base, data, mayReferOutward: mayReferOutward(text), length: text.length };
}

/** For bytes that cannot be read twice, such as those of standard input. */
export function rootFromBytes(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions = {},
): RootFile {
  return parseRoot(
    sourceOf(name, undefined, () => bytes, options),
    workingFolderUrl(),
    options,
  );
}

/** Reads and parses a path, a `file:` URL or an `http(s):` URL. */
export async function readRoot(location: string, options: ReadOptions = {}): Promise<RootFile> {
  if (/^https?:\/\//i.test(location)) {
    if (!URL.canParse(location)) {
      throw new SpecsnipError('fetch-error', `${shownAddress(location)}: It is not a valid URL.`);
    }
    const fetched = await fetchBytes(new URL(location).href.replace(/#.*/, ''));
    const source = webSource(fetched, options);
    return parseRoot(source, fetched.address, options);
  }
  const name = location.startsWith('file://') ? fileURLToPath(location) : location;
  // --watch waits for a file that is missing, too.
  logRead(name);
  if (isPipe(name)) return rootFromBytes(readFileBytes(name, name), name, options);
  const source = fileSource(resolve(name), name, options);
  return parseRoot(source, source.url!, options);
}

function isPipe(path: string): boolean {
  try {
    return !statSync(path).isFile();
  } catch (error) {
    throw fileError(error, path);
  }
}
