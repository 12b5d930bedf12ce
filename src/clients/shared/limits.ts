import type { PreparedRequest } from '../../request/prepare';
import { textMatches } from '../../request/text';
import type { Feature, Limit } from '../types';
import { headersToSend, isAscii } from './pairs';

/** The limit that a client has unless it lists the feature. */
export const FEATURE_LIMITS: Readonly<Record<Feature, Limit>> = {
  digest: {
    name: 'digest',
    message: 'This snippet does not answer a Digest challenge, so it sends no credentials.',
    applies: ({ auth }) => auth?.scheme === 'digest',
  },
  clientCertificate: {
    name: 'client-certificate',
    message: 'The API needs a TLS client certificate, which this snippet does not present.',
    applies: ({ clientCertificate }) => clientCertificate !== undefined,
  },
  insecure: {
    name: 'insecure',
    message: "This snippet still checks the server's TLS certificate.",
    applies: (_, context) => context.insecure,
  },
};

export const DOT_SEGMENTS: Limit = {
  name: 'dot-segments',
  message: 'This library resolves "." and ".." in the path before it sends the request.',
  applies: ({ hasDotSegments }) => hasDotSegments,
};

export const NON_ASCII_HEADER: Limit = {
  name: 'non-ascii-header',
  message: 'This library cannot send a header value outside ASCII as UTF-8.',
  applies: (request) => headersToSend(request).some(({ value }) => !isAscii(value)),
};

export const NO_STREAM: Limit = {
  name: 'stream',
  message: 'This client cannot read a stream as it arrives, so it prints nothing until the end.',
  applies: (_, { output }) => output === 'stream',
};

export const NO_JSON_PARSER: Limit = {
  name: 'parse-json',
  message: 'No JSON parser comes with this client, so the snippet prints the response as text.',
  applies: (_, { output }) => output === 'json',
};

/** The URL parsers of Ruby and Rust would write the apostrophe as `%27`. */
export function hasExactApostrophe({ query }: PreparedRequest): boolean {
  return query.some(({ raw }) => raw !== undefined && textMatches(raw, /'/));
}
