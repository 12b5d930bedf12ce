import { NO_BODY } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { Limit } from '../types';

function hasBodyOnGet({ method, body }: PreparedRequest): boolean {
  return body.kind !== 'none' && (method === 'GET' || method === 'HEAD');
}

/** The request as far as the Fetch standard lets it be sent. */
export function withoutBodyOnGet(request: PreparedRequest): PreparedRequest {
  return hasBodyOnGet(request) ? { ...request, body: NO_BODY, contentType: undefined } : request;
}

/** What the Fetch standard forbids, in Node as in a page. */
export const FETCH_LIMITS: readonly Limit[] = [
  {
    name: 'body-on-get',
    message: 'This client cannot send a body with GET or HEAD, so the body is left out.',
    applies: hasBodyOnGet,
  },
  {
    name: 'forbidden-method',
    message: 'This client refuses the methods CONNECT, TRACE and TRACK.',
    applies: ({ method }) => /^(?:CONNECT|TRAC[EK])$/i.test(method),
  },
];

/** The limit of a client that ignores or refuses the headers that match. */
export function forbiddenHeaders(pattern: RegExp, message: string): Limit {
  return {
    name: 'forbidden-header',
    message,
    applies: ({ headers }) => headers.some(({ name }) => pattern.test(name)),
  };
}
