import { SpecsnipError, type Warn } from '../base/diagnostics';
import { decodeStrictly, guessEncoding } from './legacy-encodings';
import { MAX_BYTES, tooLarge } from './limits';

export interface TextEncoding {
  /** A label of `TextDecoder`. */
  readonly encoding: string;
  readonly bom: boolean;
  /** The bytes are not valid Unicode, so the text may not be what their author wrote. */
  readonly isGuess: boolean;
}

const SIGNATURES: readonly (readonly [start: string, what: string])[] = [
  ['\x1f\x8b', 'compressed with gzip. Unpack it first'],
  ['PK\x03\x04', 'a ZIP archive. Unpack it first'],
  ['%PDF', 'a PDF file, not JSON or YAML'],
  ['\xff\xfe\0\0', 'UTF-32 text. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32 text. Save it as UTF-8'],
];

// Bytes 0x80 to 0x9f. Node's TextDecoder reads them as Latin-1 in some versions.
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

function startOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 4));
}

/** What the first bytes say. JSON and YAML start in ASCII, so a zero byte shows UTF-16. */
function announcedEncoding(bytes: Uint8Array): Omit<TextEncoding, 'isGuess'> {
  const start = startOf(bytes);
  if (/^(?:\xff\xfe|[^\0]\0[^\0]\0)/.test(start)) {
    return { encoding: 'utf-16le', bom: bytes[0] === 0xff };
  }
  if (/^(?:\xfe\xff|\0[^\0]\0[^\0])/.test(start)) {
    return { encoding: 'utf-16be', bom: bytes[0] === 0xfe };
  }
  return { encoding: 'utf-8', bom: start.startsWith('\xef\xbb\xbf') };
}

/** A byte that means nothing in the encoding gives U+FFFD. */
export function decodeLoosely(bytes: Uint8Array, encoding: string): string {
  const text = new TextDecoder(encoding).decode(bytes);
  if (!encoding.startsWith('windows-')) return text;
  return text.replace(/[\x80-\x9f]/g, (control) =>
    encoding === 'windows-1252' ? WINDOWS_1252[control.charCodeAt(0) - 0x80]! : '\ufffd',
  );
}

export function decode(bytes: Uint8Array): TextEncoding & { text: string } {
  const announced = announcedEncoding(bytes);
  const text = decodeStrictly(bytes, announced.encoding);
  if (text !== undefined) return { ...announced, isGuess: false, text };
  const { bom } = announced;
  const encoding =
    bom || announced.encoding !== 'utf-8' ? announced.encoding : guessEncoding(bytes);
  return { encoding, bom, isGuess: true, text: decodeLoosely(bytes, encoding) };
}

function describeGuess(encoding: string): string {
  return encoding.startsWith('utf-')
    ? `Some bytes are not valid in its encoding, which is guessed to be ${encoding.toUpperCase()}. They are read as U+FFFD.`
    : `It is not UTF-8, so its encoding is a guess: ${encoding}. Save it as UTF-8 to be sure.`;
}

/** The text of a file in any of the encodings that editors and shells write, without its BOM. */
export function decodeText(bytes: Uint8Array, name: string, warn?: Warn): string {
  if (bytes.length > MAX_BYTES) throw tooLarge(name);
  const start = startOf(bytes);
  const what = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (what) throw new SpecsnipError('not-text', `${name}: It is ${what}.`);
  const { text, encoding, isGuess } = decode(bytes);
  if (text.slice(0, 4096).includes('\0')) {
    throw new SpecsnipError('not-text', `${name}: It is a binary file, not JSON or YAML.`);
  }
  if (isGuess) warn?.({ code: 'guessed-encoding', message: `${name}: ${describeGuess(encoding)}` });
  return text;
}
