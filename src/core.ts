// specsnip/core: the library with no client, until one is added.
export { addClient, addLanguage } from './clients/add';
export {
  getEndpointRequests,
  getEndpointSnippets,
  getRequestSnippets,
  getSnippets,
  getWorkflowSnippets,
  renderRequest,
} from './api';
export { loadConfig } from './api/config/load.node';
export { listTargets } from './api/targets';
export { addTarget, addTargetClient } from './compat/httpsnippet/plugins';
export { loadDocument, loadInput } from './openapi/load/load-document.node';
export * from './outputs/late';
export { verify } from './verify/late.node';
export { SpecsnipError } from './base/diagnostics';

export type { EndpointSnippets, HarSnippetOptions, Snippet, SnippetOptions } from './api';
export type { Config } from './api/config/types';
export type { SdkOptions } from './clients/sdk/types';
export type { RenderOptions, TargetInfo } from './clients/types';
export type { HarLog, HarRequest } from './inputs/har';
export type { ApiDocument, Document, Operation } from './openapi';
export type { CredentialSpec, LoginSpec, OperationOptions, RequestOptions } from './builder';
export type { StepOptions, WorkflowSteps } from './workflow/build/types';
export type { LoadOptions } from './openapi/load/types';
export type { MaskedSecret, MaskOptions } from './request/mask/types';
export type { HtmlOptions } from './outputs/html';
export type * from './outputs/collections/types';
export type * from './outputs/types';
export type * from './verify/types';
export type { Warning } from './base/diagnostics';
export type { WarningCode } from './base/warning-codes';
export type { TargetId } from './clients/target-ids';
