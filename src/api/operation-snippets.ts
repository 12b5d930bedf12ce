import { checkRenderOptions } from '../clients/context';
import { expandTargets, resolveTarget } from '../clients/registry';
import { buildRequests, type Document, type Operation, type OperationRequests } from '../openapi';
import { SpecsnipError, type Warning } from '../base/diagnostics';
import { prepare } from '../request/prepare';
import { toSnippet } from './render-request';
import type { EndpointSnippets, Snippet, SnippetOptions } from './types';

export type Targets = string | readonly string[];

/** The ids to render. Throws for an unknown one or a bad layout, even if nothing is rendered. */
export function settleTargets(targets: Targets, options: SnippetOptions): string[] {
  if (typeof targets !== 'string' && !Array.isArray(targets)) {
    const message = `Invalid target: ${String(targets)}. Pass a list such as ['shell_curl'].`;
    throw new SpecsnipError('invalid-target', message);
  }
  const ids = expandTargets(targets);
  ids.forEach(resolveTarget);
  checkRenderOptions(options);
  return ids;
}

export function describeOperation({ description }: Operation): string {
  return description || 'No description available';
}

function resourceOf(templateUrl: string): string {
  return templateUrl.split('/').findLast((segment) => segment && segment[0] !== '{') ?? '';
}

export function renderOperation(
  operation: Operation,
  { templateUrl, variants, warnings: found }: OperationRequests,
  ids: readonly string[],
  options: SnippetOptions,
): EndpointSnippets {
  const snippets: Snippet[] = [];
  const warnings: Warning[] = [...found];
  for (const { request, example } of variants) {
    const prepared = prepare(request);
    for (const warning of prepared.warnings) {
      if (warnings.some(({ message }) => message === warning.message)) continue;
      warnings.push({ pointer: operation.pointer, ...warning });
    }
    for (const id of ids) {
      const snippet = toSnippet(prepared, id, options);
      if (example !== undefined) snippet.example = example;
      snippets.push(snippet);
    }
  }
  const { onWarning } = options;
  if (onWarning) {
    for (const warning of warnings) onWarning(warning);
    for (const warning of snippets.flatMap((snippet) => snippet.warnings)) onWarning(warning);
  }
  const { method, path, operationId } = operation;
  return {
    method,
    url: templateUrl,
    description: describeOperation(operation),
    resource: resourceOf(templateUrl),
    snippets,
    path,
    ...(operationId !== undefined && { operationId }),
    warnings,
  };
}

/** One operation's snippets, for loops that have called `checkOptions`. Its faults are warnings. */
export function operationSnippets(
  doc: Document,
  operation: Operation,
  targets: Targets,
  options: SnippetOptions = {},
): EndpointSnippets {
  const ids = settleTargets(targets, options);
  return renderOperation(operation, buildRequests(doc, operation, options), ids, options);
}
