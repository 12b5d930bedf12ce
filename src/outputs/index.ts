export { annotateDocument, getStaleOperations } from './annotate/document';
export { getOverlay } from './annotate/overlay';
export { annotateFiles, annotateText } from './annotate/text';
export { getSnippetFiles, getZip, getZipChunks } from './files';
export { getMarkdown, getMarkdownPages } from './markdown';
export { withoutOperations } from './prune';
export type * from './types';
