// The arguments of the two TypeScript SDKs, which take plain objects and send them with `fetch`.
import { ExactNumber } from '../../../base/json';
import { own } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import type { Optional } from '../../../code/shapes';
import type { Pair } from '../../../request/model';
import {
  type ArgumentLocation,
  isMembers,
  isValueList,
  type Members,
  type Value,
} from '../../../request/operation';
import type { PreparedRequest } from '../../../request/prepare';
import { displayText } from '../../../request/text';
import * as js from '../../javascript/syntax';
import { typescript } from '../../literals/javascript';
import { isAscii } from '../../shared/pairs';
import type { Context } from '../../types';
import { type Call, presetCall, refuse, sameHeader } from '../call';
import { isContainer, itemsOf, type PairStyle } from '../wire';
import { fits, type Typing } from './fits';

const FETCH_METHODS = /^(?:GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH)$/;
const REFUSED_HEADER = /^(?:expect|host|keep-alive|transfer-encoding|upgrade)$/i;

export const literal = typescript.value;

/** For a value that the API takes and the generated type does not. */
export function cast(code: Layout): Layout {
  return [code, ' as never'];
}

/** Neither SDK writes a list inside an object, as Spring's `pageable` has one, but both write its members. */
function spreadQuery(call: Call): Members {
  return Object.fromEntries(
    Object.entries(call.args.query).flatMap(([name, value]) => {
      const { explode, isDeep } = queryStyle(call, name);
      const isSpread = explode && !isDeep && isMembers(value) && itemsOf(value).some(isValueList);
      return isSpread ? Object.entries(value) : [[name, value] as const];
    }),
  );
}

export function fetchCall(request: PreparedRequest, context: Context): Call {
  const call = presetCall(request, context, FETCH_METHODS);
  const { method, body, headers, cookies, auth } = request;
  if (request.clientCertificate) refuse('fetch cannot present a client certificate.');
  if (body.kind !== 'none' && /^(?:GET|HEAD)$/.test(method)) {
    refuse(`fetch sends no body with ${method}.`);
  }
  const refused = headers.find(({ name }) => REFUSED_HEADER.test(name));
  if (refused) refuse(`fetch does not send the header ${refused.name}.`);
  const texts = [...headers, ...cookies].map(({ value }) => value);
  if (![...texts, auth?.username ?? '', auth?.password ?? ''].every(isAscii)) {
    refuse('fetch cannot send a header outside ASCII as UTF-8.');
  }
  return { ...call, args: { ...call.args, query: spreadQuery(call) } };
}

/** A header's list or object is passed as it is sent. */
export function headerArguments({ args, request }: Call): Members {
  return Object.fromEntries(
    Object.entries(args.header).map(([name, value]) => {
      const sent = request.headers.find((header) => sameHeader(header.name, name));
      return [name, sent && isContainer(value) ? displayText(sent.value) : value];
    }),
  );
}

/** The object for one location, with `more` after its arguments. None when it would be empty. */
export function argumentObject(
  call: Call,
  location: ArgumentLocation,
  given: Members,
  more: readonly Optional[],
  typing: Typing,
  context: Context,
): Optional {
  const declared = call.parameters.filter((each) => each.location === location);
  const properties = Object.entries(given).map(([name, value]) => {
    const schema = declared.find((each) => each.name === name)?.schema;
    // In a URL, the digits of a long number are the same as text.
    const code = literal(value instanceof ExactNumber ? value.text : value, context);
    return js.property(name, !schema || fits(value, schema, typing) ? code : cast(code), context);
  });
  const isComplete =
    declared.every(({ name, required }) => !required || own(given, name) !== undefined) &&
    Object.keys(given).every((name) => declared.some((each) => each.name === name));
  const all = [...properties, ...more];
  return isComplete ? js.options(all) : cast(js.object(all));
}

export function pairProperties(pairs: readonly Pair[], context: Context): Layout[] {
  return pairs.map(({ name, value }) => js.property(name, js.text(value, context), context));
}

const ARRAY_STYLES = new Map([
  [',', 'form'],
  [' ', 'spaceDelimited'],
  ['|', 'pipeDelimited'],
]);

/** The style that the document asks for, as far as the two SDKs have it. */
export function queryStyle({ parameters }: Call, name: string): PairStyle {
  const declared = parameters.find((each) => each.location === 'query' && each.name === name);
  const { style = 'form', explode = true, delimiter = ',' } = declared ?? {};
  return {
    explode,
    delimiter: ARRAY_STYLES.has(delimiter) ? delimiter : ',',
    isDeep: style === 'deepObject',
  };
}

/** The serializer's settings for one argument, unless the defaults give the same. */
export function serializerSettings(value: Value, style: PairStyle): Members | undefined {
  const { explode, delimiter, isDeep } = style;
  if (isMembers(value)) return isDeep ? undefined : { object: { style: 'form', explode } };
  if (!isValueList(value) || explode || itemsOf(value).length === 0) return undefined;
  return { array: { style: ARRAY_STYLES.get(delimiter)!, explode } };
}
