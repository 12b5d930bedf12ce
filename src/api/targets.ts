import { SpecsnipError } from '../base/diagnostics';
import { checkRenderOptions } from '../clients/context';
import {
  allTargets,
  describeTarget,
  expandTargets,
  resolveTarget,
  type Target,
} from '../clients/registry';
import type { SdkOptions } from '../clients/sdk/types';
import type { RenderOptions, TargetInfo } from '../clients/types';
import { checkOption } from '../options/check';
import { sdkEngine } from './sdks/load.node';
import type { Targets } from './types';

export interface NamedTarget {
  /** As the caller spelled it. */
  readonly name: string;
  readonly target: Target;
}

/** The ids of the targets that the option `sdks` gives. */
export function sdkIds({ sdks }: RenderOptions): string[] {
  checkOption('sdks', sdks);
  return Object.keys(sdks ?? {}).map((name) => `sdk_${name}`);
}

/** Replaces `popular` and `all`, which holds the SDKs too. */
export function expandIds(ids: Targets, options: RenderOptions): string[] {
  if (options.sdks === undefined) return expandTargets(ids);
  return expandTargets(
    [ids].flat().flatMap((id) => (id === 'all' ? [id, ...sdkIds(options)] : id)),
  );
}

export function settleTarget(name: string, options: RenderOptions): NamedTarget {
  if (options.sdks === undefined) return { name, target: resolveTarget(name) };
  const ids = sdkIds(options);
  if (!ids.includes(name)) return { name, target: resolveTarget(name, ids) };
  const key = name.slice('sdk_'.length);
  return { name, target: sdkEngine().targetOf(key, options.sdks!) };
}

/** Every client, and the SDKs of these options. */
export function listTargets(options: Pick<RenderOptions, 'sdks'> = {}): TargetInfo[] {
  const sdks = sdkIds(options).map((id) => settleTarget(id, options).target);
  return [...allTargets(), ...sdks].map(describeTarget);
}

/** The entries of `sdks` that these targets come from. */
export function chosenSdks(
  targets: readonly Target[],
  { sdks = {} }: RenderOptions,
): [string, SdkOptions][] {
  return Object.entries(sdks).filter(([name]) => targets.some(({ id }) => id === `sdk_${name}`));
}

/** Throws for an unknown target or a bad layout, even if nothing will be rendered. */
export function settleTargets(ids: Targets, options: RenderOptions): NamedTarget[] {
  if (typeof ids !== 'string' && !Array.isArray(ids)) {
    const message = `Invalid target: ${String(ids)}. Pass a list such as ['shell_curl'].`;
    throw new SpecsnipError('invalid-target', message);
  }
  const targets = expandIds(ids, options).map((id) => settleTarget(id, options));
  checkRenderOptions(options);
  return targets;
}

/** Each target once, in the order asked for, so that a client has one tab and one file. */
export function distinctTargets(targets: readonly NamedTarget[]): NamedTarget[] {
  return [...new Map(targets.map((each) => [each.target.id, each])).values()];
}
