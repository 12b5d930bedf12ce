import { NO_BODY } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { Limit } from '../types';

function hasBodyOnGet({ method, body }: PreparedRequest): boolean {
  return body.kind !== 'none' && (method === 'GET' || method === 'HEAD');
}

export const BODY_ON_GET: Limit = {
  name: 'body-on-get',
  message: 'This client cannot send a body with GET or HEAD, so the body is left out.',
  applies: hasBodyOnGet,
};

/** Goes with `BODY_ON_GET`. */
export function withoutBodyOnGet(request: PreparedRequest): PreparedRequest {
  return hasBodyOnGet(request) ? { ...request, body: NO_BODY, contentType: undefined } : request;
}
