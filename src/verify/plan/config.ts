import { didYouMean } from '../../base/nearest';
import { toJson } from '../../base/json';
import { asList, isFields, own } from '../../base/read';
import { checkOption, checkOptionTypes, invalidOption } from '../../options/check';
import { overrideKeys } from '../../builder/scope';
import type { Operation } from '../../openapi/types';
import type { Scalar, Until } from '../../workflow/model';
import { toJsonPath } from '../../workflow/values';
import type { VerifyConfig, VerifyOperationConfig, VerifyOptions } from '../types';
import type { Step } from './types';

/** A slip in a name under `skip` would send what must not be sent, so none is passed over. */
export function checkVerifyOptions(options: VerifyOptions, operations: readonly Operation[]): void {
  checkOptionTypes(options);
  checkOption('changes', options.changes);
  const known = operations.flatMap(overrideKeys);
  const stray = Object.keys(options.verify?.operations ?? {}).find((key) => !known.includes(key));
  if (stray === undefined) return;
  throw invalidOption(
    'verify.operations',
    `has no operation "${stray}".${didYouMean(stray, known)}`,
  );
}

export function configOf(
  operation: Operation,
  { operations = {} }: VerifyConfig = {},
): VerifyOperationConfig {
  return Object.assign({}, ...overrideKeys(operation).map((key) => own(operations, key)));
}

export function untilOf({ operation }: Step, config?: VerifyConfig): Until | undefined {
  const { until, failOn, interval = 1, maxWait = 60 } = configOf(operation, config);
  if (!until) return undefined;
  const wishes = (path: string, values: unknown): Until['wanted'] =>
    asList(values).map((value) => ({ path: toJsonPath(path), value: toJson(value) as Scalar }));
  const failing = isFields(failOn)
    ? Object.entries(failOn)
    : Object.keys(until).map((path) => [path, failOn] as const);
  return {
    wanted: Object.entries(until).flatMap(([path, value]) => wishes(path, [value])),
    failOn: failing.flatMap(([path, values]) => wishes(path, values)),
    interval,
    maxWait,
  };
}
