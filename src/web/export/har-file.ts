import { version } from '../../../package.json';
import type { HarEntry, HarLog } from '../../inputs/har';
import { asFields, asList, looseText } from '../../base/read';
import { maskRecord } from '../../outputs/files/mask';
import { stringifyJson, toJson } from '../../base/json';
import { bodyOf, contentOf, messageOf, queryOf } from '../traffic/message';

const MESSAGE = {
  httpVersion: 'HTTP/1.1',
  cookies: [],
  headers: [],
  headersSize: -1,
  bodySize: -1,
};

/** A trace lacks members that HAR 1.2 requires, and that other tools refuse a file without. */
function completed(entry: HarEntry): object {
  const request = messageOf(entry, 'request');
  const body = bodyOf(entry, 'response');
  const queryString = queryOf(looseText(request.url));
  const size = body.size ?? contentOf(entry, 'response')?.bytes.length ?? 0;
  return {
    startedDateTime: new Date(0).toISOString(),
    time: 0,
    cache: {},
    timings: { send: 0, wait: 0, receive: 0 },
    ...asFields(entry),
    request: { ...MESSAGE, queryString, ...request },
    response: {
      ...MESSAGE,
      status: 0,
      statusText: '',
      redirectURL: '',
      ...messageOf(entry, 'response'),
      content: { mimeType: '', ...body, size },
    },
  };
}

/** The text of a HAR file with these entries of the log, and only the pages that they belong to. */
export function harFile({ log }: HarLog, entries: readonly HarEntry[], masked: boolean): string {
  const pageIds = new Set(entries.map((entry) => asFields(entry).pageref));
  const pages = asList(asFields(log).pages).filter((page) => pageIds.has(asFields(page).id));
  const kept = {
    version: '1.2',
    creator: log.creator ?? { name: 'specsnip', version },
    ...(pages.length > 0 && { pages: masked ? maskRecord(pages) : pages }),
    entries: entries.map(completed),
  };
  return `${stringifyJson(toJson({ log: kept }), '  ')}\n`;
}
