// A step's request: the published one, but for what the runner changes.
import { isFields } from '../../base/read';
import { buildRequests } from '../../builder/build';
import type { OperationOptions, OperationRequests, RequestOptions } from '../../builder/types';
import type { VerifyOptions } from '../types';
import type { Edits, Step } from './types';

export const NO_EDITS: Edits = { values: new Map(), omit: [] };

/** Drops `fromEnv.server`, so that only `--server` decides where requests go. */
function withFixedServer<T extends RequestOptions>(options: T): T {
  const fixed = { ...options };
  if (isFields(options.fromEnv)) {
    fixed.fromEnv = Object.fromEntries(
      Object.entries(options.fromEnv).filter(([key]) => key !== 'server'),
    );
  }
  for (const key of ['operations', 'variants'] as const) {
    if (!isFields(options[key])) continue;
    const inner = Object.entries(options[key]).map(([name, each]) => [
      name,
      isFields(each) ? withFixedServer(each) : each,
    ]);
    fixed[key] = Object.fromEntries(inner);
  }
  return fixed;
}

/** Webhooks and token samples are no calls of this server. */
export function requestOptionsOf(options: VerifyOptions): RequestOptions {
  const server = typeof options.server === 'string' ? undefined : options.server;
  return withFixedServer({ ...options, server, webhooks: false, tokenSample: false });
}

export function changesOnlyValues({ omit, mediaType, contentType, security }: Edits): boolean {
  return omit.length === 0 && (mediaType ?? contentType ?? security) === undefined;
}

export function edited(overrides: OperationOptions, edits: Edits): OperationOptions {
  return {
    ...overrides,
    values: { ...overrides.values, ...Object.fromEntries(edits.values) },
    omit: [...(overrides.omit ?? []), ...edits.omit],
    mediaType: edits.mediaType ?? overrides.mediaType,
    headers: {
      ...overrides.headers,
      ...(edits.contentType && { 'Content-Type': edits.contentType }),
    },
    security: edits.security ?? overrides.security,
  };
}

export function stepRequests(
  step: Step,
  edits = NO_EDITS,
  server = step.server,
): OperationRequests {
  const { overrides, scope, operation } = step;
  const isUnchanged = edits.values.size === 0 && changesOnlyValues(edits);
  if (isUnchanged && server === step.server && step.requests) return step.requests;
  const variant = { ...edited(overrides, edits), server };
  const built = buildRequests(scope.context, operation, {
    audience: 'published',
    variant,
    readsEnvironment: true,
  });
  return { ...built, variants: built.variants.slice(0, 1) };
}
