export { decodeText } from '../../source/encoding';
export { recognise, requireDocument } from './kind';
export { describePlace } from './locate';
export {
  EXTERNAL_KEY,
  setOrigin,
  documentOrigin,
  documentUrl,
  isSplit,
  placeOf,
  referenceProblem,
  writtenDocument,
  type Source,
  type Place,
  type Origin,
} from './origin';
export { parseText } from '../../source/parse-text';
export type { Position } from '../../source/position';
