import { invalidSdk } from '../../clients/sdk/options';
import type * as InNode from './source.node';

export const readSource: typeof InNode.readSource = (name) => {
  throw invalidSdk(`${name}.source`, 'cannot be read in a browser.');
};

export const readFunctions: typeof InNode.readFunctions = () => undefined;
