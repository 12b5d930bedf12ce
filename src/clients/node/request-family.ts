// What Request has in common with Unirest, which is built on it.
import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { textMatches } from '../../request/text';
import * as js from '../javascript/syntax';
import { hasQueryCredentials } from '../shared/credentials';
import { mustResend, secondCallLimits } from '../shared/second-call';
import type { Context } from '../types';
import { followRedirect } from './redirect';

export interface Address {
  readonly url: Layout;
  /** For the query helper. */
  readonly params: readonly Pair[];
  readonly isParsed: boolean;
}

export function address(request: PreparedRequest, context: Context): Address {
  // Node's old URL parser escapes an apostrophe; the new one resolves dot segments.
  const isParsed = textMatches(request.path, /'/) && !request.hasDotSegments;
  const params = !isParsed && js.suitsObject(request.params) ? request.params : [];
  const url = js.text(params.length > 0 ? request.urlForParams : request.url, context);
  return { url: isParsed ? js.call('new URL', [url]) : url, params, isParsed };
}

export function authObject({ auth }: PreparedRequest, context: Context): Optional {
  return (
    auth &&
    js.object([
      `user: ${js.text(auth.username, context)}`,
      `pass: ${js.text(auth.password, context)}`,
      auth.scheme === 'digest' && 'sendImmediately: false',
    ])
  );
}

/** Request passes most credentials on to a redirect's target, so the snippet follows it itself. */
export function followsByHand(request: PreparedRequest): boolean {
  return (
    request.followRedirects === true && (request.hasCredentials || hasQueryCredentials(request))
  );
}

/** The value of `followRedirect` that stops at a redirect. A Digest challenge counts as one. */
export function stopAtRedirect({ auth }: PreparedRequest): string {
  return auth?.scheme === 'digest' ? '({ statusCode }) => statusCode === 401' : 'false';
}

/** By default only a GET or a HEAD follows. */
export function needsFollowAll(request: PreparedRequest): boolean {
  const isSafe = request.method === 'GET' || request.method === 'HEAD';
  return (
    request.followRedirects === true && !isSafe && !followsByHand(request) && !mustResend(request)
  );
}

/** These libraries are given no second request of the same kind, only a bare GET. */
export const REDIRECT_LIMITS = secondCallLimits(
  (request) => followsByHand(request) || mustResend(request),
);

export function followsWithGet(request: PreparedRequest): boolean {
  return followsByHand(request) && !mustResend(request);
}

/** Runs `bare` with a redirect's `target`. */
export function onRedirect(
  request: PreparedRequest,
  status: string,
  bare: Layout,
  context: Context,
): Layout {
  const code = { status, location: 'response.headers.location', bare, again: '' };
  return followRedirect({ ...request, redirect: undefined }, code, context);
}
