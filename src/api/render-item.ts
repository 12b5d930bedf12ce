import {
  errorMessage,
  type Reporting,
  SpecsnipError,
  type Warning,
  withoutIgnored,
} from '../base/diagnostics';
import { NoSample } from '../clients/no-sample';
import type { Target } from '../clients/registry';
import type { Rendered } from '../clients/render';
import { plainRenderer, type Stencils } from '../clients/stencils';
import type { RenderOptions } from '../clients/types';
import type { Item, ItemRequests } from '../request/item';
import type { HttpRequest } from '../request/model';
import { programs } from './programs';
import type { NamedTarget } from './targets';
import type { EndpointSnippets, Snippet } from './types';
import type { WorkflowVariant } from './workflow-item';

/** A snippet, and the client that printed it. */
export interface Sample {
  readonly target: Target;
  readonly snippet: Snippet;
}

export interface RenderedItem {
  readonly requests: ItemRequests;
  /** For each request, one per target. None when the item failed, which a warning explains. */
  readonly samples: readonly Sample[];
  /** Those of the item and its requests. A client's are on its snippet. */
  readonly warnings: Warning[];
}

/** A client that refuses one request, or fails on it, does not cost the others. */
function warningFor(error: unknown, target: Target, what: string): Warning | undefined {
  const isRefusal = error instanceof NoSample;
  // The caller's own mistakes are thrown again, and so are the errors of httpsnippet's plug-ins.
  if (!isRefusal && (error instanceof SpecsnipError || target.client.isPlugin)) throw error;
  if (isRefusal && error.message === '') return undefined;
  const message = `${target.id} has no sample for ${what}: ${errorMessage(error)}`;
  return { code: isRefusal ? 'unsupported' : 'operation-failed', message };
}

function nameOf({ method, operation }: HttpRequest): string {
  return operation ? `${method} ${operation.path}` : 'this request';
}

/** A client that prints no programs still has the operation's own request. */
function withoutProgram(plain: Rendered, target: Target): Rendered {
  const message = `${target.id} prints only single requests, so its samples have no prerequisites and read one page.`;
  return { ...plain, warnings: [...plain.warnings, { code: 'unsupported', message }] };
}

/** The one step from an item's requests to its snippets. */
export function renderItem(
  { pointer, role }: Pick<Item, 'pointer'> & { role?: string },
  requests: ItemRequests,
  targets: readonly NamedTarget[],
  options: RenderOptions & Reporting,
  stencils?: Stencils,
): RenderedItem {
  const samples: Sample[] = [];
  const found: Warning[] = [...requests.warnings];
  const ignored = requests.ignored ?? options.ignoreWarnings;
  for (const { request, example, variant, workflow } of requests.variants as WorkflowVariant[]) {
    const renderer = stencils ? stencils.rendererFor(request) : plainRenderer(request, options);
    for (const warning of renderer.warnings) {
      if (found.some(({ message }) => message === warning.message)) continue;
      found.push(pointer ? { pointer, ...warning } : warning);
    }
    const { body } = renderer;
    for (const { name: id, target } of targets) {
      // An SDK has no method for a webhook or for fetching a token.
      if (role && !workflow && target.id.startsWith('sdk_')) continue;
      let rendered: Rendered & { steps?: string[] };
      try {
        if (!workflow) rendered = renderer.render(target);
        else if (role || programs.printer().printsPrograms(target))
          rendered = programs.printer().renderWorkflow(workflow, target, options);
        else rendered = withoutProgram(renderer.render(target), target);
      } catch (error) {
        const warning = warningFor(
          error,
          target,
          role && workflow ? `the workflow ${workflow.name}` : nameOf(request),
        );
        if (!warning || found.some(({ message }) => message === warning.message)) continue;
        found.push(pointer ? { pointer, ...warning } : warning);
        continue;
      }
      const { content } = rendered;
      const own = withoutIgnored(rendered.warnings, ignored);
      const { title } = target;
      const snippet: Snippet =
        body.kind === 'none'
          ? { id, title, content, warnings: own }
          : { id, mimeType: body.mediaType, title, content, warnings: own };
      if (example !== undefined) snippet.example = example;
      if (variant !== undefined) snippet.variant = variant;
      if (rendered.steps) snippet.steps = rendered.steps;
      samples.push({ target, snippet });
    }
  }
  const warnings = withoutIgnored(found, ignored);
  const { onWarning } = options;
  if (onWarning) {
    for (const warning of warnings) onWarning(warning);
    for (const { snippet } of samples) for (const warning of snippet.warnings) onWarning(warning);
  }
  return { requests, samples, warnings };
}

/** What tells a snippet from its client's others: its variant, or its example. */
export function qualifierOf({
  variant,
  example,
}: Pick<Snippet, 'variant' | 'example'>): string | undefined {
  return variant ?? example;
}

export function describeItem({ description }: Pick<Item, 'description'>): string {
  return description || 'No description available';
}

export function toEndpointSnippets(item: Item, rendered: RenderedItem): EndpointSnippets {
  const { method, path, operationId, workflow } = item;
  const { url, resource } = rendered.requests;
  const { warnings } = rendered;
  const description = describeItem(item);
  const snippets = rendered.samples.map(({ snippet }) => snippet);
  if (workflow !== undefined)
    return { workflow, method, url, description, resource, snippets, path, warnings };
  return operationId === undefined
    ? { method, url, description, resource, snippets, path, warnings }
    : { method, url, description, resource, snippets, path, operationId, warnings };
}
