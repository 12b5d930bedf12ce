export {
  getEndpointRequests,
  getEndpointSnippets,
  getSnippets,
  getWorkflowSnippets,
} from './get-snippets';
export { chooseItems, itemSnippets, openInput, select, type Selection } from './pipeline';
export { qualifierOf, type RenderedItem, type Sample, toEndpointSnippets } from './render-item';
export { getRequestSnippets, type HarSnippetOptions, renderRequest } from './render-request';
export { isWorkflow, type WorkflowItem, type WorkflowVariant } from './workflow-item';
export { documentEntries } from './workflows';
export type * from './types';
