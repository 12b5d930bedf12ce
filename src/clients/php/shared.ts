import type { Layout } from '../../code/layout';
import { type Optional, paragraphs } from '../../code/shapes';
import type { Body, Pair, PasswordAuth } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, displayText } from '../../request/text';
import { encodeForm } from '../../request/url';
import { handMadeMultipart, isFileChunk } from '../shared/multipart';
import { hasRepeatedNames } from '../shared/pairs';
import type { Context } from '../types';
import * as php from './syntax';

export const TAG_OPTIONS = ['noTags', 'shortTags', 'closingTag'];

function readFile(path: string, context: Context): string {
  return `file_get_contents(${php.string(path, context)})`;
}

/** An expression for the body's bytes. A multipart one adds its own type to `headers`. */
export function rawBody(body: Body, headers: Pair[], context: Context): Layout {
  switch (body.kind) {
    case 'none':
      return '';
    case 'json':
      return php.encodedJson(body.value, context);
    case 'form':
      return hasRepeatedNames(body.fields)
        ? php.string(displayText(encodeForm(body.fields)), context)
        : ['http_build_query(', php.pairArray(body.fields, context), ')'];
    case 'multipart': {
      const { contentType, chunks } = handMadeMultipart(body);
      headers.push({ name: 'Content-Type', value: contentType });
      return php.concatenation(
        chunks.flatMap((chunk) =>
          !isFileChunk(chunk)
            ? php.lines(displayText(chunk), context)
            : readFile(chunk.path, context),
        ),
      );
    }
    case 'text':
      return php.concatenation(php.lines(displayText(body.text), context));
    case 'file':
      return readFile(body.path, context);
  }
}

/** PHP's encoders would write a repeated name as `tag[0]`, so such a query stays in the URL. */
export function splitQuery(
  { params, url, urlForParams }: PreparedRequest,
  context: Context,
): { url: string; query: Optional } {
  return params.length === 0 || hasRepeatedNames(params)
    ? { url: php.text(url, context), query: false }
    : { url: php.text(urlForParams, context), query: php.pairArray(params, context) };
}

export function userAndPassword(auth: PasswordAuth, context: Context): string {
  return php.text(concatText(auth.username, ':', auth.password), context);
}

/** The paragraphs, the line that prints or saves `responseBody`, and the closing tag. */
export function program(
  parts: readonly Optional[],
  responseBody: string,
  { saveAs }: PreparedRequest,
  context: Context,
): Layout {
  const { closingTag, noTags } = context.clientOptions;
  return paragraphs(
    ...parts,
    context.showResponse &&
      (saveAs
        ? `file_put_contents(${php.string(saveAs, context)}, ${responseBody});`
        : `echo ${responseBody};`),
    !!closingTag && !noTags && '?>',
  );
}
