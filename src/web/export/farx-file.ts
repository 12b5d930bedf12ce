import { toBase64 } from '../../base/bytes';
import type { HarEntry } from '../../inputs/har';
import { looseText } from '../../base/read';
import type { Warn } from '../../base/diagnostics';
import { isToken } from '../../request/sanitize';
import { percentEncode } from '../../request/url';
import { contentOf, mediaTypeOf, messageOf, pairsOf } from '../traffic/message';
import { amount } from '../traffic/timing';

// A HAR holds the body decoded and whole, so the headers about its form on the wire are stale.
const STALE_HEADER = /^(?:content-length|content-encoding|transfer-encoding)$/i;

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

function toRule(entry: HarEntry, id: number, warn: Warn): string[] {
  const request = messageOf(entry, 'request');
  const method = looseText(request.method).toUpperCase();
  const url = looseText(request.url)
    .replace(/#.*/s, '')
    .replace(/[^!-~]+/g, percentEncode);
  const status = amount(messageOf(entry, 'response').status);
  if (!status || !isToken(method) || !/^https?:/i.test(url)) {
    warn({ code: 'skipped-entry', message: `Entry ${id + 1} has no HTTP response to replay.` });
    return [];
  }
  const body = contentOf(entry, 'response')?.bytes ?? new Uint8Array();
  const attributes = {
    Match: `METHOD:${method} EXACT:${url}`,
    // For a rule that carries its response, the action is only a name.
    Action: `*${status}-SESSION_${id + 1}`,
    Enabled: 'true',
    Headers: toBase64(new TextEncoder().encode(responseHead(entry, status, body.length))),
    Body: toBase64(body),
  };
  return [`    <ResponseRule ${Object.entries(attributes).map(attribute).join(' ')} />`];
}

/** Fiddler AutoResponder rules that answer each request with its recorded response. */
export function farxFile(entries: ReadonlyMap<number, HarEntry>, warn: Warn): string {
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    '<AutoResponder>',
    '  <State Enabled="true" Fallthrough="true" UseLatency="false">',
    ...[...entries].flatMap(([id, entry]) => toRule(entry, id, warn)),
    '  </State>',
    '</AutoResponder>',
    '',
  ].join('\r\n');
}
