// Node gets the library's own decoders, and a browser its built-in ones.
import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { binaryText } from '../base/bytes';
import { SpecsnipError } from '../base/diagnostics';
import { MAX_BYTES, tooLarge } from './limits';
import { createPositionFinder, formatPosition } from './position';

export interface DecodeOptions {
  /** A WHATWG label, for a file without a BOM. */
  readonly encoding?: string;
  /** Ends the error for invalid bytes, where `--encoding` is not the way out. */
  readonly encodingAdvice?: string;
}

const ADVICE = 'Name its encoding, as in --encoding windows-1252 (encoding), or save it as UTF-8.';

const SIGNATURES: readonly (readonly [start: string, what: string])[] = [
  ['\x1f\x8b', 'compressed with gzip. Unpack it first'],
  ['PK\x03\x04', 'a ZIP archive. Unpack it first'],
  ['%PDF', 'a PDF file, not JSON or YAML'],
  ['\xff\xfe\0\0', 'UTF-32 text. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32 text. Save it as UTF-8'],
];

/** The encoding that a file is read in: that of its BOM, else the given one. */
export function encodingOf(bytes: Uint8Array, label = 'utf-8'): string {
  const given = normalizeEncoding(label);
  if (given && given !== 'replacement') return getBOMEncoding(bytes) ?? given;
  const message = `There is no encoding "${label}". Use a WHATWG label, such as windows-1252 or shift_jis.`;
  throw new SpecsnipError('invalid-option', message);
}

/** `file:line:column` of the first invalid byte. */
function placeOfInvalidByte(bytes: Uint8Array, encoding: string, name: string): string {
  const [valid = ''] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1);
  return formatPosition(name, createPositionFinder(valid)(valid.length));
}

/** The text of a file, without its BOM. */
export function decodeText(bytes: Uint8Array, name: string, options: DecodeOptions = {}): string {
  if (bytes.length > MAX_BYTES) throw tooLarge(name);
  const { encodingAdvice = ADVICE } = options;
  const encoding = encodingOf(bytes, options.encoding);
  const start = binaryText(bytes.subarray(0, 4));
  const what = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (what) throw new SpecsnipError('not-text', `${name}: It is ${what}.`);
  if (!encoding.startsWith('utf-16') && bytes.subarray(0, 4096).includes(0)) {
    const advice = encodingAdvice.replace('windows-1252', 'utf-16le');
    const message = `${name}: It is a binary file, or UTF-16 without a BOM. ${advice}`;
    throw new SpecsnipError('not-text', message);
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const place = placeOfInvalidByte(bytes, encoding, name);
    const message = `${place}: It is not valid ${encoding.toUpperCase()}. ${encodingAdvice}`;
    throw new SpecsnipError('not-text', message);
  }
}
