export { decodeText } from '../../source/encoding';
export { recognise, requireDocument } from './kind';
export { describePlace } from './locate';
export * from './origin';
export { parseText } from '../../source/parse-text';
export type { Position } from '../../source/position';
