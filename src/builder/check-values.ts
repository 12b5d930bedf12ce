import { isContainer, type Json } from '../base/json';
import { problemsOf, type SchemaAt } from '../schema';
import type { Chosen } from './choose';
import type { Scope } from './scope';
import { isWithin } from './value-keys';

function holds(value: Json | undefined, [key, ...rest]: readonly string[]): boolean {
  if (key === undefined || !isContainer(value)) return key === undefined && value !== undefined;
  return holds(Array.isArray(value) ? value[0] : value.get(key), rest);
}

/**
 * Warns where the caller's `values` break the schema, as they do once a field has been renamed.
 * `key` is that of the parameter or the body. What the document's `example` holds counts as declared.
 */
export function checkGivenValue(
  scope: Scope,
  key: string,
  chosen: Chosen,
  at: SchemaAt,
  example?: Json,
): void {
  const { value, origin, serialized } = chosen;
  const { values, fromEnv, omit = [] } = scope.options;
  const members = Object.entries({ ...values, ...fromEnv }).flatMap(([each, member]) =>
    member != null && each.startsWith(`${key}.`) ? each : [],
  );
  const given = origin === 'caller' ? [key] : members;
  if (given.length === 0 || value === null || value === serialized) return;
  for (const { path, message, pointer, isUnknown } of problemsOf(value, at, scope.resolver)) {
    if (isUnknown && holds(example, path)) continue;
    const place = [key, ...path].join('.');
    const isGiven = given.some(
      (each) => isWithin(place, each) || (isUnknown && isWithin(each, place)),
    );
    if (!isGiven || omit.includes(place)) continue;
    scope.warn({ code: 'invalid-value', message: `The value "${place}" ${message}`, pointer });
  }
}
