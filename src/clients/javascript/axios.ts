import type { Layout } from '../../code/layout';
import type { PreparedRequest } from '../../request/prepare';
import { redirectsKeyHeader } from '../shared/credentials';
import { AXIOS, axiosPayload, renderAxios } from './axios-family';
import { pageClient, STOPS_AT_REDIRECT } from './page';
import { type JsContext, string } from './syntax';

function render(request: PreparedRequest, context: JsContext): Layout {
  const stops = redirectsKeyHeader(request);
  return renderAxios(request, context, axiosPayload(request, context), [
    request.cookies.length > 0 && 'withCredentials: true',
    // XMLHttpRequest can neither stop at a redirect nor give a stream.
    (stops || context.output === 'stream') && `adapter: ${string('fetch', context)}`,
    stops && `fetchOptions: { redirect: ${string('manual', context)} }`,
  ]);
}

export const axios = pageClient(
  { ...AXIOS, label: 'JavaScript (Axios)', render },
  STOPS_AT_REDIRECT,
);
