// What each limit says will happen, by the limit's name. All else must still be right.
import type { HttpRequest } from '../../src/request/model';
import { displayText } from '../../src/request/text';
import type { Outcome } from '../support/toolchain';
import type { Problem } from './judge';
import type { Fixture } from './set-up';

export interface Excuse {
  /** The request that arrives in place of the one that was meant. */
  sends?: (meant: HttpRequest) => HttpRequest;
  /** The snippet sends nothing, and fails with this message. */
  stops?: RegExp;
  /** Whether this problem is the one that the limit foretells. */
  allows?: (problem: Problem, fixture: Fixture, outcome: Outcome) => boolean;
}

const withoutBody: Excuse = { sends: (meant) => ({ ...meant, body: { kind: 'none' } }) };

const withoutHeaders = (isLeftOut): Excuse => ({
  sends: (meant) => ({ ...meant, headers: meant.headers.filter((each) => !isLeftOut(each)) }),
});

const decoded = (side) => decodeURIComponent([side].flat().join('/'));

/** Other escapes for the same text. */
const respells = (...aspects: string[]): Excuse => ({
  allows: ({ aspect, expected, actual }) =>
    aspects.includes(aspect) && decoded(expected) === decoded(actual),
});

const notFollowed: Excuse = {
  allows: ({ aspect }, { server, otherHost }) =>
    /^(?:redirect|response|run)$/.test(aspect) &&
    server.arrivals.length === 1 &&
    !otherHost?.arrivals.length,
};

const missesCut = (...framings: string[]): Excuse => ({
  allows: (_, { wireCase }, { exitCode }) =>
    framings.includes(wireCase.answer?.framing) && exitCode === 0,
});

function withoutBackslashes(pairs) {
  const lose = (text) => text.replace(/\\([\\:=@;])/g, (all, next) => (next === '\\' ? all : next));
  return pairs.map((pair) => ({ ...pair, value: lose(pair.value) }));
}

export const EXCUSES: Record<string, Excuse> = {
  digest: {
    sends: (meant) => ({ ...meant, auth: undefined }),
    // The challenge is all that it gets.
    allows: ({ aspect }, { server }) =>
      /^(?:run|response)$/.test(aspect) && server.arrivals.length === 1,
  },
  'client-certificate': { sends: (meant) => ({ ...meant, clientCertificate: undefined }) },
  insecure: { stops: /certif|CERT_|SSL|TLS|PKIX/i },
  'dot-segments': {
    sends: (meant) => ({ ...meant, baseUrl: new URL(displayText(meant.baseUrl)).href }),
  },
  'body-on-get': withoutBody,
  'head-body': withoutBody,
  'non-ascii-header': {
    stops: /ASCII|invalid (?:value for )?header/i,
    allows: ({ header, expected, actual }) =>
      !!header && actual !== null && /[^ -~]/.test(`${expected}`),
  },
  'forbidden-method': { stops: /unsupported/ },
  'forbidden-header': {
    allows: ({ header = '' }) =>
      /^(?:user-agent|accept-encoding|origin|referer|host|sec-.*)$/.test(header),
  },
  'dropped-header': withoutHeaders(({ name, value }) => value === '' || /^\d+$/.test(name)),
  'backslash-in-header': {
    sends: (meant) => ({
      ...meant,
      headers: withoutBackslashes(meant.headers),
      cookies: withoutBackslashes(meant.cookies),
    }),
  },
  'query-apostrophe': {
    allows: ({ aspect, expected, actual }) =>
      aspect === 'query' && `${expected}`.replaceAll("'", '%27') === actual,
  },
  'path-escapes': respells('path'),
  'query-escapes': respells('query'),
  'normalised-escapes': respells('path', 'query'),
  redirect: notFollowed,
  'redirect-drops-credentials': {
    allows: ({ aspect, message }) => aspect === 'redirect' && message.includes('did not reach'),
  },
  'redirect-with-key': notFollowed,
  'redirect-forwards-key': {
    allows: ({ aspect, header }) => aspect === 'redirect' && header === 'x-api-key',
  },
  'unauthorized-body': {
    allows: ({ message }, { wireCase }) =>
      message.includes("error's body") && /^401/.test(wireCase.answer.status),
  },
  'cut-chunks': missesCut('cut-chunked', 'cut-closing'),
  'cut-before-close': missesCut('cut-closing'),
  stream: { allows: ({ aspect }) => aspect === 'stream' },
  'parse-json': {
    allows: ({ aspect }, { wireCase }, { stdout }) =>
      aspect === 'response' && stdout.includes(`${wireCase.answer?.body}`),
  },
};
