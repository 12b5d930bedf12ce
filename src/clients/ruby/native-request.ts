// The parts of a request in Net::HTTP.
import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { FORM_TYPE, MULTIPART_TYPE } from '../../request/media-type';
import type { Body, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { isSimplePart, suitsFormHelper } from '../shared/form-helpers';
import type { Context } from '../types';
import { loadCertificate } from './shared';
import * as rb from './syntax';

const METHOD_WITH_CLASS =
  /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE|PROPFIND|PROPPATCH|MKCOL|COPY|MOVE|LOCK|UNLOCK)$/;

function formEntry(part: Part, context: Context): Layout {
  return rb.array([
    rb.string(part.name, context),
    part.kind === 'file'
      ? `File.open(${rb.string(part.path, context)}, ${rb.string('rb', context)})`
      : rb.text(part.value, context),
    part.contentType && rb.hash([`content_type: ${rb.string(part.contentType, context)}`]),
  ]);
}

export function formBody(body: Body, context: Context): Optional {
  if (body.kind === 'form' && body.mediaType === FORM_TYPE) {
    return ['request.form_data = ', rb.pairHash(body.fields, context)];
  }
  if (body.kind === 'multipart' && suitsFormHelper(body, isSimplePart)) {
    const entries = rb.array(body.parts.map((part) => formEntry(part, context)));
    return rb.call('request.set_form', [entries, rb.string(MULTIPART_TYPE, context)]);
  }
  return undefined;
}

export function newRequest(
  { method, body }: PreparedRequest,
  args: string,
  context: Context,
): string {
  return METHOD_WITH_CLASS.test(method)
    ? `Net::HTTP::${method[0]}${method.slice(1).toLowerCase()}.new(${args})`
    : `Net::HTTPGenericRequest.new(${rb.string(method, context)}, ${body.kind !== 'none'}, true, ${args})`;
}

export function tlsSettings({ clientCertificate }: PreparedRequest, context: Context): Optional {
  const pair = clientCertificate && loadCertificate(clientCertificate, context);
  if (context.insecure) context.use('openssl');
  return statements(
    pair && `http.cert = ${pair[0]}`,
    pair && `http.key = ${pair[1]}`,
    context.insecure && 'http.verify_mode = OpenSSL::SSL::VERIFY_NONE',
  );
}

export function basicAuth({ auth }: PreparedRequest, name: string, context: Context): Optional {
  return (
    auth?.scheme === 'basic' &&
    rb.call(`${name}.basic_auth`, [
      rb.text(auth.username, context),
      rb.text(auth.password, context),
    ])
  );
}
