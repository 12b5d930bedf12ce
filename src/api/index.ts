export { getEndpointRequests, getEndpointSnippets, getSnippets } from './get-snippets';
export { operationSnippets } from './operation-snippets';
export {
  type EntrySnippets,
  entrySnippets,
  type HarSnippetOptions,
  renderRequest,
} from './render-request';
export type * from './types';
