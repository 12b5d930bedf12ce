import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { followsByHand } from '../shared/libcurl';
import { DOT_SEGMENTS, NO_STREAM } from '../shared/limits';
import { mustResend, secondCallLimits } from '../shared/second-call';
import type { Context, Limit } from '../types';
import { userAndPassword } from './shared';
import * as php from './syntax';

// What the two generations of pecl_http have in common.

const DROPPED_HEADER: Limit = {
  name: 'dropped-header',
  message: 'pecl_http leaves out a header whose value is empty, or whose name is a number.',
  applies: ({ headers }) => headers.some(({ name, value }) => value === '' || /^\d+$/.test(name)),
};

export const LIMITS = [DROPPED_HEADER, DOT_SEGMENTS, NO_STREAM, ...secondCallLimits(followsByHand)];

export const RESPONSE = { status: '$response->getResponseCode()', body: '$response->getBody()' };

export function followsWithGet(request: PreparedRequest): boolean {
  return followsByHand(request) && !mustResend(request);
}

export function requestCall(name: string, argument: Optional): Optional {
  return argument && [`$request->${name}(`, argument, ');'];
}

export function redirectOption(context: Context): Layout {
  return php.entry('redirect', '5', context);
}

/** `authPrefix` starts the names of the constants for `BASIC` and `DIGEST`. */
export function requestOptions(
  request: PreparedRequest,
  authPrefix: string,
  context: Context,
): Optional {
  const { auth } = request;
  const entries = [
    auth && php.entry('httpauth', userAndPassword(auth, context), context),
    auth && php.entry('httpauthtype', authPrefix + auth.scheme.toUpperCase(), context),
    // libcurl counts the answer to a Digest challenge as a redirect.
    (request.followRedirects || auth?.scheme === 'digest') &&
      !followsByHand(request) &&
      redirectOption(context),
    request.compressed && php.entry('compress', 'true', context),
  ];
  return entries.some(Boolean) && requestCall('setOptions', php.array(entries));
}
