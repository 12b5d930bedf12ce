import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SpecsnipError } from '../../base/diagnostics';
import { shownAddress } from '../../source/address';
import { fileError } from '../../source/read-source.node';
import type { LoadOptions } from './types';

function refusal(message: string): SpecsnipError {
  return new SpecsnipError('ref-refused', message);
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** What the references of one document may reach: by default, its own folder tree. */
export class Access {
  private readonly rootUrl: string | undefined;
  private readonly options: LoadOptions;

  /** An object and standard input have no address, and so no folder. */
  constructor(rootUrl: string | undefined, options: LoadOptions) {
    this.rootUrl = rootUrl;
    this.options = options;
  }

  readonly checkRemote = (address: string): void => {
    if (this.options.allowRemoteRefs) return;
    const { rootUrl } = this;
    const plain = shownAddress(address);
    // A server may decode an escaped slash, and then leave the folder.
    const isPlain = !/%2f|%5c/i.test(new URL(plain).pathname);
    if (rootUrl && isPlain && plain.startsWith(new URL('.', rootUrl).href)) return;
    throw refusal(
      `${plain} is on the network. Allow that with --allow-remote-refs (allowRemoteRefs).`,
    );
  };

  /** Gives the real path of a file that may be read. */
  checkFile(path: string, name: string): string {
    // First by name, so that no message tells whether a file outside exists.
    this.checkInside(path, name, (folder) => folder);
    try {
      const real = realpathSync(path);
      this.checkInside(real, name, realpathSync);
      // Reading a device or a pipe may never end.
      if (!statSync(real).isFile()) throw refusal(`${name}: It is not a regular file.`);
      return real;
    } catch (error) {
      throw fileError(error, name);
    }
  }

  private checkInside(path: string, name: string, resolve: (folder: string) => string): void {
    if (this.options.allowOutsideRefs) return;
    const { rootUrl } = this;
    if (rootUrl && isInside(resolve(dirname(fileURLToPath(rootUrl))), path)) return;
    const problem = rootUrl
      ? `${name} is outside the document's folder`
      : `${name} is a file, and a document that is not read from one has no folder of its own`;
    throw refusal(`${problem}. Allow that with --allow-outside-refs (allowOutsideRefs).`);
  }
}
