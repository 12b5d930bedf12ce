// The public outputs. Their code loads at the first call, so that other users never pay for it.
import { ignoringWarnings } from '../base/diagnostics';
import type { ApiDocument, Document } from '../openapi/types';
import type * as Lazy from './outputs.lazy';
import type { AnnotateOptions, Targets } from './types';

type Outputs = typeof Lazy;

/** An output's type for callers, who may pass a document of any type. */
type Widened<Output> = Output extends (doc: infer First, ...rest: infer Rest) => infer Result
  ? Document extends First
    ? (doc: ApiDocument, ...rest: Rest) => Result
    : Output
  : never;

function late<Name extends keyof Outputs>(name: Name): Widened<Outputs[Name]> {
  const call = (...args: unknown[]): unknown => {
    const output = (require('./outputs.lazy') as Outputs)[name] as typeof call;
    return output(...args.slice(0, -1), ...args.slice(-1).map(ignoringWarnings));
  };
  return call as Widened<Outputs[Name]>;
}

/** A copy of the document with code samples on every operation. */
export const annotateDocument = late('annotateDocument') as {
  (doc: Document, targets: Targets, options?: AnnotateOptions): Document;
  <T extends ApiDocument>(doc: T, targets: Targets, options?: AnnotateOptions): T;
};

/** The text of a YAML or JSON document with code samples. Only the added lines differ. */
export const annotateText = late('annotateText');

/** The text of each file of a document from `loadDocument`, with code samples. */
export const annotateFiles = late('annotateFiles');

/** The operations whose generated samples are missing or outdated. */
export const getStaleOperations = late('getStaleOperations');

/** The code samples as the text of an OpenAPI Overlay 1.0 file. */
export const getOverlay = late('getOverlay');

/** One Markdown page for the whole document. */
export const getMarkdown = late('getMarkdown');

/** One Markdown page per tag or per operation. */
export const getMarkdownPages = late('getMarkdownPages');

/** One runnable file per client and operation, or HAR entry. */
export const getSnippetFiles = late('getSnippetFiles');

/** The same files as a ZIP archive, with a folder per client. */
export const getZip = late('getZip');

/** The web page with a document, a HAR or a trace inside. `template` is `specsnip/page.html`. */
export const getHtmlPage = late('getHtmlPage');

/** The snippets of each request or operation of any input, in the input's order. */
export const getInputSnippets = late('getInputSnippets');

/** The requests of any input as a HAR 1.2 log. */
export const getHar = late('getHar');

/** The requests of any input as a Postman collection 2.1. */
export const getPostmanCollection = late('getPostmanCollection');

/** The requests of any input as the text of a .http file. */
export const getHttpFile = late('getHttpFile');
