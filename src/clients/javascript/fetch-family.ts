import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { handleResponse, logChunks, writeChunks } from './response';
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
  /** They send the request again, so its options stand in a variable. */
  readonly resends?: boolean;
}

export function renderFetch(
  request: PreparedRequest,
  context: js.JsContext,
  { isManual, follow, resends }: FetchExtras,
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
  const body = context.isTyped ? 'response.body!' : 'response.body';
  const response = {
    status: 'response.status',
    failed: '!response.ok',
    text: 'await response.text()',
    json: 'await response.json()',
    bytes: context.inPage ? 'await response.blob()' : 'Buffer.from(await response.arrayBuffer())',
    stream:
      context.output === 'stream' ? (context.inPage ? logChunks : writeChunks)(body) : undefined,
  };
  const declared =
    resends &&
    options &&
    js.constant(context.isTyped ? 'options: RequestInit' : 'options', options);
  return paragraphs(
    statements(credentials, query),
    payload.setup,
    declared,
    [js.callWith(head, [url], declared ? 'options' : options, context), ';'],
    follow,
    handleResponse(response, context),
  );
}
