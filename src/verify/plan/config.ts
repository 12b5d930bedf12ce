import { SpecsnipError } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import { own } from '../../base/read';
import { checkOption, checkOptionTypes, invalidOption } from '../../options/check';
import type { Operation } from '../../openapi/types';
import { operationKeys } from '../../request/item';
import { untilOf as buildUntil } from '../../workflow/build/until';
import type { Until } from '../../workflow/model';
import { splitAtName } from '../../workflow/values';
import type { VerifyConfig, VerifyOperationConfig, VerifyOptions } from '../types';
import type { Step } from './types';

/** Throws for an unknown operation, since a typo under `skip` would send what must not be sent. */
export function checkVerifyOptions(options: VerifyOptions, operations: readonly Operation[]): void {
  checkOptionTypes(options);
  checkOption('changes', options.changes);
  const known = operations.flatMap(operationKeys);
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
  return Object.assign({}, ...operationKeys(operation).map((key) => own(operations, key)));
}

export function untilOf({ operation, scope }: Step, config?: VerifyConfig): Until | undefined {
  return buildUntil(scope.doc, operation, configOf(operation, config));
}

/** Reads `createPet/id`. `complaint` starts the error for a text that names no operation. */
export function stepAndPath(
  text: string,
  steps: readonly Step[],
  complaint: string,
  isPathOptional = false,
): { step: Step; path: string } {
  const named = steps.flatMap((step) =>
    operationKeys(step.operation).map((key) => [key, step] as const),
  );
  const found = splitAtName(isPathOptional ? `${text}/` : text, named);
  if (found)
    return { step: found.item, path: isPathOptional ? found.path.slice(0, -1) : found.path };
  const hint = didYouMean(text.replace(/\/[^/]*$/, ''), new Map(named).keys());
  throw new SpecsnipError('invalid-option', `${complaint}, not "${text}".${hint}`);
}
