import type { requireModule as requireInNode } from './modules.node';

export const requireModule: typeof requireInNode = () => {
  throw new Error('a browser cannot load modules by name');
};
