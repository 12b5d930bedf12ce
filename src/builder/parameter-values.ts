import { isJsonType } from '../request/media-type';
import { asText } from '../base/read';
import { displayText } from '../request/text';
import { checkGivenValue } from './check-values';
import { ownSample } from './sources/own-sample';
import { type Chosen, hasExample } from './choose';
import { hasMarkedExample } from '../openapi/examples';
import { type Parameter, valueKey, valueLocation } from '../openapi/parameters';
import type { Scope } from './scope';
import { jsonText, plainText } from './data';
import { usedParameter } from './trace';
import { entryFor, keyFor, variableFor } from './value-keys';
import { choosePublicValue, isWithheld, warnIfHidden } from './hidden';

/** A parameter that appears, with its value. */
export interface Argument extends Chosen {
  readonly parameter: Parameter;
}

/** The caller's value: `null` asks to leave the parameter out. */
export function callerValue({ options, variables }: Scope, parameter: Parameter): unknown {
  const { omit, files, values } = options;
  if (!omit && !files && !variables && !values) return undefined;
  if (omit && keyFor(omit, parameter) !== undefined && parameter.location !== 'path') return null;
  const variable = entryFor(variables, parameter);
  return variable
    ? displayText(variable)
    : (entryFor(files, parameter) ?? entryFor(values, parameter));
}

export function appears(scope: Scope, parameter: Parameter): boolean {
  if (parameter.location === 'path') return true;
  const given = callerValue(scope, parameter);
  if (given !== undefined) return given !== null;
  if (isWithheld(scope, parameter)) return false;
  const { optional } = scope.options;
  if (parameter.required || optional === 'all') return true;
  if (hasMarkedExample(scope, parameter.source)) return true;
  // A query parameter in the author's curl sample is sent too. That sample's headers are mostly
  // boilerplate.
  if (parameter.location === 'query' && ownSample(scope)?.query.has(parameter.name)) return true;
  if (scope.expected.has(parameter.identity)) return true;
  return optional === 'examples' && hasExample(scope, parameter.source);
}

export function toArgument(
  scope: Scope,
  parameter: Parameter,
  example: string | undefined,
  takesFiles?: boolean,
): Argument {
  const { name, source } = parameter;
  const location = valueLocation(parameter);
  const given = callerValue(scope, parameter) ?? undefined;
  const description = asText(parameter.node.description);
  warnIfHidden(scope, parameter);
  const chosen = choosePublicValue(scope, source, {
    name,
    location,
    given,
    example,
    description,
    takesFiles,
  });
  if (given !== undefined && !variableFor(scope, parameter))
    checkGivenValue(scope, valueKey(parameter), chosen, source);
  scope.trace?.used.push(usedParameter(valueKey(parameter), location, chosen, parameter.pointer));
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
