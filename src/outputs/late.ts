// The public outputs. Their code loads at the first call, so that other users never pay for it.
import type * as Outputs from './outputs.lazy';

function outputs(): typeof Outputs {
  return require('./outputs.lazy') as typeof Outputs;
}

/** A copy of the document with code samples on every operation. */
export const annotateDocument: typeof Outputs.annotateDocument = (...args) =>
  outputs().annotateDocument(...args);

/** The text of a YAML or JSON document with code samples. Only the added lines differ. */
export const annotateText: typeof Outputs.annotateText = (...args) =>
  outputs().annotateText(...args);

/** The text of each file of a document from `loadDocument`, with code samples. */
export const annotateFiles: typeof Outputs.annotateFiles = (...args) =>
  outputs().annotateFiles(...args);

/** The operations whose generated samples are missing or outdated. */
export const getStaleOperations: typeof Outputs.getStaleOperations = (...args) =>
  outputs().getStaleOperations(...args);

/** The code samples as the text of an OpenAPI Overlay 1.0 file. */
export const getOverlay: typeof Outputs.getOverlay = (...args) => outputs().getOverlay(...args);

/** One Markdown page for the whole document. */
export const getMarkdown: typeof Outputs.getMarkdown = (...args) => outputs().getMarkdown(...args);

/** One Markdown page per tag or per operation. */
export const getMarkdownPages: typeof Outputs.getMarkdownPages = (...args) =>
  outputs().getMarkdownPages(...args);

/** One runnable file per client and operation, or HAR entry. */
export const getSnippetFiles: typeof Outputs.getSnippetFiles = (...args) =>
  outputs().getSnippetFiles(...args);

/** The same files as a ZIP archive, with a folder per client. */
export const getZip: typeof Outputs.getZip = (...args) => outputs().getZip(...args);

/** The web page with a document, a HAR or a trace inside. `template` is `specsnip/page.html`. */
export const getHtmlPage: typeof Outputs.getHtmlPage = (...args) => outputs().getHtmlPage(...args);
