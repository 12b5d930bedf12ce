import { type Reporting, SpecsnipError, type Warning } from '../base/diagnostics';
import { checkRenderOptions } from '../clients/context';
import type { TargetId } from '../clients/target-ids';
import type { RenderOptions } from '../clients/types';
import { fromHar, type HarOptions, type HarRequest } from '../inputs/har';
import { masking } from '../inputs/masking';
import { wantsMasking } from '../request/mask/options';
import { misspeltOptions } from '../options/check';
import { renderItem } from './render-item';
import { type NamedTarget, settleTarget, settleTargets } from './targets';
import type { Snippet, Targets } from './types';

export interface HarSnippetOptions extends HarOptions, RenderOptions, Reporting {}

const NO_PLACE = { pointer: '' };

/** These snippets are returned on their own, so they carry the request's warnings too. */
function requestSnippets(
  har: HarRequest,
  targets: readonly NamedTarget[],
  options: HarSnippetOptions,
): { snippets: Snippet[]; warnings: Warning[] } {
  const found = misspeltOptions(options);
  const request = fromHar(har, options, (warning) => found.push(warning));
  const read = { url: '', resource: '', variants: [{ request }], warnings: found };
  const requests = wantsMasking(options)
    ? masking().maskRequests(read, masking().harMasker(har, options))
    : read;
  const { samples, warnings } = renderItem(NO_PLACE, requests, targets, options);
  const snippets = samples.map(({ snippet }) => {
    if (warnings.length > 0) snippet.warnings.unshift(...warnings);
    return snippet;
  });
  return { snippets, warnings };
}

/** The snippets for one HAR request, which is read and prepared once for all the targets. */
export function getRequestSnippets(
  request: HarRequest,
  targets: Targets,
  options: HarSnippetOptions = {},
): Snippet[] {
  return requestSnippets(request, settleTargets(targets, options), options).snippets;
}

/** The snippet for one HAR request. */
export function renderRequest(
  request: HarRequest,
  target: TargetId,
  options: HarSnippetOptions = {},
): Snippet {
  checkRenderOptions(options);
  const { snippets, warnings } = requestSnippets(request, [settleTarget(target, options)], options);
  if (snippets[0]) return snippets[0];
  const { code = 'unsupported', message = `${target} has no sample for this request.` } =
    warnings.at(-1) ?? {};
  throw new SpecsnipError(code, message);
}
