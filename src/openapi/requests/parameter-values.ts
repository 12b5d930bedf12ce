import { isJsonType } from '../../request/media-type';
import { asText, own } from '../../base/read';
import type { ValueLocation } from '../types';
import { type Choice, type Chosen, chooseValue, hasExample } from './choose';
import { hasMarkedExample } from './examples';
import type { Parameter } from './parameters';
import type { Scope } from './scope';
import { jsonText, plainText } from './styles';
import { traceValue } from './trace';

/** A parameter that appears, with its value. */
export interface Argument extends Chosen {
  readonly parameter: Parameter;
}

export function valueLocation({ location }: Parameter): ValueLocation {
  if (location === 'querystring') return 'query';
  return location === 'formdata' ? 'body' : location;
}

/** Its key in `values`. */
export function valueKey(parameter: Parameter): string {
  return parameter.location === 'body' ? 'body' : `${valueLocation(parameter)}.${parameter.name}`;
}

/** The caller's value: `null` asks to leave the parameter out. */
export function callerValue({ values, options }: Scope, parameter: Parameter): unknown {
  if (!options.values) return undefined;
  const keys = Object.keys(values).filter((key) => values[key] !== undefined);
  const fold = (key: string): string => (parameter.location === 'header' ? key.toLowerCase() : key);
  for (const wanted of [valueKey(parameter), parameter.name]) {
    const key = keys.find((each) => fold(each) === fold(wanted));
    if (key !== undefined) return own(values, key);
  }
  return undefined;
}

export function appears(scope: Scope, parameter: Parameter): boolean {
  if (parameter.location === 'path') return true;
  const given = callerValue(scope, parameter);
  if (given !== undefined) return given !== null;
  const { optional } = scope.options;
  if (parameter.required || optional === 'all') return true;
  if (hasMarkedExample(scope, parameter.source)) return true;
  return optional === 'examples' && hasExample(scope, parameter.source);
}

export function toArgument(
  scope: Scope,
  parameter: Parameter,
  example: string | undefined,
  file?: Choice['file'],
): Argument {
  const { name, source } = parameter;
  const location = valueLocation(parameter);
  const given = callerValue(scope, parameter) ?? undefined;
  const description = asText(parameter.node.description);
  const chosen = chooseValue(scope, source, { name, location, given, example, description, file });
  if (scope.trace)
    traceValue(scope.trace, valueKey(parameter), location, chosen, parameter.pointer);
  const { value, serialized, origin, holder } = chosen;
  return { parameter, value, serialized, origin, holder };
}

/** The text of a `content` parameter, before any percent-encoding. */
export function contentText({ parameter, value, serialized }: Argument): string {
  if (value === serialized) return serialized;
  return isJsonType(parameter.mediaType ?? '') ? jsonText(value) : plainText(value);
}

/** The text that needs no style applied to it. A media type's text is still data to the URL. */
export function serializedForm(argument: Argument): string | undefined {
  const { parameter, serialized, value, holder } = argument;
  if (value !== serialized) return undefined;
  const isOfParameter = holder === parameter.source.holders[0];
  return parameter.mediaType === undefined || isOfParameter ? serialized : undefined;
}

/** The value to which the parameter's style applies. */
export function styledValue(argument: Argument): Argument['value'] {
  return argument.parameter.mediaType === undefined ? argument.value : contentText(argument);
}
