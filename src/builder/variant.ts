import { type Body, type HttpRequest, NO_BODY, type Pair } from '../request/model';
import { displayText } from '../request/text';
import type { Media } from './body/media';
import { operationCall } from './call';
import { type Draft, hasPair, indexOfPair, type PairLocation, replacePair } from './draft';
import {
  applyExtraHeaders,
  authorizationStandIn,
  cookiePairs,
  headerValue,
  moveCookieHeader,
} from './headers';
import { appears, callerValue, toArgument } from './parameter-values';
import type { Parameter } from '../openapi/parameters';
import { queryPairs } from './query';
import { expectation } from './responses';
import type { Scope } from './scope';
import { applySecurity } from './security';
import type { Address } from './url';
import { variableFor } from './value-keys';

export interface Ingredients {
  readonly parameters: readonly Parameter[];
  readonly address: Address;
  readonly media: Media | undefined;
  readonly body: Body | undefined;
  /** The name of the example to use. */
  readonly example: string | undefined;
}

/** Every client writes these itself, and a made-up one would break the request. */
const TRANSPORT_HEADER = /^(?:content-length|transfer-encoding|host)$/i;

function pairLocation({ location }: Parameter): PairLocation | undefined {
  if (location === 'querystring') return 'query';
  return location === 'query' || location === 'header' || location === 'cookie'
    ? location
    : undefined;
}

function pairsOf(scope: Scope, parameter: Parameter, example: string | undefined): Pair[] {
  const { name, location } = parameter;
  const variable = variableFor(scope, parameter);
  if (variable) return [{ name, value: variable }];
  const mayStandIn = location === 'header' && callerValue(scope, parameter) === undefined;
  const standIn = mayStandIn && authorizationStandIn(scope, parameter);
  if (standIn) return [standIn];
  const argument = toArgument(scope, parameter, example);
  if (location === 'header') return [{ name, value: headerValue(argument) }];
  return location === 'cookie' ? cookiePairs(scope, argument) : queryPairs(scope, argument);
}

/** What the operation implies stays, unless the caller says otherwise or it is a blank `?q=`. */
function isImplied(draft: Draft, location: PairLocation, name: string, hasBody: boolean): boolean {
  if (location === 'query') {
    const pair = draft.query[indexOfPair(draft, location, name)];
    return pair !== undefined && !(pair.value === '' && displayText(pair.raw ?? '').endsWith('='));
  }
  if (hasPair(draft, location, name)) return true;
  if (location === 'cookie') return false;
  return TRANSPORT_HEADER.test(name) || (hasBody && name.toLowerCase() === 'content-type');
}

function applyParameters(scope: Scope, draft: Draft, ingredients: Ingredients): void {
  const { parameters, example, body } = ingredients;
  const added: Draft = { query: [], header: [], cookie: [] };
  for (const parameter of parameters) {
    const location = pairLocation(parameter);
    if (!location || !appears(scope, parameter)) continue;
    const { name } = parameter;
    const isGiven = callerValue(scope, parameter) !== undefined;
    if (!isGiven && isImplied(draft, location, name, body !== undefined)) continue;
    const pairs = pairsOf(scope, parameter, example);
    if (!hasPair(draft, location, name)) added[location].push(...pairs);
    else replacePair(draft, location, name, inPlaceOf(draft, location, name, pairs));
  }
  // The API key reads best at the end of a URL.
  draft.query.splice(ingredients.address.query.length, 0, ...added.query);
  draft.header.push(...added.header);
  draft.cookie.push(...added.cookie);
}

/** `omit` and the purpose's variables also reach what no parameter describes: `header.Accept`. */
function applyKeys({ options, ownVariables = {} }: Scope, draft: Draft): void {
  const omitted = (options.omit ?? []).map((key) => [key, undefined] as const);
  for (const [key, value] of [...omitted, ...Object.entries(ownVariables)]) {
    const [, place, name] = /^(query|header|cookie)\.(.+)/s.exec(key) ?? [];
    if (!name) continue;
    const location = place as PairLocation;
    const pairs = value === undefined ? [] : [{ name, value }];
    replacePair(draft, location, name, inPlaceOf(draft, location, name, pairs));
  }
}

/** A value that replaces a credential is one too. */
function inPlaceOf(draft: Draft, location: PairLocation, name: string, pairs: Pair[]): Pair[] {
  const replaced = draft[location][indexOfPair(draft, location, name)];
  return replaced?.credential ? pairs.map((pair) => ({ ...pair, credential: true })) : pairs;
}

/** The model keeps a body's type with the body, so a `Content-Type` header moves there. */
function retyped(draft: Draft, body: Body): Body {
  if (body.kind === 'none') return body;
  const header = draft.header[indexOfPair(draft, 'header', 'content-type')];
  if (!header) return body;
  replacePair(draft, 'header', 'content-type', []);
  const mediaType = displayText(header.value);
  return body.kind === 'multipart' && !/^multipart\//i.test(mediaType)
    ? body
    : { ...body, mediaType };
}

export function assembleRequest(scope: Scope, ingredients: Ingredients): HttpRequest {
  const { address } = ingredients;
  const { accept, response, redirect } = expectation(scope, ingredients.body ?? NO_BODY);
  const { stream, checkStatus, parseJson, headers } = scope.options;
  const draft: Draft = {
    query: [...address.query],
    header: accept === undefined ? [] : [{ name: 'Accept', value: accept }],
    cookie: [],
  };
  applySecurity(scope, draft);
  if (address.auth && (draft.auth || !hasPair(draft, 'header', 'authorization')))
    draft.auth = address.auth;
  applyParameters(scope, draft, ingredients);
  applyExtraHeaders(scope, draft);
  moveCookieHeader(draft);
  applyKeys(scope, draft);
  const body = retyped(draft, ingredients.body ?? NO_BODY);
  const request: HttpRequest = {
    method: scope.operation.method,
    baseUrl: address.baseUrl,
    query: draft.query,
    headers: draft.header,
    cookies: draft.cookie,
    body,
    auth: draft.auth,
    clientCertificate: draft.clientCertificate,
    response,
    handling: { stream, checkStatus, parseJson },
    followRedirects: redirect && true,
    redirect,
    needsUserAgent:
      !headers || !Object.keys(headers).some((name) => name.toLowerCase() === 'user-agent'),
    operation: operationCall(scope, ingredients, () => request),
  };
  return request;
}
