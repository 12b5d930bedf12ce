import { asFields, isFields } from '../base/read';
import type { Document } from './types';

/**
 * The root key under which a loaded Arazzo document holds its source descriptions by name. One that
 * could not be read is a sentence that says why.
 */
export const SOURCES_KEY = 'x-specsnip-sources';

export function isArazzo(data: unknown): boolean {
  const { arazzo, openapi, swagger } = asFields(data);
  return arazzo != null && (openapi ?? swagger) == null;
}

/** The OpenAPI documents among a loaded Arazzo document's sources, with their names. */
export function openApiSources(arazzo: Document): [string, Document][] {
  return Object.entries(asFields(arazzo[SOURCES_KEY])).flatMap(
    ([name, doc]): [string, Document][] =>
      !isFields(doc) ? [] : isArazzo(doc) ? openApiSources(doc) : [[name, doc]],
  );
}

/** The document itself, or the sources of an Arazzo document. */
export function openApiDocuments(doc: Document): Document[] {
  return isArazzo(doc) ? openApiSources(doc).map(([, source]) => source) : [doc];
}
