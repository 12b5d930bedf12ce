import { fromBase64, toBase64 } from '../../base/bytes';
import type { HarEntry } from '../../inputs/har';
import { looseText } from '../../base/read';
import { unpackBody } from '../../request/mask/content';
import type { FindFile } from '../input/folder';
import { readBytes } from '../input/given-files';
import { toText } from './bytes';
import { bodyOf, headerOf, mediaTypeOf, type Side, SIDES } from './message';

/** The file that holds a body that is not in the entry; `''` when there is none. */
export function bodyFile(entry: HarEntry, side: Side): string {
  const body = bodyOf(entry, side);
  return body.text ? '' : looseText(body._fileName);
}

export function bodyFiles(entry: HarEntry): string[] {
  return [bodyFile(entry, 'request'), bodyFile(entry, 'response')].filter(Boolean);
}

/** Whether `withBodies` has anything to read or to decode. */
export function hasStoredBody(entry: HarEntry): boolean {
  return SIDES.some((side) => {
    const { _fileName, encoding, _encoding } = bodyOf(entry, side);
    return Boolean(_fileName ?? encoding ?? _encoding);
  });
}

async function storedBytes(
  entry: HarEntry,
  side: Side,
  find: FindFile,
): Promise<Uint8Array | undefined> {
  const path = bodyFile(entry, side);
  const file = path && find(path);
  if (file) return readBytes(file, path);
  const { text, encoding, _encoding } = bodyOf(entry, side);
  return (encoding ?? _encoding) === 'base64' ? fromBase64(looseText(text)) : undefined;
}

/** `undefined` when the entry holds the body as it should be shown. */
async function readBody(entry: HarEntry, side: Side, find: FindFile): Promise<object | undefined> {
  const stored = await storedBytes(entry, side, find);
  if (!stored) return undefined;
  const { bytes, compression } = unpackBody(
    stored,
    mediaTypeOf(entry, side),
    headerOf(entry, side, 'content-encoding'),
  );
  if (bytes === stored && !compression && !bodyFile(entry, side)) return undefined;
  const text = toText(bytes);
  const size = side === 'response' ? bytes.length : undefined;
  const body = { ...bodyOf(entry, side), size, _encoding: undefined, _compression: compression };
  // Bytes keep their file's name, for a snippet to read them from.
  if (text === undefined) return { ...body, text: toBase64(bytes), encoding: 'base64' };
  return { ...body, text, encoding: undefined, _fileName: undefined };
}

/** The entry with the bodies that it keeps in files, as far as they can be found, and decompressed. */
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
