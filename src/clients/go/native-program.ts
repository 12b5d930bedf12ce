// A step of a workflow, sent by net/http.
import type { Layout } from '../../code/layout';
import { block, type Optional, statements } from '../../code/shapes';
import type { Body } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { ProgramClient, ProgramContext } from '../program/types';
import { jsonText } from '../shared/json';
import { escapesJson } from '../shared/variables';
import { goBody, readFile, urlValues } from './body';
import { helper } from './program-helpers';
import { customClient, fillRequest, methodCode } from './request';
import * as go from './syntax';

/** The body as a string, where one expression gives it. */
function payload(body: Body, context: ProgramContext): Optional {
  if (body.kind === 'text') return go.lines(body.text, context);
  if (body.kind === 'form') return [urlValues(body.fields, context), '.Encode()'];
  if (body.kind !== 'json') return undefined;
  return go.carriesJson(body.value)
    ? [`${helper('toJSON', context)}(`, go.json(body.value, context, body.variables), ')']
    : go.lines(jsonText(body.value, context, 16, context.indent), context);
}

function newRequest(request: PreparedRequest, context: ProgramContext): Layout {
  const { body } = request;
  const create = (content: string, contentType?: string): Layout => {
    const args = [methodCode(request.method), go.text(request.urlForParams, context), content];
    return statements(
      context.set('req', '*http.Request', go.call(helper('newRequest', context), args)),
      fillRequest(request, contentType, context),
    );
  };
  if (body.kind === 'none') return create('""');
  if (body.kind !== 'json' && escapesJson(request)) helper('escapeJSON', context);
  const value = payload(body, context);
  if (value) return statements(context.set('payload', 'string', value), create('payload'));
  const { setup, contentType } =
    body.kind === 'file'
      ? { setup: readFile('payload', body.path, context), contentType: undefined }
      : goBody(body, context);
  const content = body.kind === 'file' ? 'string(payload)' : 'body.String()';
  return context.scoped(() => block('{', statements(setup, create(content, contentType)), '}'));
}

export function nativeProgram(context: ProgramContext): ProgramClient {
  const res = (): string => context.get('res');
  const { requests } = context;
  const stops = requests.some(({ followRedirects }) => followRedirects === false);
  const secured = requests.find(({ clientCertificate }) => clientCertificate) ?? requests[0]!;
  const client = customClient({ ...secured, followRedirects: stops ? false : undefined }, context);
  return {
    setup: () => client,
    send: (request) =>
      statements(
        newRequest(request, context),
        context.set(
          'res',
          'response',
          `${helper('send', context)}(${client ? 'client' : 'http.DefaultClient'}, ${context.get('req')})`,
        ),
      ),
    status: () => `${res()}.status`,
    text: () => `${res()}.body`,
    header(name) {
      if (!/^link$/i.test(name)) return `${res()}.header.Get(${go.string(name)})`;
      context.use('strings');
      return `strings.Join(${res()}.header.Values("Link"), ", ")`;
    },
    save(name) {
      context.use('os');
      return go.attempt(`os.WriteFile(${go.string(name)}, []byte(${res()}.body), 0o644)`, context);
    },
  };
}
