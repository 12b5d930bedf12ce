import { SpecsnipError } from '../../base/diagnostics';
import type * as Sdks from './sdks.lazy';

let provided: typeof Sdks | undefined;

/** The page brings the engine with it. Other browser builds are smaller without it. */
export function provideSdkEngine(engine: typeof Sdks): void {
  provided = engine;
}

export function sdkEngine(): typeof Sdks {
  if (provided) return provided;
  throw new SpecsnipError('invalid-option', 'The option "sdks" needs Node.js.');
}
