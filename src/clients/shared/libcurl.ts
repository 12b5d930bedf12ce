import { NO_BODY, type Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text } from '../../request/text';
import type { Limit } from '../types';

// What the libraries that wrap libcurl inherit from it.

function hasHeadBody({ method, body }: PreparedRequest): boolean {
  return method === 'HEAD' && body.kind !== 'none';
}

export const HEAD_BODY: Limit = {
  name: 'head-body',
  message: 'libcurl cannot send a body with HEAD, so this snippet leaves it out.',
  applies: hasHeadBody,
};

/** Goes with `HEAD_BODY`. */
export function withoutHeadBody(request: PreparedRequest): PreparedRequest {
  return hasHeadBody(request) ? { ...request, body: NO_BODY, contentType: undefined } : request;
}

/** libcurl would carry a key header, a cookie and a custom method over to the other host. */
export function followsByHand(request: PreparedRequest): boolean {
  return !!request.followRedirects && (request.hasCustomCredentials || request.method !== 'GET');
}

/** `Name;` sends an empty header, whereas `Name:` takes away one of libcurl's own. */
export function headerLine({ name, value }: Pair): Text {
  return value === '' ? `${name};` : concatText(`${name}: `, value);
}
