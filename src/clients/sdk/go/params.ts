import { asList, isTrue, own } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import { type Optional, statements } from '../../../code/shapes';
import type { Pair } from '../../../request/model';
import { type DeclaredParameter, isMembers, type Value } from '../../../request/operation';
import type { Entry } from '../../go/align';
import * as go from '../../go/syntax';
import { isReadAtRunTime, someValue } from '../../literals/writer';
import type { Context } from '../../types';
import { type Call, refuse, sameHeader } from '../call';
import { remainingPairs, styledPairs, valueText } from '../wire';
import { fieldName } from './names';
import { type GoValue, parameterValue } from './values';

export interface Params {
  /** Statements that must come first. */
  readonly setup: Optional;
  /** None when the method takes no such argument. */
  readonly argument: Optional;
  readonly usesPointers: boolean;
  /** What the struct does not give, and a request editor must. */
  readonly query: readonly Pair[];
  readonly headers: readonly Pair[];
  /** Required query parameters whose zero value must go. */
  readonly replaced: readonly string[];
}

function isPointer({ required, schema, definition }: DeclaredParameter): boolean {
  const skips = [definition, schema.keywords].some((each) =>
    isTrue(each['x-go-type-skip-optional-pointer']),
  );
  return !required && !skips;
}

function pointerTo({ code, type, needsType }: GoValue): Layout {
  return [`ptr${needsType ? `[${type()}]` : ''}(`, code, ')'];
}

/** JSON fills a struct or a map without the names of its types. */
function suitsUnmarshal(value: Value, { schema: { keywords, open } }: DeclaredParameter): boolean {
  if (!isMembers(value) || someValue(value, isReadAtRunTime)) return false;
  if (!asList(keywords.type).includes('object') || keywords.oneOf || keywords.anyOf) return false;
  const properties = keywords.properties as Record<string, unknown> | undefined;
  if (!properties) return typeof keywords.additionalProperties !== 'object';
  const isPlain = ([name, member]: [string, Value]): boolean => {
    const { type, format } = open(own(properties, name)).keywords;
    return format === undefined && type === (Number.isInteger(member) ? 'integer' : typeof member);
  };
  const isComplete = asList(keywords.required).every((name) => String(name) in value);
  return isComplete && Object.entries(value).every(isPlain);
}

export function paramsOf(call: Call, method: string, sdk: string, context: Context): Params {
  const { request, args } = call;
  const declared = call.parameters.filter(({ location }) => location !== 'path');
  const fields: Entry[] = [];
  const decoded: [string, Value][] = [];
  const replaced: string[] = [];
  let query: readonly Pair[] = request.query;
  let headers = request.headers;
  let usesPointers = false;
  for (const parameter of declared) {
    const { name, location, required, style, explode, delimiter } = parameter;
    const value = own(args[location], name);
    const isDeep = style === 'deepObject';
    const pairs =
      value === undefined ? undefined : styledPairs(name, value, { explode, delimiter, isDeep });
    const rest =
      location === 'query' && delimiter !== '\t' ? remainingPairs(query, pairs) : undefined;
    const isSendable =
      value !== undefined && (location === 'header' || location === 'cookie' || rest);
    const typed = isSendable && parameterValue(value, parameter, method, sdk, context);
    if (typed) {
      usesPointers ||= isPointer(parameter);
      const code = isPointer(parameter) ? pointerTo(typed) : typed.code;
      fields.push({ key: fieldName(parameter), value: code });
      if (location === 'header') headers = headers.filter((each) => !sameHeader(each.name, name));
    } else if (isSendable && rest && suitsUnmarshal(value, parameter)) {
      decoded.push([name, value]);
    } else {
      const { type } = parameter.schema.keywords;
      if (required && (type === undefined || type === 'object')) {
        refuse(`The SDK's type for the parameter "${name}" cannot hold its value.`);
      }
      if (required && location === 'query') replaced.push(name);
      continue;
    }
    query = rest ?? query;
  }
  const common = { usesPointers, query, headers, replaced };
  if (fields.length + decoded.length === 0) {
    return { ...common, replaced: [], setup: undefined, argument: declared.length > 0 && 'nil' };
  }
  const json = decoded.length > 0 && go.string(valueText(Object.fromEntries(decoded)));
  if (json) context.use('encoding/json');
  const setup = statements(
    ['params := ', go.keyed(`&${sdk}.${method}Params`, fields, context)],
    json && go.attempt(`json.Unmarshal([]byte(${json}), params)`, context),
  );
  return { ...common, setup, argument: 'params' };
}
