import { BODY_ON_GET } from '../shared/body-on-get';
import type { Limit } from '../types';

/** What the Fetch standard forbids, in Node as in a page. */
export const FETCH_LIMITS: readonly Limit[] = [
  BODY_ON_GET,
  {
    name: 'forbidden-method',
    message: 'This client refuses the methods CONNECT, TRACE and TRACK.',
    applies: ({ method }) => /^(?:CONNECT|TRAC[EK])$/i.test(method),
  },
];

/** The limit of a client that ignores or refuses the headers that match. */
export function forbiddenHeaders(pattern: RegExp, message: string): Limit {
  return {
    name: 'forbidden-header',
    message,
    applies: ({ headers }) => headers.some(({ name }) => pattern.test(name)),
  };
}
