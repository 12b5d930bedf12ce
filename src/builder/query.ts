import { isFormType } from '../request/media-type';
import type { QueryPair } from '../request/model';
import { encodeAsTyped, encodeQueryName, parseQuery, percentEncode } from '../request/url';
import { percentDecode } from '../base/bytes';
import { displayText } from '../request/text';
import type { ValueLocation } from '../openapi/types';
import { formFields, membersOf } from './body/form';
import { flatten } from './choose';
import { type Argument, contentText, serializedForm, styledValue } from './parameter-values';
import { missingAt, type Scope } from './scope';
import { type Encode, joinItems, type StyledPair, styledPairs } from './styles';
import type { Style } from '../openapi/parameters';

/** `<pet_id>` is there to be replaced by the reader, so its brackets stay readable. */
export function keepingPlaceholders(scope: Scope, location: ValueLocation, encode: Encode): Encode {
  if (missingAt(scope, location) !== 'placeholder') return encode;
  return (text) => (/^<[^<>]+>$/.test(text) ? `<${encode(text.slice(1, -1))}>` : encode(text));
}

export function queryEncoder(scope: Scope, style?: Style): Encode {
  const asTyped = style?.allowReserved || scope.options.encodeUrl === false;
  return keepingPlaceholders(scope, 'query', asTyped ? encodeAsTyped : percentEncode);
}

/** It remembers its bytes only when they are not the usual ones, so that clients keep a choice. */
function encodedPair(scope: Scope, name: string, encoded: string): QueryPair {
  const value = percentDecode(encoded) ?? encoded;
  const usual = percentEncode(name);
  const key =
    scope.options.encodeUrl === false
      ? encodeAsTyped(name).replaceAll('=', '%3D')
      : encodeQueryName(name);
  if (key === usual && encoded === percentEncode(value)) return { name, value };
  return { name, value, raw: `${key}=${encoded}` };
}

function toQueryPair(scope: Scope, { name, items }: StyledPair, style: Style): QueryPair {
  return encodedPair(scope, name, joinItems(items, style, queryEncoder(scope, style)));
}

/** Serialized text may be whole pairs (`id=1&id=2`), or only what follows the name (`1,2`). */
function serializedPairs(scope: Scope, { parameter, origin }: Argument, text: string): QueryPair[] {
  const { name, style, source } = parameter;
  const pairs = parseQuery(text.replace(/^\?/, ''));
  const isNamed = pairs.some((pair) => pair.name === name || pair.name.startsWith(`${name}[`));
  const arePairs = pairs.length > 0 && pairs.every(({ raw }) => /^[\w.%[\]-]+=/.test(raw!));
  const spreads = style.explode && flatten(scope, source).type !== 'array';
  if (arePairs && (isNamed || spreads)) return pairs;
  // What a caller types for a list is data, apart from its commas.
  if (origin === 'caller')
    return [toQueryPair(scope, { name, items: text.split(style.delimiter) }, style)];
  return [encodedPair(scope, name, encodeAsTyped(text))];
}

/** 3.2's `in: querystring`: the whole query is one value. */
function wholeQuery(scope: Scope, argument: Argument): QueryPair[] {
  const { parameter, value } = argument;
  const isForm = isFormType(parameter.mediaType ?? '');
  if (typeof value === 'string' && (isForm || serializedForm(argument) !== undefined)) {
    return parseQuery(value.replace(/^\?/, ''));
  }
  if (!isForm || !(value instanceof Map)) return parseQuery(percentEncode(contentText(argument)));
  const encode = queryEncoder(scope);
  return formFields(membersOf(scope, value, parameter.source)).map((field) =>
    encodedPair(scope, field.name, encode(displayText(field.value))),
  );
}

export function queryPairs(scope: Scope, argument: Argument): QueryPair[] {
  const { name, location, style } = argument.parameter;
  if (location === 'querystring') return wholeQuery(scope, argument);
  const serialized = serializedForm(argument);
  if (serialized !== undefined) return serializedPairs(scope, argument, serialized);
  const pairs = styledPairs(name, styledValue(argument), style);
  return pairs.map((pair) => toQueryPair(scope, pair, style));
}
