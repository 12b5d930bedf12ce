import type { Layout } from '../../code/layout';
import { paragraphs } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { renderFetch } from '../javascript/fetch-family';
import { FETCH_LIMITS, forbiddenHeaders } from '../javascript/limits';
import { carriesJson, type JsContext, string } from '../javascript/syntax';
import { withoutBodyOnGet } from '../shared/body-on-get';
import { DOT_SEGMENTS } from '../shared/limits';
import { resends } from '../shared/second-call';
import type { Client } from '../types';
import { fetchProgram, skipCertificateCheck } from './fetch-program';
import { followRedirect } from './redirect';

/** Left to itself, `fetch` would pass a key header on to the other host. */
function followWithoutCredentials(request: PreparedRequest, context: JsContext): Layout {
  const code = {
    status: 'response.status',
    location: `response.headers.get(${string('Location', context)})${context.isTyped ? '!' : ''}`,
    bare: 'response = await fetch(target);',
    again: 'response = await fetch(target, options);',
  };
  return followRedirect(request, code, context);
}

function render(request: PreparedRequest, context: JsContext): Layout {
  const isManual = request.followRedirects === true && request.hasCustomCredentials;
  const follow = isManual && followWithoutCredentials(request, context);
  const extras = { isManual, follow, resends: isManual && resends(request) };
  return paragraphs(
    skipCertificateCheck(context),
    renderFetch(withoutBodyOnGet(request), context, extras),
  );
}

export const fetch: Client = {
  id: 'fetch',
  label: 'Node.js (fetch)',
  link: 'https://nodejs.org/api/globals.html#fetch',
  requires: 'Node.js 20',
  spellsJsonVariables: carriesJson,
  features: ['insecure'],
  limits: [
    ...FETCH_LIMITS,
    DOT_SEGMENTS,
    forbiddenHeaders(
      /^(?:expect|host|keep-alive|transfer-encoding|upgrade)$/i,
      'fetch ignores Host, and refuses Expect, Keep-Alive, Transfer-Encoding and Upgrade.',
    ),
    {
      name: 'cut-before-close',
      message: 'Under Connection: close, fetch cannot tell that a chunked download broke off.',
      applies: (_, { output }) => output === 'file',
      isQuiet: true,
    },
  ],
  render,
  program: fetchProgram,
};
