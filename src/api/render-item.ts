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
import type { NamedTarget } from './targets';
import type { EndpointSnippets, Snippet } from './types';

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
function warningFor(error: unknown, target: Target, request: HttpRequest): Warning | undefined {
  const isRefusal = error instanceof NoSample;
  // The caller's own mistakes go on, and so do the errors of httpsnippet's plug-ins.
  if (!isRefusal && (error instanceof SpecsnipError || target.client.isPlugin)) throw error;
  if (isRefusal && error.message === '') return undefined;
  const what = request.operation ? `${request.method} ${request.operation.path}` : 'this request';
  const message = `${target.id} has no sample for ${what}: ${errorMessage(error)}`;
  return { code: isRefusal ? 'unsupported' : 'operation-failed', message };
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
  for (const { request, example, variant } of requests.variants) {
    const renderer = stencils ? stencils.rendererFor(request) : plainRenderer(request, options);
    for (const warning of renderer.warnings) {
      if (found.some(({ message }) => message === warning.message)) continue;
      found.push(pointer ? { pointer, ...warning } : warning);
    }
    const { body } = renderer;
    for (const { name: id, target } of targets) {
      // An SDK has no method for a webhook or for fetching a token.
      if (role && target.id.startsWith('sdk_')) continue;
      let rendered: Rendered;
      try {
        rendered = renderer.render(target);
      } catch (error) {
        const warning = warningFor(error, target, request);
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
  const { method, path, operationId } = item;
  const { url, resource } = rendered.requests;
  const { warnings } = rendered;
  const description = describeItem(item);
  const snippets = rendered.samples.map(({ snippet }) => snippet);
  return operationId === undefined
    ? { method, url, description, resource, snippets, path, warnings }
    : { method, url, description, resource, snippets, path, operationId, warnings };
}
