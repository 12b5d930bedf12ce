import { toBase64 } from '../../base/bytes';
import type { HarEntry } from '../../inputs/har';
import { looseText } from '../../base/read';
import type { FindFile } from '../input/folder';
import { readBytes } from '../input/given-files';
import { toText } from './bytes';
import { bodyOf, type Side } from './message';

/** The file that holds a body that is not in the entry; `''` when there is none. */
export function bodyFile(entry: HarEntry, side: Side): string {
  const body = bodyOf(entry, side);
  return body.text ? '' : looseText(body._fileName);
}

export function bodyFiles(entry: HarEntry): string[] {
  return [bodyFile(entry, 'request'), bodyFile(entry, 'response')].filter(Boolean);
}

async function readBody(entry: HarEntry, side: Side, find: FindFile): Promise<object | undefined> {
  const path = bodyFile(entry, side);
  const file = path && find(path);
  if (!file) return undefined;
  const bytes = await readBytes(file, path);
  const text = toText(bytes);
  const body = { ...bodyOf(entry, side), ...(side === 'response' && { size: bytes.length }) };
  // Bytes keep their file's name, for a snippet to read them from.
  if (text === undefined) return { ...body, text: toBase64(bytes), encoding: 'base64' };
  return { ...body, text, _fileName: undefined };
}

/** The entry with the bodies that it keeps in files, as far as they can be found. */
export async function withBodies(entry: HarEntry, find: FindFile): Promise<HarEntry> {
  const postData = await readBody(entry, 'request', find);
  const content = await readBody(entry, 'response', find);
  if (!postData && !content) return entry;
  return {
    ...entry,
    ...(postData && { request: { ...entry.request, postData } }),
    ...(content && { response: { ...entry.response, content } }),
  } as HarEntry;
}
