import { realpathSync } from 'node:fs';
import { readFileBytes } from '../../source/read-source.node';
import { isAbsolute, relative, resolve } from 'node:path';
import type { Body } from '../../request/model';
import { sampleFile } from './sample-files.node';

export interface Upload {
  readonly path: string;
  readonly mediaType?: string;
}

export function uploadsOf(body: Body): Upload[] {
  if (body.kind === 'file') return [body];
  if (body.kind !== 'multipart') return [];
  return body.parts.flatMap((part) =>
    part.kind === 'file' ? { path: part.path, mediaType: part.contentType } : [],
  );
}

export function staysWithin(folder: string, path: string): boolean {
  const way = relative(folder, resolve(folder, path));
  return way !== '' && !isAbsolute(way) && !/^\.\.(?:$|[\\/])/.test(way);
}

/** The files that samples upload: the user's where there is one, else one that is made. */
export class Uploads {
  private readonly userText: string;
  private readonly unread: ReadonlySet<string>;

  /** A path that these options of the user's name may lie anywhere. */
  constructor(options: unknown, unread: ReadonlySet<string>) {
    this.unread = unread;
    this.userText = JSON.stringify(options, (_, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
  }

  isNamedByUser(path: string): boolean {
    return !this.unread.has(path) && this.userText.includes(JSON.stringify(path).slice(1));
  }

  /** A document alone cannot have a hidden file sent, or one from outside the working folder. */
  read({ path, mediaType }: Upload): Uint8Array {
    try {
      const isOpen = !/(?:^|[\\/])\.[^\\/.]/.test(path) && staysWithin('.', realpathSync(path));
      if ((isOpen && !this.unread.has(path)) || this.isNamedByUser(path))
        return readFileBytes(path, path);
    } catch {
      // It is missing.
    }
    return sampleFile(path, mediaType);
  }
}
