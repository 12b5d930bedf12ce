import { group, indent, join, type Layout, line } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { declaredEncodings } from '../shared/encodings';
import type { Context } from '../types';
import * as cs from './syntax';

/** How a library gives the response. Each is code. */
export interface ResponseCode {
  readonly failed: string;
  readonly text: string;
  readonly bytes: string;
}

/** Prints each line of a `Stream` as it arrives. */
export function printLines(stream: string, readLine: string, context: Context): Layout {
  return statements(
    cs.assign(
      'using var reader',
      cs.call(`new ${cs.type('System.IO.StreamReader', context)}`, [stream]),
    ),
    cs.braces(
      `while (${readLine} is { } line)`,
      `${cs.type('System.Console', context)}.WriteLine(line);`,
    ),
  );
}

function checkStatus({ failed, text }: ResponseCode, context: Context): Layout {
  const exception = cs.type('System.Net.Http.HttpRequestException', context);
  return cs.braces(
    `if (${failed})`,
    statements(
      `var error = ${text};`,
      `throw new ${exception}($"{(int)response.StatusCode} {error}");`,
    ),
  );
}

function show({ text, bytes }: ResponseCode, context: Context): Optional {
  const print = (value: string): Layout =>
    cs.statement(`${cs.type('System.Console', context)}.WriteLine`, value);
  switch (context.output) {
    case 'status':
      return print(`$"{(int)response.StatusCode} {${text}}"`);
    case 'text':
      return print(text);
    case 'json': {
      const parse = `${cs.type('System.Text.Json.Nodes.JsonNode', context)}.Parse`;
      return statements(cs.assign('var result', cs.call(parse, [text])), print('result'));
    }
    case 'file':
      return cs.statement(
        `await ${cs.type('System.IO.File', context)}.WriteAllBytesAsync`,
        cs.string(context.saveAs!),
        bytes,
      );
    default:
      return undefined;
  }
}

/** All but a stream, which each library prints in its own way. */
export function showResponse(response: ResponseCode, context: Context): Layout {
  return statements(context.checkStatus && checkStatus(response, context), show(response, context));
}

const DECOMPRESSIONS = new Map([
  ['gzip', 'GZip'],
  ['deflate', 'Deflate'],
  ['br', 'Brotli'],
]);

/** .NET adds each method that is on to `Accept-Encoding`, so only the declared ones are. */
export function decompressionSetting(request: PreparedRequest, context: Context): Layout {
  const type = cs.type('System.Net.DecompressionMethods', context);
  const names = declaredEncodings(request).flatMap((name) => DECOMPRESSIONS.get(name) ?? []);
  const methods = (names.length > 0 ? names : ['None']).map((name) => `${type}.${name}`);
  return ['AutomaticDecompression = ', group(indent(join([' |', line], methods)))];
}
