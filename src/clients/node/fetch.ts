import type { Layout } from '../../code/layout';
import { paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { renderFetch } from '../javascript/fetch-family';
import { FETCH_LIMITS, forbiddenHeaders } from '../javascript/limits';
import { braces, string } from '../javascript/syntax';
import { withoutBodyOnGet } from '../shared/body-on-get';
import { DOT_SEGMENTS } from '../shared/limits';
import type { Client, Context } from '../types';

/** Left to itself, `fetch` would pass a key header on to the other host. */
function followWithoutCredentials(context: Context): Layout {
  return statements(
    `const location = response.headers.get(${string('Location', context)});`,
    braces('if (location)', 'response = await fetch(new URL(location, response.url));'),
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  const isManual = request.followRedirects === true && request.hasCustomCredentials;
  const follow = isManual && followWithoutCredentials(context);
  return paragraphs(
    context.insecure && `process.env.NODE_TLS_REJECT_UNAUTHORIZED = ${string('0', context)};`,
    renderFetch(withoutBodyOnGet(request), context, { isManual, follow }),
  );
}

export const fetch: Client = {
  id: 'fetch',
  label: 'Node.js (fetch)',
  link: 'https://nodejs.org/api/globals.html#fetch',
  features: ['insecure'],
  limits: [
    ...FETCH_LIMITS,
    DOT_SEGMENTS,
    forbiddenHeaders(
      /^(?:expect|host|keep-alive|transfer-encoding|upgrade)$/i,
      'fetch ignores Host, and refuses Expect, Keep-Alive, Transfer-Encoding and Upgrade.',
    ),
  ],
  render,
};
