import { valueAt } from '../../base/pointer';
import type { Locator } from '../../source/read-outline';
import type { Document } from '../types';

/** A file, a web address or standard input that a document, or a part of it, was read from. */
export interface Source {
  /** For messages: the path as the user would type it, the URL, or `<stdin>`. */
  readonly name: string;
  /** A `file:` or `http(s):` URL. Standard input and objects have none. */
  readonly url?: string;
  /** The decoded text. A file is read again, so that its text need not stay in memory. */
  readonly text?: () => string;
  /** Throws when the file is no longer the one that was read first. */
  readonly bytes?: () => Uint8Array;
  /** The `encoding` option that it was read with. */
  readonly encoding?: string;
  /** Finds the lines of pointers. It is made for the first message that needs it. */
  locator?: Locator | null;
}

export interface Place {
  readonly source: Source;
  /** A JSON pointer into that source. */
  readonly pointer: string;
}

/** An Overlay file that has been read. */
export interface Overlay {
  readonly source: Source;
  readonly data: unknown;
}

export interface Origin {
  readonly root: Source;
  /** What was brought in from other files, by its pointer in the loaded document. */
  readonly pieces: ReadonlyMap<string, Place>;
  /** Why a `$ref` to another file was not followed, by the object that holds it. */
  readonly problems?: ReadonlyMap<unknown, string>;
  /** Those that have been applied, in order. */
  readonly overlays?: readonly Overlay[];
  /** The document before any overlay. */
  readonly written?: Document;
}

/** The root key under which a loaded document holds what it refers to in other files. */
export const EXTERNAL_KEY = 'x-specsnip-external';

// A symbol of the global registry, because each of our bundles has its own copy of this module.
const ORIGIN = Symbol.for('specsnip.origin');

export function setOrigin(doc: Document, origin: Origin): void {
  Object.defineProperty(doc, ORIGIN, { value: origin, configurable: true });
}

export function documentOrigin(doc: object): Origin | undefined {
  return (doc as { [ORIGIN]?: Origin })[ORIGIN];
}

/** What the document's own files say, without its overlays. */
export function writtenDocument(doc: Document): Document {
  return documentOrigin(doc)?.written ?? doc;
}

/** The `http(s):` address that the document was loaded from. Files and objects have none. */
export function documentUrl(doc: object): string | undefined {
  const url = documentOrigin(doc)?.root.url;
  return url?.startsWith('http') ? url : undefined;
}

/** Whether parts of the document were brought in from other files. */
export function isSplit(doc: object): boolean {
  return (documentOrigin(doc)?.pieces.size ?? 0) > 0;
}

/** Where a pointer of the loaded document (with or without `#`) was written. */
export function placeOf(doc: object, pointer: string): Place | undefined {
  const origin = documentOrigin(doc);
  if (!origin) return undefined;
  const whole = pointer.replace(/^#/, '');
  for (let end = whole.length; end > 0; end = whole.lastIndexOf('/', end - 1)) {
    const piece = origin.pieces.get(whole.slice(0, end));
    if (piece) return { source: piece.source, pointer: piece.pointer + whole.slice(end) };
  }
  return { source: origin.root, pointer: whole };
}

/** The message for the `$ref` of the object at this pointer, if the loader could not follow it. */
export function referenceProblem(doc: object, pointer: string): string | undefined {
  return documentOrigin(doc)?.problems?.get(valueAt(doc, pointer));
}
