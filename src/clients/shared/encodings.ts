import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import type { Context, Limit } from '../types';
import { findHeader } from './pairs';

/** The compressions that `Accept-Encoding` names. A variable or `*` is taken for gzip. */
export function declaredEncodings(request: PreparedRequest): string[] {
  if (!request.compressed) return [];
  const declared = displayText(findHeader(request, 'accept-encoding') ?? '').toLowerCase();
  return declared.match(/\b(?:gzip|deflate|br|zstd)\b/g) ?? ['gzip'];
}

/** The response to a HEAD names its encoding, but has no bytes to decode. */
export function decodesResponse(request: PreparedRequest, context: Context): boolean {
  return (
    request.compressed && request.method !== 'HEAD' && (context.showResponse || context.checkStatus)
  );
}

/** Servers prefer gzip to deflate, and the newer encodings to both. */
export const GZIP_ONLY: Limit = {
  name: 'gzip-only',
  message: 'This snippet decodes gzip, but no other encoding that Accept-Encoding allows.',
  applies(request, context) {
    if (!decodesResponse(request, context)) return false;
    const names = declaredEncodings(request);
    return !names.includes('gzip') || names.includes('br') || names.includes('zstd');
  },
};

export const NO_ZSTD: Limit = {
  name: 'no-zstd',
  message: 'This snippet cannot decode zstd, which Accept-Encoding allows.',
  applies: (request, context) =>
    decodesResponse(request, context) && declaredEncodings(request).includes('zstd'),
};
