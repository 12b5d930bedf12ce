import type { PreparedRequest } from '../../request/prepare';
import { findHeader } from './pairs';

/** Some servers answer 411 to such a request, unless it says `Content-Length: 0`. */
export function needsZeroLength(request: PreparedRequest): boolean {
  return (
    request.body.kind === 'none' &&
    /^(?:POST|PUT|PATCH)$/.test(request.method) &&
    findHeader(request, 'content-length') === undefined
  );
}
