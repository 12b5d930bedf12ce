export { assertDocument, isSwagger2 } from './document';
export { filterOperations } from './filter';
export { findOperation, listOperations, operationName } from './operations';
export { childPointer, joinPointer, splitPointer, valueAt } from '../request/pointer';
export { Resolver } from './resolver';
export type * from './types';
export { buildRequests, usedValues } from './requests/build';
export { operationChoices } from './requests/choices';
export { checkOptions, checkOptionsFor } from './requests/option-choices';
