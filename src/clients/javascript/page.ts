// What every client in a browser has in common.
import type { Layout } from '../../code/layout';
import { paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { withoutBodyOnGet } from '../shared/body-on-get';
import { redirectsKeyHeader } from '../shared/credentials';
import { hasSecrets, readsFiles } from '../shared/needs';
import { DOT_SEGMENTS } from '../shared/limits';
import type { Client, Limit } from '../types';
import { FETCH_LIMITS, forbiddenHeaders } from './limits';
import { carriesJson, type JsContext, text } from './syntax';

const PAGE_LIMITS: readonly Limit[] = [
  ...FETCH_LIMITS,
  DOT_SEGMENTS,
  forbiddenHeaders(
    /^(?:accept-(?:charset|encoding)|access-control-request-.*|connection|content-length|cookie2|date|dnt|expect|host|keep-alive|origin|proxy-.*|referer|sec-.*|set-cookie|te|trailer|transfer-encoding|upgrade|user-agent|via)$/i,
    'A browser ignores the headers that it controls, such as User-Agent, Origin and Sec-*.',
  ),
  {
    name: 'cookies',
    message: "A page cannot set the Cookie header: its cookies reach only the page's own host.",
    applies: ({ cookies }) => cookies.length > 0,
  },
  {
    name: 'files',
    message: 'A page cannot read the disk, so files are fetched from beside the page.',
    applies: readsFiles,
  },
  {
    name: 'environment',
    message: 'A page has no environment variables, so it asks for each.',
    applies: hasSecrets,
  },
];

export const STOPS_AT_REDIRECT: Limit = {
  name: 'redirect-with-key',
  message: 'A browser would send the key on to another host, so the redirect is not followed.',
  applies: redirectsKeyHeader,
};

export const FORWARDS_KEY: Limit = {
  name: 'redirect-forwards-key',
  message: 'XMLHttpRequest follows every redirect, and sends the key header on to its target.',
  applies: redirectsKeyHeader,
};

function setCookies({ cookies }: PreparedRequest, context: JsContext): Layout {
  return statements(
    ...cookies.map(
      ({ name, value }) =>
        `document.cookie = ${text(concatText(`${name}=`, value, '; path=/'), context)};`,
    ),
  );
}

export function pageClient(
  client: Omit<Client, 'limits' | 'features'>,
  redirectLimit: Limit,
): Client {
  return {
    spellsJsonVariables: carriesJson,
    ...client,
    limits: [...PAGE_LIMITS, redirectLimit],
    render(request, context) {
      const inPage: JsContext = { ...context, inPage: true };
      const code = client.render(withoutBodyOnGet(request), inPage);
      return paragraphs(setCookies(request, inPage), code);
    },
  };
}
