export { isIdField, keyName, nounKey, nounOf } from './names';
export { Resources, resourcesFor } from './resources';
export type * from './types';
