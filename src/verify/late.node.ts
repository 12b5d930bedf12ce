import type { VerifyOptions, VerifyReport } from './types';

/** Runs a document's samples against a server. Its code loads at the first call. */
export function verify(doc: object, options: VerifyOptions): Promise<VerifyReport> {
  return (require('./verify.lazy') as typeof import('./verify.lazy')).verifySamples(doc, options);
}
