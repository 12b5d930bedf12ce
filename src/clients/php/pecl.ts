import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import type { Context, Limit } from '../types';
import { userAndPassword } from './shared';
import * as php from './syntax';

// What the two generations of pecl_http have in common.

export const EMPTY_HEADER: Limit = {
  name: 'empty-header',
  message: 'pecl_http leaves out a header whose value is empty.',
  applies: ({ headers }) => headers.some(({ value }) => value === ''),
};

export function requestCall(name: string, argument: Optional): Optional {
  return argument && [`$request->${name}(`, argument, ');'];
}

export function redirectOption(context: Context): Layout {
  return php.entry('redirect', '5', context);
}

/** libcurl would carry a key header, a cookie and a custom method over to the other host. */
export function followsByHand(request: PreparedRequest): boolean {
  return !!request.followRedirects && (request.hasCustomCredentials || request.method !== 'GET');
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
  ];
  return entries.some(Boolean) && requestCall('setOptions', php.array(entries));
}
