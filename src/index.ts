export { renderRequest } from './api/render-request';
export { listTargets } from './clients/registry';
export { SpecsnipError } from './request/diagnostics';
export { addTarget, addTargetClient } from './compat/httpsnippet/plugins';
export { loadDocument } from './openapi/load/load-document.node';
export type { LoadOptions } from './openapi/load/types';
export { getEndpointRequests, getEndpointSnippets, getSnippets } from './api';
export type { EndpointSnippets, Snippet, SnippetOptions } from './api';
export type { CredentialSpec, Document, OperationOptions, RequestOptions } from './openapi';
