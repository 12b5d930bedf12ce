// The options of one operation, laid over the general ones.
import { addTo } from '../base/groups';
import { operationKeys } from '../request/item';
import { NO_FIELDS, own } from '../base/read';
import type { Operation } from '../openapi/types';
import type { MissingValue, OperationOptions, RequestOptions } from './types';

function missingByLocation({ missing }: OperationOptions): Partial<Record<string, MissingValue>> {
  if (typeof missing !== 'string') return missing ?? {};
  const [path, query, header, cookie, body, server] = Array<MissingValue>(6).fill(missing);
  return { path, query, header, cookie, body, server };
}

/** What the nearer options say of a key replaces all that the wider ones say of it. */
function keysUnder(under: OperationOptions, over: OperationOptions): OperationOptions {
  const said = { ...over.values, ...over.files, ...over.fromEnv };
  const holds = (key: string): boolean => !Object.hasOwn(said, key);
  const merged = (name: 'files' | 'fromEnv'): Record<string, string> | undefined =>
    (under[name] ?? over[name]) && {
      ...Object.fromEntries(Object.entries(under[name] ?? {}).filter(([key]) => holds(key))),
      ...over[name],
    };
  return {
    omit: (under.omit ?? over.omit) && [...(under.omit ?? []).filter(holds), ...(over.omit ?? [])],
    files: merged('files'),
    fromEnv: merged('fromEnv'),
  };
}

export function layOver<T extends OperationOptions>(
  under: T,
  over: OperationOptions | undefined,
): T {
  if (!over) return under;
  return {
    ...under,
    ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)),
    ...keysUnder(under, over),
    ignoreWarnings: [...(under.ignoreWarnings ?? []), ...(over.ignoreWarnings ?? [])],
    values: { ...under.values, ...over.values },
    headers: { ...under.headers, ...over.headers },
    missing: { ...missingByLocation(under), ...missingByLocation(over) },
  };
}

export function overridesFor(
  operation: Operation,
  { operations }: RequestOptions,
): OperationOptions {
  if (!operations) return NO_FIELDS;
  return operationKeys(operation).reduce<OperationOptions>(
    (merged, key) => layOver(merged, own(operations, key)),
    NO_FIELDS,
  );
}

/** The options, with more said of one operation. That wins over its entry in `operations`. */
export function withOverrides<T extends RequestOptions>(
  options: T,
  operation: Operation,
  more: OperationOptions,
): T {
  const keys = operationKeys(operation);
  const others = Object.entries(options.operations ?? {}).filter(([key]) => !keys.includes(key));
  const merged = layOver(overridesFor(operation, options), more);
  return { ...options, operations: Object.fromEntries([...others, [keys[0], merged]]) };
}

/** Two operations may have one id. */
export function byOperationKey<T extends Operation>(operations: readonly T[]): Map<string, T[]> {
  const byKey = new Map<string, T[]>();
  for (const each of operations) for (const key of operationKeys(each)) addTo(byKey, key, each);
  return byKey;
}
