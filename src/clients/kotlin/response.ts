import type { Layout } from '../../code/layout';
import { braces, type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { parseWithGson } from '../java/response';
import { decodesResponse } from '../shared/encodings';
import type { Context } from '../types';
import * as kotlin from './syntax';

const BODY = {
  text: 'response.body.string()',
  bytes: 'response.body.bytes()',
  reader: 'response.body.charStream()',
};
const DECODED = {
  text: 'content.reader().readText()',
  bytes: 'content.readBytes()',
  reader: 'content.reader()',
};

/** OkHttp decodes a response by itself only when it wrote `Accept-Encoding` too. */
function gunzip(context: Context): Layout {
  context.use('java.util.zip.GZIPInputStream');
  return statements(
    'var content = response.body.byteStream()',
    braces(
      'if (response.header("Content-Encoding") == "gzip")',
      'content = GZIPInputStream(content)',
    ),
  );
}

function show({ text, bytes, reader }: typeof BODY, context: Context): Optional {
  switch (context.output) {
    case 'nothing':
      return undefined;
    case 'status':
      return `println("\${response.code} \${${text}}")`;
    case 'text':
      return `println(${text})`;
    case 'json':
      return statements(`val result = ${parseWithGson(text, context)}`, 'println(result)');
    case 'stream':
      return `${reader}.forEachLine(::println)`;
    case 'file':
      return `${kotlin.file(context.saveAs!, context)}.writeBytes(${bytes})`;
  }
}

export function showResponse(request: PreparedRequest, context: Context): Layout {
  const decodes = decodesResponse(request, context);
  const content = decodes ? DECODED : BODY;
  return statements(
    decodes && gunzip(context),
    context.checkStatus &&
      braces('check(response.isSuccessful)', `"\${response.code} \${${content.text}}"`),
    show(content, context),
  );
}
