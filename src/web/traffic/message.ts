import type { HarEntry, HarPair } from '../../inputs/har';
import { asFields, asList, type Fields, looseText } from '../../base/read';
import { displayText } from '../../request/text';
import { encodeForm, parseQuery } from '../../request/url';
import { fromBase64 } from '../../base/bytes';
import { toText } from './bytes';

export const SIDES = ['request', 'response'] as const;
export type Side = (typeof SIDES)[number];

export interface Content {
  readonly mediaType: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Only when the bytes are text. */
  readonly text: string | undefined;
}

// A HAR is read as it comes: none of its members is trusted to be there, or to have its type.

export function messageOf(entry: HarEntry, side: Side): Fields {
  return asFields(asFields(entry)[side]);
}

export function pairsOf(list: unknown): HarPair[] {
  return asList(list)
    .map(asFields)
    .map(({ name, value }) => ({ name: looseText(name), value: looseText(value) }));
}

export function queryOf(url: string): HarPair[] {
  return pairsOf(parseQuery(/^[^?#]*\?([^#]*)/.exec(url)?.[1] ?? ''));
}

/** A request's `postData`, or a response's `content`. */
export function bodyOf(entry: HarEntry, side: Side): Fields {
  return asFields(messageOf(entry, side)[side === 'request' ? 'postData' : 'content']);
}

/** `name` is in lower case. */
export function headerOf(entry: HarEntry, side: Side, name: string): string {
  const headers = pairsOf(messageOf(entry, side).headers);
  return headers.find((header) => header.name.toLowerCase() === name)?.value ?? '';
}

/** Why the request failed, as Chromium and Playwright record it. */
export function failureOf(entry: HarEntry): string {
  const holders = [messageOf(entry, 'response'), asFields(entry), messageOf(entry, 'request')];
  const reasons = holders.flatMap(({ _error, _failureText }) => [_error, _failureText]);
  const reason = reasons.find(Boolean);
  return looseText(asFields(reason).message ?? reason);
}

export function mediaTypeOf(entry: HarEntry, side: Side): string {
  const stated = looseText(bodyOf(entry, side).mimeType);
  // What Chromium writes when there was no response.
  if (stated && stated !== 'x-unknown') return stated;
  return headerOf(entry, side, 'content-type');
}

/** `undefined` when no body was recorded. */
export function contentOf(entry: HarEntry, side: Side): Content | undefined {
  const body = bodyOf(entry, side);
  const mediaType = mediaTypeOf(entry, side);
  const text = looseText(body.text) || displayText(encodeForm(pairsOf(body.params)));
  if (text === '') return undefined;
  const bytes = (body.encoding ?? body._encoding) === 'base64' ? fromBase64(text) : undefined;
  if (!bytes) return { mediaType, text, bytes: new TextEncoder().encode(text) };
  const charset = /charset="?([\w-]+)/i.exec(mediaType)?.[1];
  return { mediaType, bytes, text: toText(bytes, charset) ?? toText(bytes) };
}
