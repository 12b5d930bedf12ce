export { harEntries, readEntry } from './entries';
export { fromHar } from './from-har';
export { toHarRequest } from './to-har';
export type * from './types';
