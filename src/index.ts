export { renderRequest } from './api/render-request';
export { listTargets } from './clients/registry';
export { SpecsnipError } from './request/diagnostics';
