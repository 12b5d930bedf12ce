import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { showResponse } from './files';
import {
  basicCredentials,
  headerCodes,
  headersOption,
  methodOption,
  urlWithQuery,
  webPayload,
} from './payload';
import * as js from './syntax';

/** What a page and Node each add to a plain call of `fetch`. */
export interface FetchExtras {
  /** The request stops at a redirect. */
  readonly isManual: boolean;
  /** Statements that replace `response` with that of the redirect's target. */
  readonly follow?: Optional;
}

export function renderFetch(
  request: PreparedRequest,
  context: js.JsContext,
  { isManual, follow }: FetchExtras,
): Layout {
  const { query, url } = urlWithQuery(request, context);
  const payload = webPayload(request, context);
  const credentials = basicCredentials(request, context);
  const sendsCookies = context.inPage && request.cookies.length > 0;
  const options = js.options([
    methodOption(request, context),
    headersOption(headerCodes(request, payload, context, credentials), context),
    payload.value && js.property('body', payload.value, context),
    sendsCookies && `credentials: ${js.string('include', context)}`,
    isManual && `redirect: ${js.string('manual', context)}`,
  ]);
  const head = `${follow ? 'let' : 'const'} response = await fetch`;
  const bytes = context.inPage ? 'await response.blob()' : 'response.body';
  return paragraphs(
    statements(credentials, query),
    payload.setup,
    [js.callWith(head, [url], options, context), ';'],
    follow,
    showResponse(request, 'await response.text()', bytes, context),
  );
}
