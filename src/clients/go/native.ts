import type { Layout } from '../../code/layout';
import { block, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { GZIP_ONLY } from '../shared/encodings';
import { escapesJson } from '../shared/variables';
import type { Client, Context } from '../types';
import { type GoBody, goBody } from './body';
import { nativeProgram } from './native-program';
import { customClient, fillRequest, methodCode } from './request';
import { showResponse } from './response';
import * as go from './syntax';

function newRequest(request: PreparedRequest, body: GoBody, context: Context): Layout {
  const args = [methodCode(request.method), go.text(request.urlForParams, context), body.reader];
  return statements(
    go.checked('req', go.call('http.NewRequest', args), context),
    fillRequest(request, body.contentType, context),
  );
}

function sendWith(client: string, context: Context): Layout {
  return statements(go.checked('res', `${client}.Do(req)`, context), 'defer res.Body.Close()');
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('net/http');
  const body = goBody(request.body, context);
  const client = customClient(request, context);
  const main = paragraphs(
    request.body.kind !== 'json' && escapesJson(request) && go.declareJsonEscaper(context),
    body.setup,
    newRequest(request, body, context),
    client,
    sendWith(client ? 'client' : 'http.DefaultClient', context),
    showResponse(request, context),
  );
  return go.hasBoilerplate(context) ? block('func main() {', main, '}') : main;
}

export const native: Client = {
  id: 'native',
  label: 'Go (net/http)',
  link: 'https://pkg.go.dev/net/http',
  requires: 'Go 1.18',
  spellsJsonVariables: go.carriesJson,
  limits: [GZIP_ONLY],
  features: ['clientCertificate', 'insecure'],
  options: ['showBoilerplate', 'checkErrors', 'printBody', 'timeout'],
  render,
  program: nativeProgram,
};
