export { getHtmlPage } from './html';
export * from './index';
