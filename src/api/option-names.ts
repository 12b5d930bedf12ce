import type { Warning } from '../base/diagnostics';
import { likelyMeant } from '../base/nearest';
import { isFields } from '../base/read';

/** Those of every function and of the command, since callers share one object between them. */
export const OPTION_NAMES: ReadonlySet<string> = new Set(
  `values headers optional missing server security mediaType example allExamples multiSegment
  properties omit files fromEnv variants webhooks tokenSample operations seed locale credentials
  encodeUrl stream checkStatus parseJson width indent quote oneline setup teardown showResponse
  insecureSkipVerify clientOptions onWarning ignoreWarnings onProgress filter entries sdks verify
  includeInternal maskCredentials maskNames maskValues keepNames omitBodies onMasked samples site
  skipCovered syntax tabs split name allowRemoteRefs allowOutsideRefs input targets include exclude
  format output write remove clean check strict client options environment plugins config color
  quiet verbose port help version changes baseline updateBaseline har encoding`.split(/\s+/),
);

/** A key that is like no option may be the caller's own, so only a likely slip is reported. */
export function misspeltOptions(options: object): Warning[] {
  const warnings: Warning[] = [];
  if (!isFields(options)) return warnings;
  for (const key in options) {
    const meant = OPTION_NAMES.has(key) ? undefined : likelyMeant(key, OPTION_NAMES);
    if (meant === undefined) continue;
    const message = `There is no option "${key}". Did you mean ${meant}?`;
    warnings.push({ code: 'ignored-option', message });
  }
  return warnings;
}
