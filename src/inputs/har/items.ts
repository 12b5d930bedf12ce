import { asFields, asText, type Fields, isFields } from '../../base/read';
import type { Item, ItemFiling } from '../../request/item';
import type { RequestFormat, RequestList } from '../types';
import { harEntries, readEntry } from './entries';
import type { HarEntry, HarOptions } from './types';

export interface EntryItem extends Item {
  readonly entry: HarEntry;
  /** In its log, counted from 0. */
  readonly position: number;
}

const LONGEST_PART = 80;

function requestOf(entry: HarEntry): Fields {
  return asFields(asFields(entry).request);
}

/** Our own entries say what HAR cannot. */
function hasExtensions({ _variables, _blanks, _login, _clientCertificate }: Fields): boolean {
  return (_variables ?? _blanks ?? _login ?? _clientCertificate) !== undefined;
}

function extensions(): typeof import('./extensions.lazy') {
  return require('./extensions.lazy') as typeof import('./extensions.lazy');
}

export function entryItem(entry: HarEntry, position: number, options: HarOptions): EntryItem {
  const { method, url, comment } = requestOf(entry);
  const address = asText(url) ?? '';
  const path = /^(?:[^/?#]*\/\/)?[^/?#]*([^?#]*)/.exec(address)![1] || '/';
  return {
    entry,
    position,
    method: asText(method)?.toUpperCase() ?? '',
    path,
    pointer: `/log/entries/${position}/request`,
    description: asText(comment),
    tags: [],
    deprecated: false,
    internal: false,
    requests() {
      const { request, warnings } = hasExtensions(requestOf(entry))
        ? extensions().readExtendedEntry(entry, position, options)
        : readEntry(entry, position, options);
      return {
        url: address.replace(/^([^/]*\/\/)[^/?#]*@|[?#].*/gs, '$1'),
        resource: path.split('/').findLast(Boolean) ?? '',
        variants: request ? [{ request }] : [],
        warnings,
      };
    },
  };
}

function namePart(text: string): string {
  const safe = text.replace(/[^A-Za-z\d.-]+/g, '-').slice(0, LONGEST_PART);
  return safe.replace(/^[.-]+|[.-]+$/g, '') || 'unknown';
}

/** A request that got no response has the status 0, as in a browser's HAR. */
function statusOf(entry: HarEntry): number {
  const status = Number(asText(asFields(asFields(entry).response).status));
  return Number.isInteger(status) && status > 0 && status < 1000 ? status : 0;
}

export function harItems(har: unknown, options: HarOptions): RequestList<EntryItem> {
  const entries = harEntries(har);
  const digits = Math.max(String(entries.length).length, 3);

  function filing({ entry, position, method }: EntryItem): ItemFiling {
    const url = asText(requestOf(entry).url) ?? '';
    const status = statusOf(entry);
    const index = position + 1;
    const host = URL.canParse(url) ? new URL(url).hostname : '';
    const parts = [String(index).padStart(digits, '0'), namePart(method), status, namePart(host)];
    return {
      stem: parts.join('_'),
      about: { index, method, url, status },
    };
  }

  return {
    items: entries.map((entry, position) => entryItem(entry, position, options)),
    noun: 'entries',
    about: { credentialsMasked: false },
    filing,
    toHar: (items) => ({
      log: { ...asFields(asFields(har).log), entries: items.map(({ entry }) => entry) },
    }),
  };
}

function isHarRequest({ method, url }: Fields): boolean {
  return url !== undefined || typeof method === 'string';
}

export const HAR_LOG: RequestFormat = {
  name: 'a HAR log',
  recognises: (data) => isFields(asFields(data).log),
  open: harItems,
};

/** A lone request or entry is read as a log, but its pointers lead into the file as it is. */
export const HAR_REQUEST: RequestFormat = {
  name: 'a HAR request',
  recognises: (data) => isHarRequest(asFields(data)) || isHarRequest(requestOf(data as HarEntry)),
  // With a response it is a recording, and no request that a person wrote.
  isLoneRequest: (data) => asFields(data).response === undefined,
  open(data, options) {
    const wrapping = `/log/entries/0${isFields(asFields(data).request) ? '' : '/request'}`;
    return {
      ...harItems(data, options),
      placeOf: (pointer) => ({ pointer: pointer.replace(wrapping, '') }),
    };
  },
};
