export { documentItems, type OperationItem, operationItem } from './items';
export { describeSource } from './trace';
export { buildRequests, usedValues } from './build';
export { operationChoices, parameterNames } from './choices';
export { checkOptions, checkOptionsFor } from './option-choices';
export { isUnusedValue, optionDoubts } from './option-doubts';
export type { Purpose, Variables } from './scope';
export { BuildContext } from './context';
export type * from './types';
