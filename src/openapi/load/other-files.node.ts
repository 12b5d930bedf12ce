import { logRead } from '../../source/file-stamps.node';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { errorMessage, SpecsnipError } from '../../base/diagnostics';
import { Access } from './access.node';
import { decodeText } from '../../source/encoding';
import { addressOf, type LoadedFile, type LoadedFiles } from './files';
import { MAX_BYTES, MAX_FILES, tooLarge } from '../../source/limits';
import { parseText } from '../../source/parse-text';
import { fetchBytes } from '../../source/read-source.node';
import { isContainer, outwardReferences } from './references';
import { fileSource, webSource } from './sources.node';
import type { LoadOptions } from './types';

function addressesOf(references: Iterable<string>, from: LoadedFile): string[] {
  return [...references].flatMap((each) => addressOf(each, from.base) ?? []);
}

/** A description or a code sample may be kept in a file of its own, as plain text. */
function parsePart(text: string, name: string, options: LoadOptions): unknown {
  if (/\.(?:json|ya?ml)(?:\?|$)/i.test(name)) return parseText(text, name, options.onWarning);
  if (/\.(?:mdx?|txt)(?:\?|$)/i.test(name)) return text;
  try {
    const data = parseText(text, name);
    return isContainer(data) ? data : text;
  } catch (error) {
    if (/\.\w+$/.test(name)) return text;
    throw error;
  }
}

class FileLoader {
  readonly files = new Map<string, LoadedFile | Error>();
  private readonly byRealPath = new Map<string, LoadedFile>();
  private readonly root: LoadedFile;
  private readonly options: LoadOptions;
  private readonly access: Access;
  private bytesRead = 0;
  private filesAsked = 0;

  constructor(root: LoadedFile, options: LoadOptions) {
    this.root = root;
    this.options = options;
    this.access = new Access(root.source.url, options);
    if (root.source.url) this.files.set(root.base, root);
  }

  /** Keeps the file, or why there is none, and gives the files that it refers to in turn. */
  async load(address: string): Promise<string[]> {
    try {
      if (++this.filesAsked > MAX_FILES) throw this.tooMany();
      const file = await this.read(address);
      this.files.set(address, file);
      return addressesOf(outwardReferences(file.data), file);
    } catch (error) {
      if ((error as SpecsnipError).code === 'limit-exceeded') throw error;
      this.files.set(address, new Error(errorMessage(error)));
      return [];
    }
  }

  private tooMany(): SpecsnipError {
    const message = `${this.root.source.name}: It refers to more than the limit of ${MAX_FILES} files.`;
    return new SpecsnipError('limit-exceeded', message);
  }

  private async read(address: string): Promise<LoadedFile> {
    if (address.startsWith('file:')) return this.readFile(address);
    if (!/^https?:/.test(address)) throw new Error('Only files and HTTP addresses are read.');
    this.access.checkRemote(address);
    const fetched = await fetchBytes(address, this.access.checkRemote);
    const source = webSource(fetched, this.options);
    return { source, base: fetched.address, data: this.parse(fetched.bytes, source.name) };
  }

  private readFile(address: string): LoadedFile {
    // Two slashes at the start of a path name a share on another machine.
    if (!/^file:\/\/\/(?!\/)/.test(address)) this.access.checkRemote(address);
    const path = fileURLToPath(address);
    const name = isAbsolute(this.root.source.name) ? path : relative('', path);
    // --watch waits for a part that is missing, too.
    logRead(path);
    const real = this.access.checkFile(path, name);
    // Files are known by their real path, since a symbolic link to its own folder gives endless
    // names.
    const known = this.byRealPath.get(real);
    if (known) return known;
    const source = fileSource(path, name, this.options, real);
    const file = { source, base: address, data: this.parse(source.bytes(), name) };
    this.byRealPath.set(real, file);
    return file;
  }

  private parse(bytes: Uint8Array, name: string): unknown {
    this.bytesRead += bytes.length;
    if (this.bytesRead > MAX_BYTES) {
      throw tooLarge(
        this.root.source.name,
        MAX_BYTES,
        'a document and the files that it refers to',
      );
    }
    return parsePart(decodeText(bytes, name, this.options), name, this.options);
  }
}

/** Loads every file that the references lead to, and those that these refer to in turn. */
export async function loadOtherFiles(
  root: LoadedFile,
  references: Iterable<string>,
  options: LoadOptions,
): Promise<LoadedFiles> {
  const loader = new FileLoader(root, options);
  const asked = new Set(loader.files.keys());
  // Level by level, so that the addresses of one level are fetched together.
  for (let level = addressesOf(references, root); level.length > 0;) {
    const fresh = level.filter((address) => !asked.has(address) && asked.add(address));
    level = (await Promise.all(fresh.map((address) => loader.load(address)))).flat();
  }
  return loader.files;
}
