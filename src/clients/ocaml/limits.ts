import { displayText } from '../../request/text';
import { decodesResponse } from '../shared/encodings';
import type { Limit } from '../types';

// Cohttp takes only a `Uri.t`, which holds a URL decoded and encodes it in its own way.

const KEPT_IN_PATH = /[\w.~!$&'()*+,;=:@-]/;
const KEPT_IN_QUERY = /[\w.~!$'()*=:@/?-]/;

function losesEscape(encoded: string, keptAsItIs: RegExp): boolean {
  return (encoded.match(/%[\da-f]{2}/gi) ?? []).some(
    (escape) =>
      escape !== escape.toUpperCase() ||
      keptAsItIs.test(String.fromCharCode(parseInt(escape.slice(1), 16))),
  );
}

export const URI_LIMITS: readonly Limit[] = [
  {
    name: 'path-escapes',
    message: 'Uri re-encodes the path, so some escapes change: %40 is sent as @.',
    applies: ({ path }) => losesEscape(displayText(path), KEPT_IN_PATH),
  },
  {
    name: 'query-escapes',
    message: 'Uri re-encodes the query, so some escapes change: %2F is sent as /.',
    applies: ({ query }) =>
      query.some(
        ({ raw = '' }) =>
          /[+;]/.test(displayText(raw)) || losesEscape(displayText(raw), KEPT_IN_QUERY),
      ),
  },
  {
    name: 'redirect-escapes',
    message: 'Uri re-encodes the address of the redirect, which can break a signed one.',
    applies: ({ followRedirects }) => followRedirects === true,
  },
];

export const CUT_CHUNKS: Limit = {
  name: 'cut-chunks',
  message: 'Cohttp cannot tell that a chunked download broke off.',
  applies: (_, { output }) => output === 'file',
  isQuiet: true,
};

export const NO_DECODER: Limit = {
  name: 'no-decoder',
  message: 'Cohttp cannot decode a compressed response, so the snippet leaves it compressed.',
  applies: decodesResponse,
};
