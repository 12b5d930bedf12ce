import { getBOMEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { utf16fromString } from '@exodus/bytes/utf16.js';
import { utf8fromString } from '@exodus/bytes/utf8.js';
import { SpecsnipError } from '../../base/diagnostics';
import { remembered } from '../../base/remembered';
import { encodingOf } from '../encoding';

const MULTI_BYTE = /^(?:big5|euc-|gb|iso-2022-jp|shift_jis)/;

function encoderOf(encoding: string): (text: string) => Uint8Array {
  if (encoding === 'utf-8') return utf8fromString;
  if (encoding === 'utf-16le') return (text) => utf16fromString(text, 'uint8-le');
  if (encoding === 'utf-16be') return (text) => utf16fromString(text, 'uint8-be');
  return (MULTI_BYTE.test(encoding) ? createMultibyteEncoder : createSinglebyteEncoder)(encoding);
}

/** Writes a file's changed text as the file was saved: in its encoding, and with its BOM. */
export class FileEncoding {
  /** Tells the characters that have to be escaped. Unicode has none. */
  readonly lacks?: (character: string) => boolean;
  private readonly name: string;
  private readonly original: Uint8Array;
  private readonly encoding: string;
  private readonly bom: string;

  constructor(name: string, original: Uint8Array, label?: string) {
    this.name = name;
    this.original = original;
    this.encoding = encodingOf(original, label);
    this.bom = getBOMEncoding(original) ? '\ufeff' : '';
    if (!this.encoding.startsWith('utf-')) this.lacks = remembered((each) => !this.tryEncode(each));
  }

  get isPlainUtf8(): boolean {
    return this.encoding === 'utf-8' && !this.bom;
  }

  /**
   * Some encodings have two spellings of one character. A file that uses the rarer one is refused,
   * since saving it would change bytes that are not ours.
   */
  encode(text: string, originalText: string): Uint8Array {
    if (text === originalText) return this.original;
    const bytes = this.tryEncode(text);
    if (bytes && (!this.lacks || this.isOriginal(this.tryEncode(originalText)))) return bytes;
    const message = `${this.name}: It cannot be written back in ${this.encoding} without other changes. Save it as UTF-8 first.`;
    throw new SpecsnipError('cannot-annotate', message);
  }

  private isOriginal(bytes?: Uint8Array): boolean {
    const { original } = this;
    return bytes?.length === original.length && bytes.every((byte, at) => byte === original[at]);
  }

  /** `undefined` unless the bytes read as the same text: Shift_JIS writes a yen sign as `\`. */
  private tryEncode(text: string): Uint8Array | undefined {
    try {
      const bytes = encoderOf(this.encoding)(this.bom + text);
      return !this.lacks || new TextDecoder(this.encoding).decode(bytes) === text
        ? bytes
        : undefined;
    } catch {
      return undefined;
    }
  }
}
