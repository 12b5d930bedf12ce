import { indent, type Layout, newline } from '../../code/layout';
import { braces, type Optional, paragraphs, present, statements } from '../../code/shapes';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Body } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { withoutHeadBody } from '../shared/libcurl';
import type { Client, Context } from '../types';
import * as common from './shared';
import * as r from './syntax';

const PIPE = [' |>', newline(' ')];

function perform(url: Layout, steps: readonly Optional[], { output }: Context): Layout {
  // A blocking connection would wait until a whole buffer is full.
  const last = output === 'stream' ? 'req_perform_connection(blocking = FALSE)' : 'req_perform()';
  // By default a 4xx or 5xx response is an R error, and its body is not shown.
  const all = present([...steps, 'req_error(is_error = \\(response) FALSE)', last]);
  return ['request(', url, ')', indent(all.map((step) => [PIPE, step]))];
}

function bodyStep(body: Body, context: Context): Optional {
  const type = (mediaType: string): Optional =>
    mediaType && `type = ${r.string(mediaType, context)}`;
  if (body.kind === 'none') return undefined;
  if (body.kind === 'file') {
    return r.call('req_body_file', [r.string(body.path, context), type(body.mediaType)]);
  }
  if (
    body.kind === 'json' &&
    body.mediaType === JSON_TYPE &&
    body.value !== null &&
    r.carriesJson(body.value)
  ) {
    const value = r.json(body, 'NULL', context);
    return r.hasLongBinaryFraction(body.value)
      ? r.call('req_body_json', [value, 'digits = NA'])
      : ['req_body_json(', value, ')'];
  }
  if (body.kind === 'form' && body.mediaType === FORM_TYPE && common.suitArguments(body.fields)) {
    return r.call('req_body_form', r.namedPairs(body.fields, context));
  }
  const parts = common.formParts(body, 'curl::form_file', context);
  if (parts) return r.call('req_body_multipart', parts);
  const { data, contentType } = common.rawBody(body, context);
  return r.call('req_body_raw', [data, type(contentType)]);
}

function authStep({ auth }: PreparedRequest, context: Context): Optional {
  if (!auth) return undefined;
  const [username, password] = [r.text(auth.username, context), r.text(auth.password, context)];
  if (auth.scheme === 'basic') return r.call('req_auth_basic', [username, password]);
  return r.call('req_options', [
    'httpauth = 2',
    ['username = ', username],
    ['password = ', password],
  ]);
}

/** Reading an empty body is an error. */
function ifBody(code: string): string {
  return `if (resp_has_body(response)) ${code}`;
}

function showResponse({ method }: PreparedRequest, context: Context): Layout {
  const { output, checkStatus } = context;
  const stop = 'resp_check_status(response)';
  if (output === 'stream') {
    const loop = braces(
      'while (!resp_stream_is_complete(response))',
      'writeLines(resp_stream_lines(response, lines = 100))',
      'Sys.sleep(0.01)',
    );
    return statements(loop, 'close(response)', checkStatus && stop);
  }
  const text = ifBody('writeLines(resp_body_string(response))');
  const shows = {
    nothing: undefined,
    status:
      method === 'HEAD' ? 'print(response)' : statements('print(resp_status(response))', text),
    text,
    json: statements('result <- resp_body_json(response)', 'print(result)'),
    file: `writeBin(resp_body_raw(response), ${r.string(context.saveAs ?? '', context)})`,
  };
  return statements(
    checkStatus &&
      braces('if (resp_is_error(response))', ifBody('message(resp_body_string(response))'), stop),
    shows[output],
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('httr2');
  const { method, body } = request;
  const ownQuery = common.usesQueryHelper(request);
  const ownCookies = common.usesCookieHelper(request);
  const headers = common.headerArguments(request, ownCookies, context);
  const send = perform(
    r.text(ownQuery ? request.baseUrl : request.url, context),
    [
      method !== (body.kind === 'none' ? 'GET' : 'POST') &&
        `req_method(${r.string(method, context)})`,
      ownQuery && r.call('req_url_query', r.namedPairs(request.params, context)),
      headers.length > 0 && r.call('req_headers', headers),
      ownCookies && r.call('req_cookies_set', r.namedPairs(request.cookies, context)),
      authStep(request, context),
      bodyStep(body, context),
      common.curlOptions('req_options', request, context),
    ],
    context,
  );
  const location = `resp_header(response, ${r.string('Location', context)})`;
  return paragraphs(
    ['response <- ', send],
    common.following(request) === 'plain-get' &&
      common.followRedirect(location, perform('url', [], context), context),
    showResponse(request, context),
  );
}

export const httr2: Client = {
  id: 'httr2',
  label: 'R (httr2)',
  link: 'https://httr2.r-lib.org/',
  install: `Rscript -e 'install.packages("httr2")'`,
  requires: 'httr2 1.1',
  spellsJsonVariables: () => true,
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: common.LIMITS,
  render: (request, context) => render(withoutHeadBody(request), context),
};
