import { didYouMean } from '../../base/nearest';
import { own } from '../../base/read';
import { checkOption, checkOptionTypes, invalidOption } from '../../options/check';
import { overrideKeys } from '../../builder/scope';
import type { Operation } from '../../openapi/types';
import { untilOf as buildUntil } from '../../workflow/build/until';
import type { Until } from '../../workflow/model';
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

export function untilOf({ operation, scope }: Step, config?: VerifyConfig): Until | undefined {
  return buildUntil(scope.doc, operation, configOf(operation, config));
}
