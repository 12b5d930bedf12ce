import { SpecsnipError } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import { asList, isFields, own } from '../../base/read';
import { overrideKeys } from '../../builder/scope';
import type { Operation } from '../../openapi/types';
import type { VerifyConfig, VerifyOperationConfig, VerifyOptions } from '../types';

export const CHANGES = ['none', 'own', 'all'] as const;

function demand(holds: boolean, message: string): void {
  if (!holds) throw new SpecsnipError('invalid-option', message);
}

/** A slip in `skip` would send what must not be sent, so no key is passed over. */
function checkKeys(
  option: string,
  value: unknown,
  known: readonly string[],
  what = 'setting',
): void {
  demand(isFields(value), `${option} must be a map.`);
  for (const key of Object.keys(value as object)) {
    if (!known.includes(key))
      demand(false, `${option} has no ${what} "${key}".${didYouMean(key, known)}`);
  }
}

function checkOperationConfig(option: string, config: VerifyOperationConfig): void {
  checkKeys(option, config, ['skip', 'expect', 'from']);
  const { skip = false, expect, from = {} } = config;
  const isStatus = (each: unknown): boolean =>
    typeof each === 'number' && /^[1-5]\d\d$/.test(String(each));
  demand(typeof skip === 'boolean', `${option}.skip must be true or false.`);
  demand(asList(expect).every(isStatus), `${option}.expect must be a status, or a list of them.`);
  demand(isFields(from), `${option}.from must be a map.`);
}

export function checkVerifyOptions(
  { changes = 'none', verify = {} }: VerifyOptions,
  operations: readonly Operation[],
): void {
  demand(CHANGES.includes(changes), `changes must be one of ${CHANGES.join(', ')}.`);
  checkKeys('verify', verify, ['operations', 'timeout', 'maxAnswerSize']);
  for (const key of ['timeout', 'maxAnswerSize'] as const) {
    const limit = verify[key] ?? 1;
    demand(typeof limit === 'number' && limit > 0, `verify.${key} must be a number above 0.`);
  }
  if (verify.operations === undefined) return;
  checkKeys('verify.operations', verify.operations, operations.flatMap(overrideKeys), 'operation');
  for (const [key, config] of Object.entries(verify.operations)) {
    checkOperationConfig(`verify.operations.${key}`, config);
  }
}

export function configOf(
  operation: Operation,
  { operations = {} }: VerifyConfig = {},
): VerifyOperationConfig {
  return Object.assign({}, ...overrideKeys(operation).map((key) => own(operations, key)));
}
