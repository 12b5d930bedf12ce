// JSON Schema's `contentEncoding`.
import { toBase64, utf8Bytes } from '../../base/bytes';
import { asText, type Fields } from '../../base/read';
import type { Hint } from './field';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

function digits(text: string, radix: number, width: number): string {
  return Array.from(utf8Bytes(text), (byte) => byte.toString(radix).padStart(width, '0')).join('');
}

function base32(text: string): string {
  const letters = digits(text, 2, 8).replace(
    /.{1,5}/g,
    (bits) => BASE32[parseInt(bits.padEnd(5, '0'), 2)]!,
  );
  return letters.padEnd(Math.ceil(letters.length / 8) * 8, '=');
}

const ENCODERS = new Map<string | undefined, (text: string) => string>([
  ['base64', (text) => toBase64(utf8Bytes(text))],
  ['base64url', (text) => toBase64(utf8Bytes(text)).replaceAll('+', '-').replaceAll('/', '_')],
  ['base32', base32],
  ['base16', (text) => digits(text, 16, 2).toUpperCase()],
  ['hex', (text) => digits(text, 16, 2)],
]);

/** The text as it is, for an encoding that leaves ASCII alone or is not known. */
export function encoded(text: string, encoding: unknown): string {
  return ENCODERS.get(asText(encoding)?.toLowerCase())?.(text) ?? text;
}

export function hintForEncoding({ contentEncoding, contentMediaType }: Fields): Hint | undefined {
  if (!ENCODERS.has(asText(contentEncoding)?.toLowerCase())) return undefined;
  return ({ variant, minLength }) => {
    const isJson = String(contentMediaType).includes('json');
    // Twelve bytes need no padding in Base64, over which its decoders disagree.
    const text = variant > 0 ? `Hello, world ${variant + 1}` : isJson ? '{}' : 'Hello, world';
    const long = text.padEnd(Math.ceil(minLength / 4) * 3, ' ');
    return [text, long, 'Hi!'].map((each) => encoded(each, contentEncoding));
  };
}
