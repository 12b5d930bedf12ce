import { fromBase64, toBase64, utf8Bytes, utf8Text } from '../../base/bytes';

export const SHORTEST_BASE64 = 16;

/** Of either alphabet, with or without padding. `undefined` when the bytes are not text. */
export function base64Text(encoded: string): string | undefined {
  const bytes = fromBase64(encoded.replaceAll('-', '+').replaceAll('_', '/').replace(/=+$/, ''));
  const text = bytes && utf8Text(bytes);
  return text === undefined || /[\x01-\x08\x0e-\x1a]/.test(text) ? undefined : text;
}

export function encodeLike(original: string, text: string): string {
  const encoded = toBase64(utf8Bytes(text));
  const isUrlSafe = /[_-]/.test(original);
  const spelt = isUrlSafe ? encoded.replaceAll('+', '-').replaceAll('/', '_') : encoded;
  const isPadded = original.endsWith('=') || (original.length % 4 === 0 && !isUrlSafe);
  return isPadded ? spelt : spelt.replace(/=+$/, '');
}
