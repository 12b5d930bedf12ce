import type { HarEntry } from '../../inputs/har';
import { asFields, looseText } from '../../base/read';
import type { Warning } from '../../base/diagnostics';
import type { WrittenRequest } from '../../outputs/html-input';
import { essence, isJsonType } from '../../request/media-type';
import type { FindFile } from '../input/folder';
import type { Searchable } from '../list/search';
import { bodyFile } from './body-files';
import { bodyOf, failureOf, mediaTypeOf, messageOf } from './message';
import { amount, type Timing, timingOf } from './timing';

/** What the list knows of an entry. */
export interface Exchange extends Searchable, Timing {
  /** Its position in the log. */
  readonly id: number;
  readonly method: string;
  readonly host: string;
  /** With the query. */
  readonly path: string;
  /** What a collection or a file of requests calls it. */
  readonly name: string;
  /** In a collection: `Orders / Admin`. */
  readonly folder: string;
  /** From reading it, if it was written by hand. */
  readonly warnings: readonly Warning[];
  /** 0 when no response came. */
  readonly status: number;
  /** Why it failed, if the log says so. */
  readonly failure: string;
  readonly type: string;
  readonly size: number | undefined;
  readonly thread: string;
  readonly connection: string;
}

const URL_PARTS = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#]*@)?([^/?#]*)(.*)$/is;
// A `data:` URL can hold megabytes.
export const LONGEST_URL = 2000;

/** `json`, `js`, `png`: short enough for a column. */
export function shortType(mediaType: string): string {
  if (isJsonType(mediaType)) return 'json';
  const subtype = essence(mediaType).replace(/^.*\/(?:x-)?/, '');
  if (/^(?:java|ecma)script$/.test(subtype)) return 'js';
  if (subtype === 'plain') return 'text';
  if (subtype === 'octet-stream') return 'binary';
  return subtype.startsWith('svg') ? 'svg' : subtype.replace(/^.*\+/, '');
}

function responseSize(entry: HarEntry, find: FindFile): number | undefined {
  const file = bodyFile(entry, 'response');
  if (file) return find(file)?.size;
  const { size, text, encoding } = bodyOf(entry, 'response');
  const stated = amount(size) ?? amount(messageOf(entry, 'response').bodySize);
  if (stated || typeof text !== 'string') return stated;
  if (encoding !== 'base64') return new TextEncoder().encode(text).length;
  return Math.floor((text.replace(/=?=?$/, '').length * 3) / 4);
}

export function toExchange(
  entry: HarEntry,
  id: number,
  find: FindFile,
  written?: WrittenRequest,
): Exchange {
  const request = messageOf(entry, 'request');
  const extras = asFields(entry);
  const url = looseText(request.url).slice(0, LONGEST_URL);
  const [, host = '', path = url] = URL_PARTS.exec(url) ?? [];
  const method = looseText(request.method).toUpperCase();
  const status = amount(messageOf(entry, 'response').status) ?? 0;
  const name = looseText(request.comment).slice(0, LONGEST_URL);
  const folder = written?.folders.join(' / ') ?? '';
  const failure = failureOf(entry);
  const mediaType = mediaTypeOf(entry, 'response');
  const type = shortType(mediaType);
  const size = responseSize(entry, find);
  const thread = looseText(extras._threadId);
  // In Chromium's own export `connection` is the port, and the socket has a field of its own.
  const connection = looseText(extras._connectionId ?? extras.connection);
  return {
    ...timingOf(entry),
    id,
    method,
    host,
    path: path || (host && '/'),
    name,
    folder,
    warnings: written?.warnings ?? [],
    status,
    failure,
    type,
    thread,
    connection,
    // HAR has zeros for a response that never came.
    size: size === 0 && status === 0 ? undefined : size,
    text: `${method} ${url} ${status} ${type} ${failure} ${name} ${folder}`.toLowerCase(),
    fields: {
      method: method.toLowerCase(),
      status: [
        ...(status > 0 ? [`${status}`, `${Math.floor(status / 100)}xx`] : ['none']),
        ...(failure ? ['failed'] : []),
      ],
      type: `${type} ${essence(mediaType)}`,
      host: host.toLowerCase(),
      folder: folder.toLowerCase(),
      thread: [thread.toLowerCase()],
      connection: [connection.toLowerCase()],
    },
  };
}
