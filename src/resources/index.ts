export { isSafeMethod } from './effects';
export { DependencyGraph } from './graph';
export { isIdField, keyName, nounKey, nounOf, shapeOf } from './names';
export { Resources } from './resources';
export type * from './types';
