/* eslint-disable @typescript-eslint/no-unused-vars */
// The signatures are final; the bodies are landing. Warnings go to `options.onWarning`.
import type { HarLog } from '../har/types';
import type { Document } from '../openapi/types';
import type * as T from './types';

export type * from './types';

type Targets = string | readonly string[];

function landing(): never {
  throw new Error('This output has not landed yet.');
}

export const SITE_NAMES: readonly T.Site[] = ['redoc', 'scalar', 'mintlify', 'readme'];
export const MARKDOWN_TABS: readonly T.MarkdownTabs[] = [
  'none',
  'docusaurus',
  'mkdocs',
  'vitepress',
];

/** The YAML or JSON text of a one-file document, with samples spliced in. */
export function annotateText(text: string, targets: Targets, options?: T.AnnotateOptions): string {
  return landing();
}
/** For a document from `loadDocument`: its root file first, then every other file that holds a chosen operation. */
export function annotateFiles(
  doc: Document,
  targets: Targets,
  options?: T.AnnotateOptions,
): T.AnnotatedFile[] {
  return landing();
}
/** A copy of a document in memory, with samples. */
export function annotateDocument(
  doc: Document,
  targets: Targets,
  options?: T.AnnotateOptions,
): Document {
  return landing();
}
/** The operations that annotation would change. */
export function getStaleOperations(
  doc: Document,
  targets: Targets,
  options?: T.AnnotateOptions,
): T.StaleOperation[] {
  return landing();
}
/** The text of an Overlay 1.0 file. */
export function getOverlay(doc: Document, targets: Targets, options?: T.OverlayOptions): string {
  return landing();
}
/** One page. */
export function getMarkdown(doc: Document, targets: Targets, options?: T.MarkdownOptions): string {
  return landing();
}
/** One page per tag or operation, made on demand. */
export function getMarkdownPages(
  doc: Document,
  targets: Targets,
  options?: T.MarkdownPagesOptions,
): Iterable<T.OutputFile> {
  return landing();
}
/** One runnable file per operation (or HAR entry) and client, made on demand. */
export function getSnippetFiles(
  input: Document | HarLog,
  targets: Targets,
  options?: T.FilesOptions,
): Iterable<T.OutputFile> {
  return landing();
}
/** The ZIP, in one piece. */
export function getZip(
  input: Document | HarLog,
  targets: Targets,
  options?: T.FilesOptions,
): Uint8Array {
  return landing();
}
/** The ZIP's bytes, made on demand: stop iterating to cancel. */
export function getZipChunks(
  input: Document | HarLog,
  targets: Targets,
  options?: T.FilesOptions,
): Iterable<Uint8Array> {
  return landing();
}
/** A copy without internal operations and the components that only they use. */
export function withoutInternal(doc: Document): Document {
  return landing();
}
