// What a recording lost of a body, which its snippet therefore cannot send.
import { utf8Bytes } from '../../base/bytes';
import type { Warn } from '../../base/diagnostics';
import { asNumber, type Fields, looseText } from '../../base/read';
import type { Body, Pair } from '../../request/model';
import { textMatches } from '../../request/text';
import { isMangled } from '../shared/multipart-text';
import { isSigned } from '../shared/signature';
import type { HarPair } from './types';

/** What the request says of its body. */
export interface Declared {
  readonly contentType: string | undefined;
  /** From `Content-Length`. */
  readonly length: number | undefined;
  /** Something says that there was a body. */
  readonly hasBody: boolean;
  readonly isCompressed: boolean;
  readonly isSigned: boolean;
}

const COMPRESSION = /^\s*(?:(?:x-)?gzip|deflate|br|zstd|compress)\b/i;

export function declaredBody(
  request: Fields,
  headers: readonly HarPair[],
  query: readonly Pair[],
): Declared {
  let contentType: string | undefined;
  let length: number | undefined;
  let isChunked = false;
  let isCompressed = false;
  for (const { name, value } of headers) {
    const key = name.toLowerCase();
    if (key === 'content-type') contentType ??= value;
    else if (key === 'content-length') length = asNumber(value);
    else if (key === 'content-encoding') isCompressed = COMPRESSION.test(value);
    else if (key === 'transfer-encoding') isChunked = true;
  }
  // Some tools count the headers of a GET as its body.
  const size =
    length ?? (/^(?:GET|HEAD)$/i.test(looseText(request.method)) ? 0 : asNumber(request.bodySize));
  return {
    contentType,
    length,
    hasBody: isChunked || (size ?? 0) > 0,
    isCompressed,
    isSigned: request.postData != null && (isSigned(headers) || isSigned(query)),
  };
}

/** Browsers record a compressed body decoded, and leave its `Content-Encoding` standing. */
export function wasDecoded(body: Body, { isCompressed }: Declared): boolean {
  if (!isCompressed || body.kind === 'file' || body.kind === 'none') return false;
  return body.kind !== 'text' || !textMatches(body.text, /[\0-\x08\x1f\ufffd]/);
}

function lossOf(text: string, body: Body, declared: Declared): string | undefined {
  const { length, isCompressed } = declared;
  const hasGaps = text.includes('\ufffd');
  if (!hasGaps && !isCompressed && (length === undefined || body.kind !== 'text')) return undefined;
  const size = utf8Bytes(text).length;
  if (size === length) return undefined;
  if (hasGaps || (isCompressed && isMangled(text))) return 'Its bytes were mangled into text';
  if (isCompressed && declared.isSigned) return 'It was signed in its compressed form';
  // Masking and decompression change the length too.
  if (length === undefined || isCompressed || text.includes('YOUR_')) return undefined;
  if (size < length) return `Only ${size} of its ${length} bytes were kept`;
  return text.length === length ? 'Its bytes were not UTF-8, but were stored as such' : undefined;
}

/** `text` is what was recorded, if anything, and `body` what it was read as. */
export function warnOfLosses(
  text: string,
  body: Body,
  declared: Declared,
  pointer: string,
  warn: Warn,
): void {
  if (body.kind === 'none') {
    if (!declared.hasBody) return;
    const size = declared.length ? ` of ${declared.length} bytes` : '';
    const message = `The request had a body${size} that was not recorded, so the snippet sends none.`;
    return warn({ code: 'unrecorded-body', message, pointer });
  }
  if (body.kind === 'multipart') {
    // With only `params`, a file name is how a HAR asks for an upload.
    for (const part of text === '' ? [] : body.parts) {
      if (part.kind !== 'file' || part.content !== undefined) continue;
      const message = `The content of ${JSON.stringify(part.path)} was not recorded, so the snippet reads that file.`;
      warn({ code: 'unrecorded-body', message, pointer });
    }
    if (!body.parts.some((part) => part.kind === 'field' && textMatches(part.value, /\ufffd/)))
      return;
  }
  const loss = lossOf(text, body, declared);
  if (loss === undefined) return;
  const message = `The body was not recorded as it was sent. ${loss}, so the snippet sends other bytes.`;
  warn({ code: 'mangled-body', message, pointer });
}
