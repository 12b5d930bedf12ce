import type { Config } from './types';

/** Reads a config file: the one that is named, or else that of the working folder, if any. */
export function loadConfig(path?: string): Promise<Config> {
  return (require('./config.lazy') as typeof import('./config.lazy')).loadConfig(path);
}
