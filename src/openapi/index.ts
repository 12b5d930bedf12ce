export { assertDocument, isSwagger2 } from './document';
export { findOperation, listOperations, listWebhooks, operationName } from './operations';
export { childPointer, joinPointer, splitPointer, valueAt } from '../base/pointer';
export { Resolver } from './resolver';
export type * from './types';
