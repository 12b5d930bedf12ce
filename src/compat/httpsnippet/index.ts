import '../../clients/built-in';
export type { HarLog as HarEntry, HarRequest } from '../../inputs/har';
export { CodeBuilder, type CodeBuilderOptions, type PostProcessor } from './code-builder';
export {
  getHeaderName,
  getHeader,
  hasHeader,
  isMimeTypeJSON,
  escapeString,
  escapeForSingleQuotes,
  escapeForDoubleQuotes,
  quote,
  escape,
  reducer,
  type EscapeOptions,
} from './helpers';
export { HARError, HTTPSnippet, isHarEntry } from './http-snippet';
export type { ConvertOptions } from './options';
export { addTarget, addTargetClient, isClient, isTarget } from './plugins';
export { availableTargets, extname, targets } from './targets';
export type * from './types';
// httpsnippet's name for it.
export type { ObjectTarget as Target } from './types';
