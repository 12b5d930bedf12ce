import { SpecsnipError } from '../base/diagnostics';
import { MAX_BYTES, tooLarge } from './limits';

export interface TextEncoding {
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly bom: boolean;
}

const SIGNATURES: readonly (readonly [start: string, what: string])[] = [
  ['\x1f\x8b', 'compressed with gzip. Unpack it first'],
  ['PK\x03\x04', 'a ZIP archive. Unpack it first'],
  ['%PDF', 'a PDF file, not JSON or YAML'],
  ['\xff\xfe\0\0', 'UTF-32 text. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32 text. Save it as UTF-8'],
];

// Bytes 0x80 to 0x9f. Node's TextDecoder reads them as Latin-1 in some versions.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function startOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 4));
}

/** What the first bytes say. JSON and YAML start in ASCII, so a zero byte shows UTF-16. */
function announcedEncoding(bytes: Uint8Array): TextEncoding {
  const start = startOf(bytes);
  if (/^(?:\xff\xfe|[^\0]\0[^\0]\0)/.test(start)) {
    return { encoding: 'utf-16le', bom: bytes[0] === 0xff };
  }
  if (/^(?:\xfe\xff|\0[^\0]\0[^\0])/.test(start)) {
    return { encoding: 'utf-16be', bom: bytes[0] === 0xfe };
  }
  return { encoding: 'utf-8', bom: start.startsWith('\xef\xbb\xbf') };
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);
}

function decode(bytes: Uint8Array): TextEncoding & { text: string } {
  const announced = announcedEncoding(bytes);
  try {
    const text = new TextDecoder(announced.encoding, { fatal: true }).decode(bytes);
    return { ...announced, text };
  } catch {
    // Text in a legacy code page has no valid multi-byte sequence; damaged UTF-8 has some.
    const text = new TextDecoder(announced.encoding).decode(bytes);
    const isLegacy = announced.encoding === 'utf-8' && !/[^\0-\x7f\ufffd]/.test(text);
    if (announced.bom || !isLegacy) return { ...announced, text };
    return { encoding: 'windows-1252', bom: false, text: decodeWindows1252(bytes) };
  }
}

/** The text of a file in any of the encodings that editors and shells write, without its BOM. */
export function decodeText(bytes: Uint8Array, name: string): string {
  if (bytes.length > MAX_BYTES) throw tooLarge(name);
  const start = startOf(bytes);
  const what = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (what) throw new SpecsnipError('not-text', `${name}: It is ${what}.`);
  const { text } = decode(bytes);
  if (!text.slice(0, 4096).includes('\0')) return text;
  throw new SpecsnipError('not-text', `${name}: It is a binary file, not JSON or YAML.`);
}

export function detectEncoding(bytes: Uint8Array): TextEncoding {
  const { encoding, bom } = decode(bytes);
  return { encoding, bom };
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) {
    view.setUint16(at * 2, text.charCodeAt(at), littleEndian);
  }
  return new Uint8Array(view.buffer);
}

function encodeWindows1252(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const special = code > 0xff ? WINDOWS_1252.indexOf(text[at]!) : -1;
    if (code > 0xff && special < 0) return undefined;
    bytes[at] = special < 0 ? code : 0x80 + special;
  }
  return bytes;
}

/** Bytes to save a file as it was saved before. Text that its code page lacks makes it UTF-8. */
export function encodeText(text: string, { encoding, bom }: TextEncoding): Uint8Array {
  const whole = bom ? `\ufeff${text}` : text;
  if (encoding.startsWith('utf-16')) return encodeUtf16(whole, encoding === 'utf-16le');
  const legacy = encoding === 'windows-1252' ? encodeWindows1252(whole) : undefined;
  return legacy ?? new TextEncoder().encode(whole);
}
