import { type HarRequest, toHarRequest } from '../inputs/har';
import {
  type ApiDocument,
  assertDocument,
  type Document,
  findOperation,
  type Operation,
} from '../openapi';
import {
  BuildContext,
  buildRequests,
  checkOptionsFor,
  documentItems,
  operationItem,
  type OperationRequests,
  optionDoubts,
  type RequestOptions,
} from '../builder';
import { type Warning, withoutIgnored } from '../base/diagnostics';
import { sanitize } from '../request/sanitize';
import { settleArguments } from './fifth-argument';
import { misspeltOptions } from '../options/check';
import { select } from './pipeline';
import { renderItem, toEndpointSnippets } from './render-item';
import { settleTargets } from './targets';
import type { ChoiceOptions, EndpointSnippets, SnippetOptions, Targets } from './types';

const METHOD_ORDER = ['GET', 'POST', 'PUT', 'DELETE', 'PATCH'];

function methodRank({ method }: EndpointSnippets): number {
  const rank = METHOD_ORDER.indexOf(method);
  return rank < 0 ? METHOD_ORDER.length : rank;
}

function byResource(a: EndpointSnippets, b: EndpointSnippets): number {
  if (a.resource !== b.resource) return a.resource < b.resource ? -1 : 1;
  return methodRank(a) - methodRank(b);
}

/** The snippets of every operation, sorted by resource and method. */
export function getSnippets(
  doc: ApiDocument,
  targets: Targets,
  options: SnippetOptions & Pick<ChoiceOptions, 'filter' | 'onProgress'> = {},
): EndpointSnippets[] {
  assertDocument(doc);
  const { chosen, render } = select(documentItems(doc, options), targets, options, 'listing');
  return chosen.map((item) => toEndpointSnippets(item, render(item))).sort(byResource);
}

export function endpointRequests(
  doc: Document,
  operation: Operation,
  options: RequestOptions,
): OperationRequests {
  checkOptionsFor(doc, [operation], options);
  return buildRequests(new BuildContext(doc, options), operation, { isAlone: true });
}

function endpointDoubts(doc: Document, operation: Operation, options: RequestOptions): Warning[] {
  return [...misspeltOptions(options), ...optionDoubts(doc, [operation], options, true)];
}

/** The snippets of one operation. The fifth argument is the options, or the parameters' values. */
export function getEndpointSnippets(
  doc: ApiDocument,
  path: string,
  method: string,
  targets: Targets,
  optionsOrValues?: SnippetOptions | Record<string, unknown> | null,
  options?: SnippetOptions,
): EndpointSnippets {
  assertDocument(doc);
  const operation = findOperation(doc, path, method);
  const doubts: Warning[] = [];
  const settled = settleArguments(doc, operation, optionsOrValues, options, (doubt) =>
    doubts.push(doubt),
  );
  checkOptionsFor(doc, [operation], settled);
  const item = operationItem(new BuildContext(doc, settled), operation, true);
  doubts.push(...endpointDoubts(doc, operation, settled));
  const requests = item.requests('listing');
  const warnings = [...doubts, ...requests.warnings];
  const named = settleTargets(targets, settled);
  const result = toEndpointSnippets(
    item,
    renderItem(item, { ...requests, warnings }, named, settled),
  );
  return { ...result, url: requests.filledUrl ?? result.url };
}

/** One operation as HAR requests, one for each media type of its body. */
export function getEndpointRequests(
  doc: ApiDocument,
  path: string,
  method: string,
  options: RequestOptions = {},
): HarRequest[] {
  assertDocument(doc);
  const operation = findOperation(doc, path, method);
  const { variants, warnings: found, ignored } = endpointRequests(doc, operation, options);
  const warnings = [...endpointDoubts(doc, operation, options), ...found];
  const requests = variants.map(({ request }) => toHarRequest(sanitize(request, warnings)));
  for (const warning of withoutIgnored(warnings, ignored)) options.onWarning?.(warning);
  return requests;
}
