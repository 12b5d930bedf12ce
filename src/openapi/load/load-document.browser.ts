import { SpecsnipError } from '../../base/diagnostics';
import type { Document } from '../types';
import { shownAddress } from '../../source/address';
import { decodeText } from '../../source/encoding';
import { parseInput } from '../../inputs/formats';
import { isOwnText, recognise, requireDocument } from './kind';
import { checkedOptions } from './options';
import { setOrigin, type Source } from './origin';
import { parseText } from '../../source/parse-text';
import { makePlain } from '../../source/plain-data';
import type { LoadOptions } from './types';

async function fetchSource(address: string | URL, options: LoadOptions): Promise<Source> {
  const response = await fetch(address);
  const { ok, status } = response;
  const url = shownAddress(response.url);
  if (!ok) throw new SpecsnipError('fetch-error', `${url}: The server answered ${status}.`);
  const text = decodeText(new Uint8Array(await response.arrayBuffer()), url, options);
  return { name: url, url, text: () => text };
}

/** In a browser there are no files: a document is one object, or what one URL serves. */
export async function loadDocument(
  location: string | URL | object,
  given: LoadOptions = {},
): Promise<Document> {
  const options = checkedOptions(given);
  const isAddress = typeof location === 'string' || location instanceof URL;
  const source: Source = isAddress ? await fetchSource(location, options) : { name: '<object>' };
  const data = source.text ? parseText(source.text(), source.name, options.onWarning) : location;
  requireDocument(data, source.name);
  return toDocument(data, source, options);
}

function toDocument(data: unknown, source: Source, { overlays }: LoadOptions): Document {
  if (overlays?.length)
    throw new SpecsnipError('invalid-option', 'Overlays are applied only in Node.');
  const doc = { ...(data as Document) };
  if (source.text) makePlain(doc);
  setOrigin(doc, { root: source, pieces: new Map() });
  return doc;
}

async function sourceOf(location: string | URL | object, options: LoadOptions): Promise<Source> {
  if (typeof location === 'string' && isOwnText(location))
    return { name: '<text>', text: () => location };
  if (typeof location === 'string' || location instanceof URL)
    return fetchSource(location, options);
  if (!(location instanceof Uint8Array)) return { name: '<object>' };
  return { name: '<bytes>', text: () => decodeText(location, '<bytes>', options) };
}

/** Any input, from its own text or bytes, an object, or a URL. */
export async function loadInput(
  location: string | URL | object,
  given: LoadOptions = {},
): Promise<object> {
  const options = checkedOptions(given);
  const source = await sourceOf(location, options);
  const data = source.text ? parseInput(source.text(), source.name, options.onWarning) : location;
  return recognise(data, source.name) ? (data as object) : toDocument(data, source, options);
}
