// A step of a workflow, sent by `fetch`.
import type { Layout } from '../../code/layout';
import { block, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, typedPart } from '../../request/text';
import { saveFile } from '../javascript/files';
import { type HeaderCode, headerCodes, methodOption, webPayload } from '../javascript/payload';
import { type JsProgramContext, serializer } from '../javascript/program';
import * as js from '../javascript/syntax';
import type { ProgramClient, SendOptions } from '../program/types';
import { withoutBodyOnGet } from '../shared/body-on-get';
import { findHeader } from '../shared/pairs';

export function skipCertificateCheck(context: js.JsContext): Layout | false {
  return (
    context.insecure && `process.env.NODE_TLS_REJECT_UNAUTHORIZED = ${js.string('0', context)};`
  );
}

function basicHeader(request: PreparedRequest, context: js.JsContext): HeaderCode[] {
  const { auth } = request;
  if (auth?.scheme !== 'basic' || findHeader(request, 'authorization')) return [];
  const login = js.text(concatText(auth.username, ':', auth.password), context);
  return [
    [
      'Authorization',
      `\`Basic \${Buffer.from(${login}).toString(${js.string('base64', context)})}\``,
    ],
  ];
}

function send(
  request: PreparedRequest,
  { headers, saveAs }: SendOptions,
  context: JsProgramContext,
): Layout {
  const { body } = request;
  const hasParsedValue =
    body.kind === 'json' && [...(body.variables?.values() ?? [])].some(typedPart);
  const payload = webPayload(request, {
    ...context,
    stringify: hasParsedValue ? serializer(context) : undefined,
  });
  const own = [...basicHeader(request, context), ...headerCodes(request, payload, context)];
  const all = js.options([
    headers && `...${headers}`,
    ...own.map(([name, value]) => js.property(name, value, context)),
  ]);
  const options = js.options([
    methodOption(request, context),
    headers === 'headers' && own.length === 0 ? headers : all && ['headers: ', all],
    payload.value && js.property('body', payload.value, context),
    request.followRedirects === false && `redirect: ${js.string('manual', context)}`,
  ]);
  const call = (): Layout =>
    context.set(
      'response',
      'Response',
      js.callWith('await fetch', [js.text(request.url, context)], options, context),
    );
  return statements(
    payload.setup
      ? context.scoped(() => block('{', statements(payload.setup, call()), '}'))
      : call(),
    saveAs === undefined
      ? context.set('text', 'string', `await ${context.get('response')}.text()`)
      : context.set(
          'bytes',
          'Buffer',
          `Buffer.from(await ${context.get('response')}.arrayBuffer())`,
        ),
  );
}

export function fetchProgram(context: JsProgramContext): ProgramClient {
  let isFile = false;
  const response = (): string => context.get('response');
  return {
    setup: () => skipCertificateCheck(context),
    headers: (headers) =>
      js.object(
        headers.map(({ name, value }) =>
          js.property(name, js.headerValue(value, context), context),
        ),
      ),
    send(request, options) {
      isFile = options.saveAs !== undefined;
      return send(withoutBodyOnGet(request), options, context);
    },
    status: () => `${response()}.status`,
    failed: () => `!${response()}.ok`,
    text: () => (isFile ? `${context.get('bytes')}.toString()` : context.get('text')),
    header: (name) =>
      `${response()}.headers.get(${js.string(name, context)}) ?? ${js.string('', context)}`,
    save: (name) => saveFile(name, context.get('bytes'), context),
  };
}
