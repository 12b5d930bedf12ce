import { invalidSdk } from '../../clients/sdk/options';
import type { readSource as nodeReadSource } from './source.node';

export const readSource: typeof nodeReadSource = (name) => {
  throw invalidSdk(`${name}.source`, 'cannot be read in a browser.');
};
