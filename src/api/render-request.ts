import { resolveTarget } from '../clients/registry';
import { renderPrepared } from '../clients/render';
import type { RenderOptions } from '../clients/types';
import { fromHar, type HarEntry, type HarOptions, type HarRequest, readEntry } from '../inputs/har';
import type { Warn, Warning } from '../base/diagnostics';
import { prepare, type PreparedRequest } from '../request/prepare';
import type { Snippet } from './types';

export interface HarSnippetOptions extends HarOptions, RenderOptions {
  onWarning?: Warn;
}

export interface EntrySnippets {
  /** One per target; none when the entry was skipped. */
  snippets: Snippet[];
  /** Those of the entry itself. A client's are on its snippet. */
  warnings: Warning[];
}

export function toSnippet(request: PreparedRequest, id: string, options: RenderOptions): Snippet {
  const target = resolveTarget(id);
  const { content, warnings } = renderPrepared(request, target, options);
  const { title } = target;
  const { body } = request;
  return body.kind === 'none'
    ? { id, title, content, warnings }
    : { id, mimeType: body.mediaType, title, content, warnings };
}

/** The snippet for one HAR request. */
export function renderRequest(
  request: HarRequest,
  target: string,
  options: HarSnippetOptions = {},
): Snippet {
  const warnings: Warning[] = [];
  const prepared = prepare(fromHar(request, options, (warning) => warnings.push(warning)));
  const snippet = toSnippet(prepared, target, options);
  snippet.warnings.unshift(...warnings, ...prepared.warnings);
  for (const warning of snippet.warnings) options.onWarning?.(warning);
  return snippet;
}

/** The snippets for one entry of `harEntries`. A bad entry gives warnings, not an error. */
export function entrySnippets(
  entry: HarEntry,
  index: number,
  targets: readonly string[],
  options: HarSnippetOptions = {},
): EntrySnippets {
  const { request, warnings } = readEntry(entry, index, options);
  const prepared = request && prepare(request);
  const snippets = prepared ? targets.map((id) => toSnippet(prepared, id, options)) : [];
  if (prepared) warnings.push(...prepared.warnings);
  for (const warning of [...warnings, ...snippets.flatMap((snippet) => snippet.warnings)]) {
    options.onWarning?.(warning);
  }
  return { snippets, warnings };
}
