// For libraries that follow no redirect, or would pass a key on to another host.
import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import * as js from '../javascript/syntax';
import { mustResend, resends } from '../shared/second-call';

// A `URL` leaves it out of its origin.
const DEFAULT_PORT = /^(?:(http:.*):80|(https:.*):443)$/;

export interface RedirectCode {
  /** Expressions. */
  readonly status: string;
  readonly location: string;
  /** Lets go of the redirect's own body. */
  readonly drain?: string;
  /** The statement that asks `target` with nothing of the first request. */
  readonly bare: Layout;
  /** The one that sends the whole request to `target`. */
  readonly again: Layout;
  /** `bare` follows no further redirect by itself. */
  readonly stopsAgain?: boolean;
}

export function followRedirect(
  request: PreparedRequest,
  code: RedirectCode,
  context: js.JsContext,
): Layout {
  const { status, location, drain, bare, again } = code;
  const base = js.text(request.baseUrl, context);
  const target = js.constant('target', js.call('new URL', [location, base]));
  const isRedirect = `${status} >= 300 && ${status} < 400`;
  if (!resends(request) && code.stopsAgain) {
    const hop = statements(
      `if (${status} < 300 || ${status} >= 400) break;`,
      drain,
      `target = new URL(${location}, target);`,
      bare,
    );
    return statements(
      `let target = ${base};`,
      js.braces('for (let hops = 0; hops < 5; hops++)', hop),
    );
  }
  if (!resends(request)) return js.braces(`if (${isRedirect})`, statements(drain, target, bare));
  const origin = request.hasVariableOrigin
    ? `new URL(${js.text(request.origin, context)}).origin`
    : js.string(
        `${request.scheme}://${request.authority}`.toLowerCase().replace(DEFAULT_PORT, '$1$2'),
        context,
      );
  const sameHost = js.braces(`if (target.origin === ${origin})`, again);
  // A GET in place of a change would look like its success.
  const otherHost = js.braces(
    ' else',
    mustResend(request) ? 'throw new Error(`Redirected to another host: ${target}`);' : bare,
  );
  return js.braces(`if (${isRedirect})`, statements(drain, target, [sameHost, otherHost]));
}
