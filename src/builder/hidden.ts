// What a published request leaves out. The caller's own values are never touched.
import { isContainer, type Json } from '../base/json';
import { isMarkedHidden } from '../openapi/hidden/marks';
import { HiddenProperties, requiredWarning, type Written } from '../openapi/hidden/properties';
import { Resolver } from '../openapi/resolver';
import { type Choice, type Chosen, chooseValue } from './choose';
import type { Parameter, ValueSource } from '../openapi/parameters';
import type { Scope } from './scope';

/** A broken `$ref` in a branch that the sample does not take is no fault of the sample. */
function hiddenProperties({ doc, warn }: Scope): HiddenProperties {
  return new HiddenProperties(new Resolver(doc), warn);
}

function isMarked(scope: Scope, { node, source }: Parameter): boolean {
  return isMarkedHidden(node) || hiddenProperties(scope).isMarked(source);
}

/** One that is required stays. */
export function isWithheld(scope: Scope, parameter: Parameter): boolean {
  return !parameter.required && scope.hidesMarked && isMarked(scope, parameter);
}

/** For a parameter that is being sent. */
export function warnIfHidden(scope: Scope, parameter: Parameter): void {
  const { name, pointer, required } = parameter;
  if (!required || !scope.hidesMarked || !isMarked(scope, parameter)) return;
  scope.warn(requiredWarning('parameter', name, pointer));
}

export function publicPart(scope: Scope, value: Json, schema: Written): Json {
  return scope.hidesMarked && isContainer(value)
    ? (hiddenProperties(scope).without(value, [schema]) ?? new Map())
    : value;
}

/** As `chooseValue`, without the hidden properties. */
export function choosePublicValue(scope: Scope, source: ValueSource, choice: Choice): Chosen {
  const chosen = chooseValue(scope, source, choice);
  if (!scope.hidesMarked || chosen.origin === 'caller') return chosen;
  const { value, serialized } = chosen;
  if (value !== serialized) {
    const rest = isContainer(value) ? hiddenProperties(scope).without(value, [source]) : value;
    if (rest === value) return chosen;
    if (rest !== undefined) return { ...chosen, value: rest, serialized: undefined };
  } else if (!hiddenProperties(scope).showIn(serialized, source)) return chosen;
  // The example is of a marked branch, or a finished text, so the value comes from the schema.
  if (source.holders.length === 0) return { value: new Map(), origin: 'schema' };
  return choosePublicValue(scope, { ...source, holders: [] }, choice);
}
