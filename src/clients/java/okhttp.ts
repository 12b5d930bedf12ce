import type { Layout } from '../../code/layout';
import { block, statements } from '../../code/shapes';
import { decodesResponse } from '../shared/encodings';
import type { Context } from '../types';
import { okhttpClient } from './okhttp-family';
import { type Content, gunzip, showResponse, streamedContent } from './response';
import * as java from './syntax';

function mediaType(type: string, context: Context): string {
  return `${java.type('okhttp3.MediaType', context)}.get(${java.string(type)})`;
}

function requestBody(content: Layout, type: string | undefined, context: Context): Layout {
  const create = `${java.type('okhttp3.RequestBody', context)}.create`;
  return java.call(create, [content, type ? mediaType(type, context) : 'null']);
}

function interceptor(removals: readonly Layout[]): Layout {
  const steps = statements(
    'Request next = chain.request();',
    java.braces('if (!next.url().resolve("/").equals(request.url().resolve("/")))', [
      'next = ',
      java.fluent('next.newBuilder()', [...removals, '.build()']),
      ';',
    ]),
    'return chain.proceed(next);',
  );
  return block('.addNetworkInterceptor(chain -> {', steps, '})');
}

const CONTENT: Content = {
  text: () => 'response.body().string()',
  bytes: () => 'response.body().bytes()',
  print: () =>
    statements(
      'var source = response.body().source();',
      java.braces('while (!source.exhausted())', 'System.out.println(source.readUtf8Line());'),
    ),
};

function exchange(show: Layout, context: Context): Layout {
  const send = 'client.newCall(request).execute()';
  return show
    ? java.braces(`try (${java.type('okhttp3.Response', context)} response = ${send})`, show)
    : `${send}.close();`;
}

function plainExchange(context: Context): Layout {
  return exchange(showResponse('response.code()', CONTENT, context), context);
}

/** OkHttp decodes a response by itself only when it wrote `Accept-Encoding` too. */
function decodingExchange(context: Context): Layout {
  const isGzip = '"gzip".equals(response.header("Content-Encoding"))';
  const show = statements(
    gunzip('response.body().byteStream()', isGzip, context),
    showResponse('response.code()', streamedContent('content', context), context),
  );
  return exchange(show, context);
}

export const okhttp = okhttpClient('Java (OkHttp)', {
  requires: 'Java 15',
  create: 'new ',
  call: java.call,
  text: java.text,
  declare: java.declare,
  bodyLiteral: java.bodyLiteral,
  charset: java.charset,
  httpUrl: (url, context) => java.call(`${java.type('okhttp3.HttpUrl', context)}.get`, [url]),
  mediaType,
  textBody: (content, context) => requestBody(content, undefined, context),
  typedBody: (content, type, context) => requestBody(java.bytes(content, context), type, context),
  fileBody: (path, type, context) => requestBody(java.file(path, context), type, context),
  interceptor,
  program(request, steps, context) {
    const send = decodesResponse(request, context) ? decodingExchange : plainExchange;
    return java.program(request, [...steps, send(context)], context);
  },
});
