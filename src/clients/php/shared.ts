import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { Body, Pair, PasswordAuth } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { encodeForm } from '../../request/url';
import { handMadeMultipart, isFileChunk } from '../../request/multipart';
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
      return php.encodedJson(body.value, context, body.variables);
    case 'form':
      return hasRepeatedNames(body.fields)
        ? php.text(encodeForm(body.fields), context)
        : ['http_build_query(', php.pairArray(body.fields, context), ')'];
    case 'multipart': {
      const { contentType, chunks } = handMadeMultipart(body);
      headers.push({ name: 'Content-Type', value: contentType });
      return php.concatenation(
        chunks.flatMap((chunk) =>
          !isFileChunk(chunk) ? php.lines(chunk, context) : readFile(chunk.path, context),
        ),
      );
    }
    case 'text':
      return php.concatenation(php.lines(body.text, context));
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

/** `file_get_contents` only warns of a missing file, and cURL fails without naming it. */
export function requireFiles({ body }: PreparedRequest, context: Context): Optional {
  const files = body.kind === 'multipart' ? body.parts : [body];
  const paths = new Set(files.flatMap((each) => (each.kind === 'file' ? each.path : [])));
  return statements(
    ...[...paths].map((path) =>
      php.ifBlock(
        `!is_readable(${php.string(path, context)})`,
        `throw new RuntimeException(${php.string(`Cannot read ${path}`, context)});`,
      ),
    ),
  );
}

/** Expressions. */
export interface ResponseCode {
  readonly status: string;
  readonly body: string;
  /** The statements that print a stream as it arrives. Empty when the library has done so. */
  readonly stream?: Layout;
}

function statusCheck({ status, body, stream }: ResponseCode, context: Context): Optional {
  if (!context.checkStatus) return undefined;
  const isPrinted = context.output === 'stream' && stream === '';
  const message = isPrinted ? '"HTTP $status"' : `"HTTP $status: " . ${body}`;
  return statements(
    `$status = ${status};`,
    php.ifBlock('$status >= 300', `throw new RuntimeException(${message});`),
  );
}

function show({ status, body, stream }: ResponseCode, context: Context): Optional {
  switch (context.output) {
    case 'nothing':
      return undefined;
    case 'status':
      return `echo ${status}, ${php.string(' ', context)}, ${body};`;
    case 'text':
      return `echo ${body};`;
    case 'json':
      return statements(`$data = json_decode(${body}, true);`, 'print_r($data);');
    case 'stream':
      return stream ?? `echo ${body};`;
    case 'file':
      return `file_put_contents(${php.string(context.saveAs!, context)}, ${body});`;
  }
}

/** The paragraphs, what is done with the response, and the closing tag. */
export function program(
  parts: readonly Optional[],
  response: ResponseCode,
  context: Context,
): Layout {
  const { closingTag, noTags } = context.clientOptions;
  return paragraphs(
    ...parts,
    statusCheck(response, context),
    show(response, context),
    !!closingTag && !noTags && '?>',
  );
}

/** Runs the statements with a redirect's `$location`. */
export function onRedirect(status: string, location: string, ...body: readonly Optional[]): Layout {
  return php.ifBlock(`intdiv(${status}, 100) === 3`, `$location = ${location};`, ...body);
}
