import { version } from '../../../package.json';
import { utf8Bytes } from '../../base/bytes';
import { asFields, type Fields, isFields, looseText } from '../../base/read';
import { parseQuery } from '../../request/url';
import type { HarEntry, HarLog } from './types';

const MESSAGE = {
  httpVersion: 'HTTP/1.1',
  cookies: [],
  headers: [],
  headersSize: -1,
  bodySize: -1,
};

function completeRequest(request: Fields): Fields {
  const query = /^[^?#]*\?([^#]*)/.exec(looseText(request.url))?.[1] ?? '';
  const queryString = parseQuery(query).map(({ name, value }) => ({ name, value }));
  if (!isFields(request.postData)) return { ...MESSAGE, queryString, ...request };
  // Only a response's body has an `encoding`, and a member of one's own starts with `_`.
  const { encoding, ...body } = request.postData;
  const content = body.params === undefined && { text: '' };
  const postData = {
    mimeType: '',
    ...content,
    ...body,
    ...(encoding ? { _encoding: encoding } : {}),
  };
  return { ...MESSAGE, queryString, ...request, postData };
}

function completeResponse(response: Fields): Fields {
  const content = asFields(response.content);
  const text = looseText(content.text);
  const measure = (): number =>
    content.encoding === 'base64'
      ? Math.floor((text.replace(/=?=?$/, '').length * 3) / 4)
      : utf8Bytes(text).length;
  const size = content.size ?? measure();
  return {
    ...MESSAGE,
    status: 0,
    statusText: '',
    redirectURL: '',
    ...response,
    content: { mimeType: '', ...content, size },
  };
}

function completeEntry(entry: unknown): HarEntry {
  const { request, response } = asFields(entry);
  return {
    startedDateTime: new Date(0).toISOString(),
    time: 0,
    cache: {},
    timings: { send: 0, wait: 0, receive: 0 },
    ...asFields(entry),
    request: completeRequest(asFields(request)),
    response: completeResponse(asFields(response)),
  } as unknown as HarEntry;
}

/** Adds what HAR 1.2 requires and a trace lacks, since other tools refuse a file without it. */
export function completeHar({ log }: HarLog): HarLog {
  const creator = { name: 'specsnip', version };
  return { log: { version: '1.2', creator, ...log, entries: log.entries.map(completeEntry) } };
}

/** Without the pages that none of its entries belongs to: their titles are addresses. */
export function withOwnPages({ log }: HarLog): HarLog {
  if (!Array.isArray(log.pages)) return { log };
  const used = new Set(log.entries.map((entry) => asFields(entry).pageref));
  return { log: { ...log, pages: log.pages.filter((page) => used.has(asFields(page).id)) } };
}
