import { isContainer } from '../../base/json';
import type { HttpRequest, Pair } from '../../request/model';
import {
  type ArgumentLocation,
  type Arguments,
  type Members,
  textValue,
  type Value,
  Variable,
} from '../../request/operation';
import { type Argument, appears, toArgument } from '../parameter-values';
import type { Parameter } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { plainText } from '../data';
import { variableFor } from '../value-keys';
import type { Ingredients } from '../variant';
import { bodyArgument } from './body';
import { typedValue } from './typed';

function sentPairs({ query, headers, cookies, body }: HttpRequest, parameter: Parameter): Pair[] {
  const { name, location } = parameter;
  if (location !== 'header') {
    return (location === 'query' ? query : cookies).filter((pair) => pair.name === name);
  }
  const wanted = name.toLowerCase();
  if (wanted === 'content-type' && body.kind !== 'none') return [{ name, value: body.mediaType }];
  return headers.filter((pair) => pair.name.toLowerCase() === wanted);
}

function typedArgument(scope: Scope, { parameter, value }: Argument): Value {
  return typedValue(scope, value, parameter.source, parameter.style.delimiter);
}

/** What is sent wins over what was chosen: a credential or the `headers` option may replace that. */
function sentArgument(scope: Scope, argument: Argument, sent: readonly Pair[]): Value | undefined {
  const { parameter, value } = argument;
  const texts = sent.map((pair) => pair.value);
  const [first] = texts;
  if (first !== undefined && typeof first !== 'string') return new Variable(first);
  if (isContainer(value)) {
    const isRemoved = first === undefined && parameter.location === 'header';
    return isRemoved ? undefined : typedArgument(scope, argument);
  }
  if (first === undefined) return undefined;
  if (first === plainText(value)) return typedArgument(scope, argument);
  return typedArgument(scope, { ...argument, value: texts.length > 1 ? texts.map(String) : first });
}

export function argumentsOf(
  scope: Scope,
  ingredients: Ingredients,
  request: HttpRequest,
): Arguments {
  const { parameters, address, media, example } = ingredients;
  const at = (location: ArgumentLocation): Members =>
    Object.fromEntries(
      parameters.flatMap((parameter) => {
        if (parameter.location !== location || !appears(scope, parameter)) return [];
        const argument = toArgument(scope, parameter, example);
        const value = sentArgument(scope, argument, sentPairs(request, parameter));
        return value === undefined ? [] : [[parameter.name, value]];
      }),
    );
  return {
    path: Object.fromEntries(
      address.arguments.map((each) => {
        const variable = variableFor(scope, each.parameter);
        return [each.parameter.name, variable ? textValue(variable) : typedArgument(scope, each)];
      }),
    ),
    query: at('query'),
    header: at('header'),
    cookie: at('cookie'),
    body: media && bodyArgument(scope, media, request.body),
  };
}
