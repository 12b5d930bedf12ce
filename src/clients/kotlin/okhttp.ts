import type { Layout } from '../../code/layout';
import { block, paragraphs, statements } from '../../code/shapes';
import { okhttpClient } from '../java/okhttp-family';
import { braces, fluent } from '../java/syntax';
import { escapesJson } from '../shared/variables';
import type { Context } from '../types';
import { showResponse } from './response';
import * as kotlin from './syntax';

/** Imports an extension function, and gives its name. */
function extension(owner: string, name: string, context: Context): string {
  context.use(`okhttp3.${owner}.Companion.${name}`);
  return `.${name}`;
}

function mediaType(type: string, context: Context): string {
  return `${kotlin.string(type)}${extension('MediaType', 'toMediaType', context)}()`;
}

function requestBody(
  content: Layout,
  converter: string,
  type: string | undefined,
  context: Context,
): Layout {
  return [
    content,
    extension('RequestBody', converter, context),
    `(${type ? mediaType(type, context) : ''})`,
  ];
}

function interceptor(removals: readonly Layout[]): Layout {
  const steps = statements(
    'var next = chain.request()',
    braces('if (next.url.resolve("/") != request.url.resolve("/"))', [
      'next = ',
      fluent('next.newBuilder()', [...removals, '.build()']),
    ]),
    'chain.proceed(next)',
  );
  return block('.addNetworkInterceptor { chain ->', steps, '}');
}

export const okhttp = okhttpClient('Kotlin (OkHttp)', {
  requires: 'Kotlin 2.0',
  create: '',
  call: kotlin.call,
  text: kotlin.text,
  declare: (_, name, value) => [`val ${name} = `, value],
  bodyLiteral: kotlin.bodyLiteral,
  charset: () => 'Charsets.UTF_8',
  httpUrl: (url, context) => [url, extension('HttpUrl', 'toHttpUrl', context), '()'],
  mediaType,
  textBody: (content, context) => requestBody(content, 'toRequestBody', undefined, context),
  typedBody: (content, type, context) =>
    requestBody(`${kotlin.text(content, context)}.toByteArray()`, 'toRequestBody', type, context),
  fileBody: (path, type, context) =>
    requestBody(kotlin.file(path, context), 'asRequestBody', type, context),
  interceptor,
  program(request, steps, context) {
    const send = 'client.newCall(request).execute()';
    const show = showResponse(request, context);
    const exchange = show ? block(`${send}.use { response ->`, show, '}') : `${send}.close()`;
    return paragraphs(
      braces('fun main()', paragraphs(...steps, exchange)),
      escapesJson(request) && kotlin.JSON_ESCAPER,
    );
  },
});
