import { toBase64 } from '../../base/bytes';
import { escapeRegExp } from '../../base/regexp';
import type { HarEntry } from '../../inputs/har';
import { looseText } from '../../base/read';
import type { Warn } from '../../base/diagnostics';
import { isToken } from '../../request/sanitize';
import { percentEncode } from '../../request/url';
import { bodyOf, contentOf, mediaTypeOf, messageOf, pairsOf } from '../traffic/message';
import { amount } from '../traffic/timing';

// A HAR holds the body decoded and whole, so the headers about its form on the wire are stale.
const STALE_HEADER = /^(?:content-length|content-encoding|transfer-encoding)$/i;

const PLACEHOLDER = /YOUR_[A-Z\d]+(?:_[A-Z\d]+)*/;

export interface RuleSource {
  /** The entry's position in its log. */
  readonly id: number;
  /** As it is written: masked, if that was asked for. */
  readonly entry: HarEntry;
  readonly recorded: HarEntry;
}

function oneLine(text: string): string {
  return text.replace(/[\r\n]+/g, ' ');
}

function responseHead(entry: HarEntry, status: number, bodyLength: number): string {
  const response = messageOf(entry, 'response');
  const headers = pairsOf(response.headers).filter(
    ({ name }) => isToken(name) && !STALE_HEADER.test(name),
  );
  const mediaType = mediaTypeOf(entry, 'response');
  if (mediaType && !headers.some(({ name }) => /^content-type$/i.test(name))) {
    headers.push({ name: 'Content-Type', value: mediaType });
  }
  const compression = looseText(bodyOf(entry, 'response')._compression);
  if (compression && bodyLength > 0) headers.push({ name: 'Content-Encoding', value: compression });
  const lines = [
    `HTTP/1.1 ${status} ${looseText(response.statusText)}`,
    // Firefox writes a repeated header as one value with a line for each.
    ...headers.flatMap(({ name, value }) => value.split('\n').map((line) => `${name}: ${line}`)),
    `Content-Length: ${bodyLength}`,
  ];
  return `${lines.map(oneLine).join('\r\n')}\r\n\r\n`;
}

function attribute([name, value]: [string, string]): string {
  return `${name}="${value.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

/** As a proxy sees it: without a login or a fragment. */
function sentUrl(entry: HarEntry): string {
  return looseText(messageOf(entry, 'request').url)
    .replace(/^([^/]*\/\/)[^/?#]*@|#.*/gs, '$1')
    .replace(/[^!-~]+/g, percentEncode);
}

/** No request holds a placeholder, so any value matches in its place. */
function urlPattern(masked: string, recorded: string): string | undefined {
  if (!PLACEHOLDER.test(masked)) return masked === recorded ? `EXACT:${masked}` : undefined;
  const pieces = masked.split(PLACEHOLDER).map(escapeRegExp);
  return `regex:^${pieces.join('[^&]*')}$`;
}

function toRule({ id, entry, recorded }: RuleSource, warn: Warn): string[] {
  const request = messageOf(entry, 'request');
  const method = looseText(request.method).toUpperCase();
  const url = sentUrl(entry);
  const status = amount(messageOf(entry, 'response').status);
  if (!status || !isToken(method) || !/^https?:/i.test(url)) {
    warn({ code: 'skipped-entry', message: `Entry ${id + 1} has no HTTP response to replay.` });
    return [];
  }
  const pattern = urlPattern(url, sentUrl(recorded));
  if (pattern === undefined) {
    const message = `The URL of entry ${id + 1} holds an encoded secret, so no masked rule can match it.`;
    warn({ code: 'skipped-entry', message });
    return [];
  }
  const body = contentOf(entry, 'response')?.bytes ?? new Uint8Array();
  const attributes = {
    Match: `METHOD:${method} ${pattern}`,
    // For a rule that carries its response, the action is only a name.
    Action: `*${status}-SESSION_${id + 1}`,
    Enabled: 'true',
    Headers: toBase64(new TextEncoder().encode(responseHead(entry, status, body.length))),
    Body: toBase64(body),
  };
  return [`    <ResponseRule ${Object.entries(attributes).map(attribute).join(' ')} />`];
}

/** Fiddler AutoResponder rules that reply to each request with its recorded response. */
export function farxFile(sources: readonly RuleSource[], warn: Warn): string {
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    '<AutoResponder>',
    '  <State Enabled="true" Fallthrough="true" UseLatency="false">',
    ...sources.flatMap((source) => toRule(source, warn)),
    '  </State>',
    '</AutoResponder>',
    '',
  ].join('\r\n');
}
