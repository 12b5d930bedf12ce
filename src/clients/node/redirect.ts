// For libraries that follow no redirect, or would pass a key on to another host.
import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import * as js from '../javascript/syntax';
import { mustResend, resends } from '../shared/second-call';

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
  if (!resends(request)) return js.braces(`if (${isRedirect})`, statements(drain, target, bare));
  const origin = `new URL(${js.text(request.origin, context)}).origin`;
  const sameHost = js.braces(`if (target.origin === ${origin})`, again);
  // A GET in place of a change would look like its success.
  const otherHost = js.braces(
    ' else',
    mustResend(request) ? 'throw new Error(`Redirected to another host: ${target}`);' : bare,
  );
  return js.braces(`if (${isRedirect})`, statements(drain, target, [sameHost, otherHost]));
}
