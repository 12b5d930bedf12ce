import type * as Masking from './mask.lazy';

/** Loads the masker at the first call, so that other runs never pay for it. */
export function masking(): typeof Masking {
  return require('./mask.lazy') as typeof Masking;
}
