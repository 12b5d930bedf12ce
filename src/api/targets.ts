import { SpecsnipError } from '../base/diagnostics';
import { checkRenderOptions } from '../clients/context';
import { expandTargets, resolveTarget, type Target } from '../clients/registry';
import type { RenderOptions } from '../clients/types';
import type { Targets } from './types';

export interface NamedTarget {
  /** As the caller spelled it. */
  readonly name: string;
  readonly target: Target;
}

export function settleTarget(name: string): NamedTarget {
  return { name, target: resolveTarget(name) };
}

/** Throws for an unknown target or a bad layout, even if nothing will be rendered. */
export function settleTargets(ids: Targets, options: RenderOptions): NamedTarget[] {
  if (typeof ids !== 'string' && !Array.isArray(ids)) {
    const message = `Invalid target: ${String(ids)}. Pass a list such as ['shell_curl'].`;
    throw new SpecsnipError('invalid-target', message);
  }
  const targets = expandTargets(ids).map(settleTarget);
  checkRenderOptions(options);
  return targets;
}

/** Each target once, in the order asked for, so that a client has one tab and one file. */
export function distinctTargets(targets: readonly NamedTarget[]): NamedTarget[] {
  return [...new Map(targets.map((each) => [each.target.id, each])).values()];
}
