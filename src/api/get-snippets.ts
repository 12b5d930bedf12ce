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
  operationItem,
  type OperationRequests,
  optionDoubts,
  type RequestOptions,
} from '../builder';
import { SpecsnipError, type Warning, withoutIgnored } from '../base/diagnostics';
import { sanitize } from '../request/sanitize';
import { settleArguments } from './fifth-argument';
import { misspeltOptions } from '../options/check';
import { assertOverlaid } from './overlays';
import { openInput, select } from './pipeline';
import { renderItem, toEndpointSnippets } from './render-item';
import { settleTargets } from './targets';
import type { ChoiceOptions, EndpointSnippets, Snippet, SnippetOptions, Targets } from './types';
import { documentEntries, lazyBuilder, withPrograms } from './workflows';
import type { WorkflowSteps } from '../workflow/build/types';
import { didYouMean } from '../base/nearest';

const METHOD_ORDER = ['GET', 'POST', 'PUT', 'DELETE', 'PATCH'];

function methodRank({ method }: EndpointSnippets): number {
  const rank = METHOD_ORDER.indexOf(method);
  return rank < 0 ? METHOD_ORDER.length : rank;
}

function byResource(a: EndpointSnippets, b: EndpointSnippets): number {
  if ((a.workflow ?? b.workflow) !== undefined)
    return Number(a.workflow !== undefined) - Number(b.workflow !== undefined);
  if (a.resource !== b.resource) return a.resource < b.resource ? -1 : 1;
  return methodRank(a) - methodRank(b);
}

/** The snippets of every operation, sorted by resource and method, then those of the workflows. */
export function getSnippets(
  doc: ApiDocument,
  targets: Targets,
  options: SnippetOptions & Omit<ChoiceOptions, 'entries'> = {},
): EndpointSnippets[] {
  assertDocument(doc);
  const { chosen, render } = select(documentEntries(doc, options), targets, options, 'listing');
  return chosen.map((item) => toEndpointSnippets(item, render(item))).sort(byResource);
}

export function endpointRequests(
  doc: Document,
  operation: Operation,
  options: RequestOptions,
): OperationRequests {
  checkOptionsFor(doc, [operation], options);
  assertOverlaid(doc, options);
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
  assertOverlaid(doc, settled);
  const context = new BuildContext(doc, settled);
  const item = withPrograms(
    operationItem(context, operation, true),
    context,
    lazyBuilder(context, settled),
  );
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

/** One program for each target that prints programs: of a workflow by its name, or of these steps. */
export function getWorkflowSnippets(
  doc: ApiDocument,
  nameOrSteps: string | WorkflowSteps,
  targets: Targets,
  options: SnippetOptions = {},
): Snippet[] {
  const name = typeof nameOrSteps === 'string' ? nameOrSteps : 'steps';
  const workflows = typeof nameOrSteps === 'string' ? options.workflows : { steps: nameOrSteps };
  const list = openInput(doc, { ...options, workflows });
  const item = list.items.find(({ workflow }) => workflow === name);
  if (!item) {
    const hint = didYouMean(
      name,
      list.items.flatMap(({ workflow }) => workflow ?? []),
    );
    throw new SpecsnipError('invalid-option', `There is no workflow "${name}".${hint}`);
  }
  return select(list, targets, options, 'listing')
    .render(item)
    .samples.map(({ snippet }) => snippet);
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
