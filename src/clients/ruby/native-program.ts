// A step of a workflow, sent by Net::HTTP.
import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { PreparedRequest } from '../../request/prepare';
import type { ProgramClient, ProgramContext } from '../program/types';
import { headersToSend } from '../shared/pairs';
import { basicAuth, formBody, newRequest, tlsSettings } from './native-request';
import { rawBody, saveFile, withPlainDownload } from './shared';
import * as rb from './syntax';

function send(
  request: PreparedRequest,
  common: string | undefined,
  context: ProgramContext,
): Layout {
  const { body } = request;
  const headers = headersToSend(request, { ownContentType: body.kind === 'form' && FORM_TYPE });
  const fill =
    formBody(body, context) ||
    (body.kind !== 'none' && ['request.body = ', rawBody(body, headers, context)]);
  return statements(
    `uri = URI(${rb.text(request.urlForParams, context)})`,
    request.params.length > 0 && [
      'uri.query = URI.encode_www_form(',
      rb.pairHash(request.params, context),
      ')',
    ],
    `request = ${newRequest(request, common ? `uri, ${common}` : 'uri', context)}`,
    ...headers.map(
      ({ name, value }) => `request[${rb.string(name, context)}] = ${rb.text(value, context)}`,
    ),
    basicAuth(request, 'request', context),
    fill,
    context.set('response', '', 'perform(request)'),
  );
}

export function nativeProgram(context: ProgramContext): ProgramClient {
  const response = (): string => context.get('response');
  const { requests } = context;
  const saving = (saveAs: string): ProgramContext => ({ ...context, output: 'file', saveAs });
  return {
    setup() {
      context.use('net/http');
      const secured = requests.find(({ clientCertificate }) => clientCertificate) ?? requests[0]!;
      const perform = rb.block(
        'def perform(request)',
        'http = Net::HTTP.new(request.uri.hostname, request.uri.port)',
        `http.use_ssl = request.uri.scheme == ${rb.string('https', context)}`,
        tlsSettings(secured, context),
        'http.request(request)',
      );
      context.define('perform', perform);
      return undefined;
    },
    headers: (headers) => rb.pairHash(headers, context),
    send: (request, { headers, saveAs }) =>
      send(
        saveAs === undefined ? request : withPlainDownload(request, saving(saveAs)),
        headers,
        context,
      ),
    status: () => `${response()}.code.to_i`,
    failed: () => `!${response()}.is_a?(Net::HTTPSuccess)`,
    text: () => `${response()}.body`,
    header: (name) => `${response()}[${rb.string(name, context)}].to_s`,
    save: (name) => saveFile(`${response()}.body`, saving(name)),
  };
}
