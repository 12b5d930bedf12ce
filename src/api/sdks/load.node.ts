import type * as Sdks from './sdks.lazy';

/** Presets and templates load only when an SDK's target is asked for. */
export function sdkEngine(): typeof Sdks {
  return require('./sdks.lazy') as typeof Sdks;
}
