import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { SpecsnipError, type Warn } from '../../base/diagnostics';
import { decodeText } from '../../source/encoding';
import type { LoadedFile } from './files';
import type { Source } from './origin';
import { parseInput } from '../../inputs/formats';
import {
  fetchBytes,
  fileError,
  readFileBytes,
  withoutCredentials,
} from '../../source/read-source.node';
import { mayReferOutward } from './references';

/** The file that the user named, parsed but not yet known to be OpenAPI. */
export interface RootFile extends LoadedFile {
  /** `false` when its text shows that every `$ref` is local. */
  readonly mayReferOutward: boolean;
  /** Of its text. */
  readonly length: number;
}

export function fileSource(path: string, name: string): Required<Source> {
  const text = (): string => decodeText(readFileBytes(path, name), name);
  return { name, url: pathToFileURL(path).href, text };
}

export function webSource(fetched: { bytes: Uint8Array; address: string }): Required<Source> {
  const url = withoutCredentials(fetched.address);
  return { name: url, url, text: () => decodeText(fetched.bytes, url) };
}

export function workingFolderUrl(): string {
  return pathToFileURL('./').href;
}

function parseRoot(source: Source, text: string, base: string, warn?: Warn): RootFile {
  const data = parseInput(text, source.name, warn);
  return { source, base, data, mayReferOutward: mayReferOutward(text), length: text.length };
}

/** For bytes that cannot be read twice, such as those of standard input. */
export function rootFromBytes(bytes: Uint8Array, name: string, warn?: Warn): RootFile {
  const text = (): string => decodeText(bytes, name);
  return parseRoot({ name, text }, text(), workingFolderUrl(), warn);
}

/** Reads and parses a path, a `file:` URL or an `http(s):` URL. */
export async function readRoot(location: string, warn?: Warn): Promise<RootFile> {
  if (/^https?:\/\//i.test(location)) {
    if (!URL.canParse(location)) {
      throw new SpecsnipError('fetch-error', `${location}: It is not a valid URL.`);
    }
    const fetched = await fetchBytes(new URL(location).href.replace(/#.*/, ''));
    const source = webSource(fetched);
    return parseRoot(source, source.text(), fetched.address, warn);
  }
  const name = location.startsWith('file://') ? fileURLToPath(location) : location;
  if (isPipe(name)) return rootFromBytes(readFileBytes(name, name), name, warn);
  const source = fileSource(resolve(name), name);
  return parseRoot(source, source.text(), source.url, warn);
}

function isPipe(path: string): boolean {
  try {
    return !statSync(path).isFile();
  } catch (error) {
    throw fileError(error, path);
  }
}
