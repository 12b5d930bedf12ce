import { SpecsnipError } from '../../base/diagnostics';
import { isFields } from '../../base/read';
import { isArazzo } from '../arazzo';
import type { Document } from '../types';
import { isOwnText, recognise, requireDocument } from './kind';
import { checkedOptions } from './options';
import { documentOrigin, type Overlay, setOrigin } from './origin';
import { outwardReferences } from './references';
import { readRoot, rootFromBytes, type RootFile, workingFolderUrl } from './sources.node';
import type { LoadOptions } from './types';
import { makePlain } from '../../source/plain-data';

async function withOtherFiles(root: RootFile, options: LoadOptions): Promise<Document> {
  const references = root.mayReferOutward
    ? outwardReferences(root.data, 'keywords')
    : new Set<string>();
  if (references.size > 0) {
    const { loadSplitDocument } = require('./split.lazy') as typeof import('./split.lazy');
    return loadSplitDocument(root, references, options);
  }
  // A copy of the top level carries the origin, so that a caller's object is not touched.
  const doc = { ...(root.data as Document) };
  if (root.source.text) makePlain(doc);
  setOrigin(doc, { root: root.source, pieces: new Map() });
  return doc;
}

async function withOverlays(doc: Document, options: LoadOptions): Promise<Document> {
  const overlays: Overlay[] = [];
  for (const given of [options.overlays ?? []].flat()) {
    const { source, data } = await rootOf(given, options);
    if (source.text && isFields(data)) makePlain(data);
    overlays.push({ source, data });
  }
  if (overlays.length === 0) return doc;
  const { applyOverlays } =
    require('../overlay/apply.lazy') as typeof import('../overlay/apply.lazy');
  return applyOverlays(doc, overlays, options.onWarning);
}

/** For an input that no overlay can change. */
export function ignoreOverlays({ overlays, onWarning }: LoadOptions, input: string): void {
  if ([overlays ?? []].flat().length === 0) return;
  const message = `Overlays change only OpenAPI documents, so they are not applied to ${input}.`;
  onWarning?.({ code: 'ignored-option', message });
}

/** The document of a root file that is known to be OpenAPI, with its other files and its overlays. */
export async function completeDocument(root: RootFile, options: LoadOptions): Promise<Document> {
  // One that was loaded before knows where it came from.
  const isLoaded = documentOrigin(root.data as Document) !== undefined;
  if (isArazzo(root.data)) {
    const { loadArazzo } = require('./arazzo.lazy') as typeof import('./arazzo.lazy');
    if (!isLoaded) return loadArazzo(root, options, withOverlays);
    ignoreOverlays(options, 'an Arazzo document that is loaded already');
    return root.data as Document;
  }
  return withOverlays(
    isLoaded ? (root.data as Document) : await withOtherFiles(root, options),
    options,
  );
}

async function rootOf(source: unknown, options: LoadOptions): Promise<RootFile> {
  if (source instanceof URL) return readRoot(source.href, options);
  if (source instanceof Uint8Array) return rootFromBytes(source, '<bytes>', options);
  if (typeof source === 'string' && isOwnText(source)) {
    return rootFromBytes(new TextEncoder().encode(source), '<text>', {
      ...options,
      encoding: 'utf-8',
    });
  }
  if (typeof source === 'string' && source !== '') return readRoot(source, options);
  if (typeof source === 'object' && source !== null) {
    const base = workingFolderUrl();
    return { source: { name: '<object>' }, base, data: source, mayReferOutward: true, length: 0 };
  }
  throw new SpecsnipError('not-openapi', 'loadDocument takes a path, a URL or an object.');
}

/**
 * Reads an OpenAPI document from a path, a URL, an object, or its own text or bytes. Numbers and
 * dates stay as written, and what `$ref`s name in other files is brought in.
 */
export async function loadDocument(
  source: string | URL | object,
  given: LoadOptions = {},
): Promise<Document> {
  const options = checkedOptions(given);
  const root = await rootOf(source, options);
  requireDocument(root.data, root.source.name);
  return completeDocument(root, options);
}

/**
 * Reads any input, for the outputs that take any: a document as `loadDocument` does, an Arazzo
 * document with its sources, a HAR, a trace, curl commands, a Postman collection or a .http file.
 */
export async function loadInput(
  source: string | URL | object,
  given: LoadOptions = {},
): Promise<object> {
  const options = checkedOptions(given);
  const root = await rootOf(source, options);
  const format = recognise(root.data, root.source.name);
  if (!format) return completeDocument(root, options);
  ignoreOverlays(options, format.name);
  return root.data as object;
}
