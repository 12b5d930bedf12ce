// Which bodies can be searched for secrets.
import { binaryText, utf8Text } from '../../base/bytes';
import { compressionsOf, decompress } from '../../base/decompress';
import { isWide } from './utf16';

/** How much of a body tells what it is. */
export const HEAD = 1024;

// A NUL that ends a line or the text closes a frame, as in STOMP.
const CONTROL = /[\x01-\x08\x0e-\x1a]|\0(?!\r?$)/m;
const TEXT_TYPE = /^text\/|json|xml\b|script|urlencoded|yaml|graphql/i;
const MEDIA_TYPE = /^(?:image|font|audio|video)\/|^application\/(?:[\w.-]*font|ogg|mp4)/i;
const MEDIA_START = /^(?:\x89PNG|\xff\xd8\xff|GIF8|wOF[F2]|RIFF|[^]{4}ftyp)/;
const ARCHIVE_START = /^(?:PK\x03\x04|\x1f[\x8b\ufffd]\x08)/;
const PART_TYPE = /^content-type:[ \t]*(\S+)/gim;

/** An image, a font, sound or video, which is kept as it is. `head` is the start of its bytes. */
export function isMedia(head: string, mediaType: string): boolean {
  if (ARCHIVE_START.test(head) || !CONTROL.test(head)) return false;
  return MEDIA_TYPE.test(mediaType) || MEDIA_START.test(head);
}

/** Whether a body, or the start of one, is in a binary format that could hide a secret. */
export function isOpaque(text: string, mediaType: string): boolean {
  if (/^multipart\//i.test(mediaType)) {
    const isUnknown = ([, type = '']: string[]): boolean =>
      !TEXT_TYPE.test(type) && !MEDIA_TYPE.test(type);
    return CONTROL.test(text) && [...text.matchAll(PART_TYPE)].some(isUnknown);
  }
  const head = text.slice(0, HEAD);
  if (ARCHIVE_START.test(head) || head.startsWith('%PDF-')) return true;
  if (!CONTROL.test(head) || isWide(head) || isMedia(head, mediaType)) return false;
  // A script may hold a control character, but compressed bytes hold many.
  return !TEXT_TYPE.test(mediaType) || head.split(CONTROL).length > head.length / 50;
}

/** The `Content-Encoding` that the bytes still have. Recorders store them as they came, or decoded. */
function compressionOf(bytes: Uint8Array, mediaType: string, stated: string): string {
  const head = binaryText(bytes.subarray(0, HEAD));
  // Under any other type, gzip may be what was asked for, as with a `.tar.gz`.
  const isExpected = mediaType === '' || TEXT_TYPE.test(mediaType);
  const names = compressionsOf(stated);
  if (head.startsWith('\x1f\x8b')) return names.join(', ') || (isExpected ? 'gzip' : '');
  if (names.length === 0 || names.at(-1) === 'gzip' || isWide(head)) return '';
  const isPlain = CONTROL.test(head) ? MEDIA_START.test(head) : utf8Text(bytes) !== undefined;
  return isPlain ? '' : names.join(', ');
}

/** A body without its compression. One that cannot be undone is given back, with its name. */
export function unpackBody(
  bytes: Uint8Array,
  mediaType: string,
  contentEncoding: string,
): { bytes: Uint8Array; compression?: string } {
  const compression = compressionOf(bytes, mediaType, contentEncoding);
  const unpacked = compression ? decompress(bytes, compression) : bytes;
  if (unpacked) return { bytes: unpacked };
  const head = binaryText(bytes.subarray(0, HEAD));
  // Otherwise the header is stale, and the bytes are an image or text in another encoding.
  const isPacked = ARCHIVE_START.test(head) || (TEXT_TYPE.test(mediaType) && CONTROL.test(head));
  return isPacked ? { bytes, compression } : { bytes };
}

/** Bytes that are not UTF-8 count as text only where their type says so. */
export function isTextType(mediaType: string): boolean {
  return TEXT_TYPE.test(mediaType) || /^multipart\//i.test(mediaType);
}
