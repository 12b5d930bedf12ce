// Splices go into a file's own bytes, so that those which no text can carry stay too.
import { concatenate, utf8Bytes } from '../../base/bytes';
import { decodeLoosely, type TextEncoding } from '../encoding';
import type { Splice } from './lines';

const codePages = new Map<string, Map<string, readonly number[]>>();

/** The bytes of each character past ASCII. There is no encoder to ask, so it asks the decoder. */
function codePage(encoding: string): Map<string, readonly number[]> {
  const known = codePages.get(encoding);
  if (known) return known;
  const page = new Map<string, readonly number[]>();
  const learn = (...bytes: number[]): void => {
    const character = decodeLoosely(Uint8Array.from(bytes), encoding);
    if (/^[^\0-\x9f\ufffd]$/.test(character) && !page.has(character)) page.set(character, bytes);
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    learn(lead);
    if (encoding.startsWith('windows-')) continue;
    for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail);
  }
  codePages.set(encoding, page);
  return page;
}

/** Tells the characters past ASCII that have to be escaped. Valid Unicode has none. */
export function lackingIn(saved: TextEncoding): ((character: string) => boolean) | undefined {
  if (!saved.isGuess) return undefined;
  if (saved.encoding.startsWith('utf-')) return (character) => character === '\ufffd';
  return (character) => !codePage(saved.encoding).has(character);
}

function encode(text: string, encoding: string): Uint8Array {
  if (encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let at = 0; at < text.length; at++) {
      view.setUint16(at * 2, text.charCodeAt(at), encoding === 'utf-16le');
    }
    return new Uint8Array(view.buffer);
  }
  if (encoding === 'utf-8' || !/[^\0-\x7f]/.test(text)) return utf8Bytes(text);
  const page = codePage(encoding);
  return Uint8Array.from([...text].flatMap((each) => page.get(each) ?? each.charCodeAt(0)));
}

/** Maps rising offsets in the text to those in its bytes. */
function byteFinder(bytes: Uint8Array, saved: TextEncoding): (offset: number) => number {
  const { encoding, bom } = saved;
  if (encoding.startsWith('windows-')) return (offset) => offset;
  if (encoding.startsWith('utf-16')) return (offset) => (offset + Number(bom)) * 2;
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  let at = bom ? 3 : 0;
  let decoded = 0;
  return (offset) => {
    while (decoded < offset && at < bytes.length) {
      // Bytes give at most one character each, and one more for a broken sequence that they end.
      const chunk = bytes.subarray(at, at + Math.max(offset - decoded - 1, 1));
      decoded += decoder.decode(chunk, { stream: true }).length;
      at += chunk.length;
    }
    return decoded > offset ? at - 1 : at;
  };
}

/** The splices are in order, and count in the decoded text. */
export function spliceBytes(
  bytes: Uint8Array,
  saved: TextEncoding,
  splices: readonly Splice[],
): Uint8Array {
  const inBytes = byteFinder(bytes, saved);
  const pieces: Uint8Array[] = [];
  let copied = 0;
  for (const { start, end, text } of splices) {
    pieces.push(bytes.subarray(copied, inBytes(start)), encode(text, saved.encoding));
    copied = inBytes(end);
  }
  return concatenate([...pieces, bytes.subarray(copied)]);
}
