// `verify.login`: an operation of the document whose response holds the token, or sets a cookie.
import { SpecsnipError } from '../../base/diagnostics';
import { type Json, valueText } from '../../base/json';
import type { Pair } from '../../request/model';
import { prepare, type PreparedRequest } from '../../request/prepare';
import { secretsIn } from '../../request/text';
import { jsonAt, toJsonPath } from '../../workflow/values';
import { stepAndPath } from '../plan/config';
import { stepRequests } from '../plan/request';
import type { Step } from '../plan/types';
import { messageOf } from '../search/message';
import { bodyJson, bodyText, headerOf } from './response';
import type { Environment, NamedRequest } from './credentials';
import { type Channel, sendRequest } from './outgoing.node';
import type { Grant, Login, TokenSlot } from './session';
import type { HttpResponse } from './types';

/** The places where these requests read a credential from the environment. */
export function credentialSlots(requests: readonly NamedRequest[]): TokenSlot[] {
  const slots = new Map<string, TokenSlot>();
  for (const [, { headers, query, cookies }] of requests) {
    const places = [
      ['header', headers],
      ['query', query],
      ['cookie', cookies],
    ] as const;
    for (const [location, pairs] of places) {
      for (const { name, value, credential } of pairs) {
        if (!credential && location !== 'header') continue;
        for (const { env: variable, from } of secretsIn(value)) {
          if (!from) slots.set(`${location} ${name} ${variable}`, { location, name, variable });
        }
      }
    }
  }
  return [...slots.values()];
}

export function isAuthorization({ name }: Pick<TokenSlot, 'name'>): boolean {
  return /^authorization$/i.test(name);
}

/** With several credentials, the token is the one in `Authorization`, else those that are not set. */
function tokenSlots(all: readonly TokenSlot[], env: Environment): TokenSlot[] {
  const unset = all.filter(({ variable }) => !env[variable]);
  if (all.some(isAuthorization)) {
    return all.filter(
      (slot) => isAuthorization(slot) || (slot.location === 'cookie' && unset.includes(slot)),
    );
  }
  return new Set(all.map(({ variable }) => variable)).size === 1 ? [...all] : unset;
}

export function loginStep(login: string, steps: readonly Step[]): { step: Step; path: string } {
  const complaint =
    'verify.login must be an operation and the path to the token in its response, as in signIn/access_token';
  return stepAndPath(login, steps, complaint, true);
}

/** `path` leads into the body, or names a header. Without one, the body may be the token itself. */
function tokenIn(response: HttpResponse, json: Json | undefined, path: string): string | undefined {
  const found = path ? jsonAt(json, toJsonPath(path)) : (json ?? bodyText(response).trim());
  if (typeof found === 'string' && (path || /^\S+$/.test(found))) return found;
  return path ? headerOf(response, path.toLowerCase()) : undefined;
}

/** Throws unless the response is a success that holds the token. */
export function readGrant(name: string, response: HttpResponse, path: string): Grant {
  const { status = 500, fault } = response;
  const fail = (why: string): SpecsnipError =>
    new SpecsnipError('login-failed', `The login at ${name} failed: ${why}`);
  if (status >= 400 || fault) throw fail([response.status, messageOf(response)].join(' ').trim());
  const json = bodyJson(response);
  // The samples print the word before the token themselves.
  const token = tokenIn(response, json, path)?.replace(/^Bearer +/i, '');
  if (!token && (path || !response.headers['set-cookie'])) {
    const members = json instanceof Map ? ` It has ${[...json.keys()].join(', ')}.` : '';
    throw fail(
      `its response has no ${path ? `"${path}"` : 'cookie, and no path to a token is given'}.${members}`,
    );
  }
  const seconds = Number(valueText(jsonAt(json, ['expires_in']) ?? 0));
  return { token, seconds: seconds > 0 ? seconds : undefined, response };
}

/** A login often inherits the document's `security`, and so asks for the very token that it gives. */
function withoutSlots(request: PreparedRequest, variables: readonly string[]): PreparedRequest {
  const keeps = ({ value }: Pair): boolean =>
    !secretsIn(value).some(({ env }) => variables.includes(env));
  const { headers, query, cookies } = request;
  return prepare({
    ...request,
    headers: headers.filter(keeps),
    query: query.filter(keeps),
    cookies: cookies.filter(keeps),
  });
}

export function operationLogin(
  login: string,
  steps: readonly Step[],
  requests: readonly NamedRequest[],
  channel: Channel,
): Login {
  const { step, path } = loginStep(login, steps);
  const built = step.server === undefined ? undefined : stepRequests(step).variants[0];
  if (!built) {
    const why =
      step.server === undefined
        ? 'has a server of its own, which --server does not map'
        : 'has no sample';
    throw new SpecsnipError('invalid-option', `verify.login: ${step.name} ${why}.`);
  }
  const { env } = channel.credentials;
  const slots = tokenSlots(credentialSlots(requests.filter(([name]) => name !== step.name)), env);
  const published = prepare(built.request);
  const inherited =
    step.operation.definition.security === undefined
      ? credentialSlots([[step.name, published]])
      : [];
  const unset = [...slots, ...inherited]
    .map(({ variable }) => variable)
    .filter((each) => !env[each]);
  const request = withoutSlots(published, unset);
  // Each login starts from the user's own variables, not from the token of the one before.
  const credentials = channel.credentials.copy();
  return {
    slots,
    requests: [[step.name, request]],
    logIn: async () =>
      readGrant(step.name, await sendRequest(request, { ...channel, credentials }), path),
  };
}
