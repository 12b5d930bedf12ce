import { indent, type Layout, newline } from '../../code/layout';
import { type Optional, paragraphs, present } from '../../code/shapes';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Body } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { followsByHand, HEAD_BODY, withoutHeadBody } from '../shared/libcurl';
import type { Client, Context } from '../types';
import * as common from './shared';
import * as r from './syntax';

const PIPE = [' |>', newline(' ')];

function perform(url: Layout, steps: readonly Optional[]): Layout {
  // By default a 4xx or 5xx answer is an R error, and its body is not shown.
  const all = present([...steps, 'req_error(is_error = \\(response) FALSE)', 'req_perform()']);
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
    const value = r.json(body.value, 'NULL', context);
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

function render(request: PreparedRequest, context: Context): Layout {
  context.use('httr2');
  const { method, body } = request;
  const ownQuery = common.usesQueryHelper(request);
  const ownCookies = common.usesCookieHelper(request);
  const headers = common.headerArguments(request, ownCookies, context);
  const send = perform(r.text(ownQuery ? request.baseUrl : request.url, context), [
    method !== (body.kind === 'none' ? 'GET' : 'POST') &&
      `req_method(${r.string(method, context)})`,
    ownQuery && r.call('req_url_query', r.namedPairs(request.params, context)),
    headers.length > 0 && r.call('req_headers', headers),
    ownCookies && r.call('req_cookies_set', r.namedPairs(request.cookies, context)),
    authStep(request, context),
    bodyStep(body, context),
    common.curlOptions('req_options', request, context),
  ]);
  const location = `resp_header(response, ${r.string('Location', context)})`;
  const show = common.showResponse(
    request,
    'resp_body_string(response)',
    'resp_body_raw(response)',
    context,
  );
  return paragraphs(
    ['response <- ', send],
    followsByHand(request) && common.followRedirect(location, perform('url', [])),
    // Reading an empty body is an error.
    show && (method === 'HEAD' ? show : ['if (resp_has_body(response)) ', show]),
  );
}

export const httr2: Client = {
  id: 'httr2',
  label: 'R (httr2)',
  link: 'https://httr2.r-lib.org/',
  install: `Rscript -e 'install.packages("httr2")'`,
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [HEAD_BODY],
  render: (request, context) => render(withoutHeadBody(request), context),
};
