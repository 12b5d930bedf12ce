export { getHtmlPage } from './html';
export * from './index';
export * from './collections';
export { getInputSnippets } from './listing';
