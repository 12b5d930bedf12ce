import { redirectsKeyHeader } from '../shared/credentials';
import { renderFetch } from './fetch-family';
import { pageClient, STOPS_AT_REDIRECT } from './page';

export const fetch = pageClient(
  {
    id: 'fetch',
    label: 'JavaScript (fetch)',
    link: 'https://developer.mozilla.org/docs/Web/API/Fetch_API/Using_Fetch',
    render: (request, context) =>
      renderFetch(request, context, { isManual: redirectsKeyHeader(request) }),
  },
  STOPS_AT_REDIRECT,
);
