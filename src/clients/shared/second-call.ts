// For clients that would pass credentials on to another host, and so follow in a second, bare call.
import type { PreparedRequest } from '../../request/prepare';
import type { Context, Limit } from '../types';

type Test = (request: PreparedRequest) => boolean;

/** A bare GET cannot stand in for a request that the redirect asks to repeat. */
export function mustResend({ redirect, method, body }: PreparedRequest): boolean {
  return !!redirect?.repeatsRequest && (body.kind !== 'none' || !/^(?:GET|HEAD)$/.test(method));
}

export function dropsCredentials(when: Limit['applies']): Limit {
  return {
    name: 'redirect-drops-credentials',
    message: 'This snippet follows a redirect without the credentials, even on the same host.',
    applies: (request, context) =>
      !!request.redirect?.repeatsRequest && request.hasCredentials && when(request, context),
  };
}

/** `wouldLeak` says for which requests the tool's own way of following will not do. */
export function secondCallLimits(wouldLeak: Limit['applies']): Limit[] {
  return [
    {
      name: 'redirect',
      message:
        'Another host could get the credentials, so this snippet does not follow a redirect.',
      applies: (request, context) => mustResend(request) && wouldLeak(request, context),
    },
    dropsCredentials((request, context) => !mustResend(request) && wouldLeak(request, context)),
  ];
}

/** The first response may be the real one, or an error to show, so its body goes to a file. */
export function keepsFirstResponse({ redirect }: PreparedRequest, context: Context): boolean {
  return !redirect?.isCertain || context.mustShowErrorBody;
}

export function lateStream(usesSecondCall: Test): Limit {
  return {
    name: 'stream',
    message: 'Unless a redirect comes first, this snippet prints a stream only at its end.',
    applies: (request, context) =>
      context.output === 'stream' &&
      usesSecondCall(request) &&
      keepsFirstResponse(request, context),
  };
}

/** A resource that has moved within its API wants the same request again, credentials and all. */
export function resends(request: PreparedRequest): boolean {
  return mustResend(request) || (!!request.redirect?.repeatsRequest && request.hasCredentials);
}
