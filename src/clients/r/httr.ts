import type { Layout } from '../../code/layout';
import { braces, type Optional, paragraphs, statements } from '../../code/shapes';
import { isContainer, type Json } from '../../base/json';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Body } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { withoutHeadBody } from '../shared/libcurl';
import type { Client, Context, Output } from '../types';
import * as common from './shared';
import * as r from './syntax';

/** httr encodes only a list, and first drops its empty members. */
function suitsEncoder(value: Json): boolean {
  if (!isContainer(value)) return false;
  return (
    [...value.values()].every((item) => !Array.isArray(item) || item.length > 0) &&
    r.carriesJson(value) &&
    !r.hasLongBinaryFraction(value)
  );
}

function bodyArguments(body: Body, context: Context): Optional[] {
  const encoded = (value: Layout, encoding: string): Layout[] => [
    ['body = ', value],
    `encode = ${r.string(encoding, context)}`,
  ];
  if (body.kind === 'none') return [];
  if (body.kind === 'file') {
    const type = body.mediaType && `type = ${r.string(body.mediaType, context)}`;
    return [['body = ', r.call('upload_file', [r.string(body.path, context), type])]];
  }
  if (body.kind === 'json' && body.mediaType === JSON_TYPE && suitsEncoder(body.value)) {
    return encoded(r.json(body, 'NA', context), 'json');
  }
  if (body.kind === 'form' && body.mediaType === FORM_TYPE && common.suitArguments(body.fields)) {
    return encoded(r.call('list', r.namedPairs(body.fields, context)), 'form');
  }
  const parts = common.formParts(body, 'upload_file', context);
  if (parts) return encoded(r.call('list', parts), 'multipart');
  const { data, contentType } = common.rawBody(body, context);
  // `content_type` takes text without a slash for a file name extension.
  const setter = contentType.includes('/') ? 'content_type(' : 'add_headers(`Content-Type` = ';
  return [contentType && `${setter}${r.string(contentType, context)})`, ['body = ', data]];
}

const WRITE_STREAM = 'write_stream(show_chunk)';

function showResponse({ method }: PreparedRequest, context: Context): Layout {
  const quoted = (plain: string): string => r.string(plain, context);
  const text = `content(response, ${quoted('text')}, encoding = ${quoted('UTF-8')})`;
  const stop = 'stop_for_status(response)';
  const shows: Record<Output, Optional> = {
    nothing: undefined,
    status:
      method === 'HEAD' ? 'print(response)' : `writeLines(paste(status_code(response), ${text}))`,
    text: `writeLines(${text})`,
    json: statements(`result <- content(response, type = ${quoted(JSON_TYPE)})`, 'print(result)'),
    stream: undefined,
    file: `writeBin(content(response, ${quoted('raw')}), ${quoted(context.saveAs ?? '')})`,
  };
  const check =
    context.output === 'stream'
      ? stop
      : braces('if (status_code(response) >= 300)', `message(${text})`, stop);
  return statements(context.checkStatus && check, shows[context.output]);
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('httr');
  const { method, body, auth } = request;
  const streams = context.output === 'stream';
  const ownQuery = common.usesQueryHelper(request);
  const ownCookies = common.usesCookieHelper(request);
  const headers = common.headerArguments(request, ownCookies, context);
  // httr drops the body of a GET, so that one is built as a POST and then renamed.
  const isRenamed = method === 'GET' && body.kind !== 'none';
  const verb = isRenamed ? 'POST' : method;
  const hasFunction = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE)$/.test(verb);
  const send = r.call(hasFunction ? verb : 'VERB', [
    !hasFunction && r.string(method, context),
    r.text(ownQuery ? request.baseUrl : request.url, context),
    ownQuery && ['query = ', r.call('list', r.namedPairs(request.params, context))],
    headers.length > 0 && r.call('add_headers', headers),
    ownCookies && r.call('set_cookies', r.namedPairs(request.cookies, context)),
    auth &&
      r.call('authenticate', [
        r.text(auth.username, context),
        r.text(auth.password, context),
        auth.scheme === 'digest' && `type = ${r.string('digest', context)}`,
      ]),
    isRenamed && `config(customrequest = ${r.string(method, context)})`,
    common.curlOptions('config', request, context),
    streams && WRITE_STREAM,
    ...bodyArguments(body, context),
  ]);
  return paragraphs(
    streams && braces('show_chunk <- function(chunk)', 'cat(rawToChar(chunk))', 'flush(stdout())'),
    ['response <- ', send],
    common.following(request) === 'plain-get' &&
      common.followRedirect(
        'headers(response)$location',
        r.call('GET', ['url', streams && WRITE_STREAM]),
        context,
      ),
    showResponse(request, context),
  );
}

export const httr: Client = {
  id: 'httr',
  label: 'R (httr)',
  link: 'https://httr.r-lib.org/',
  install: `Rscript -e 'install.packages("httr")'`,
  requires: 'httr 1.4',
  abandoned: 'Superseded by httr2: it gets only the changes that keep it on CRAN.',
  spellsJsonVariables: () => true,
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: common.LIMITS,
  render: (request, context) => render(withoutHeadBody(request), context),
};
