import type { Layout } from '../../code/layout';
import type { Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import type { Context } from '../types';
import { pairCalls, type Payload, rawMultipart } from './shared';
import * as java from './syntax';

// Unirest encodes the values of a form, but not its names.
const PLAIN_NAME = /^[\w.[\]-]+$/;

function fieldCall(part: Part, context: Context): Layout {
  const name = java.string(part.name);
  const value =
    part.kind === 'file' ? java.file(part.path, context) : java.lines(part.value, context);
  if (!part.contentType && !part.headers) return java.call('.field', [name, value]);
  const builder = java.fluent(
    `${java.type('kong.unirest.core.MultiPartBuilder', context)}.named(${name})`,
    [
      ['.value(', value, ')'],
      part.contentType && `.contentType(${java.string(part.contentType)})`,
      ...pairCalls('.header', part.headers ?? [], context),
    ],
  );
  return ['.field(', builder, ')'];
}

export function payload({ body }: PreparedRequest, context: Context): Payload {
  if (body.kind === 'none') return { links: [] };
  if (body.kind === 'file') return { links: [`.body(${java.readFile(body.path, context)})`] };
  if (body.kind === 'multipart') {
    return isOtherMultipart(body)
      ? rawMultipart(body, '.body', context)
      : { links: ['.multiPartContent()', ...body.parts.map((part) => fieldCall(part, context))] };
  }
  if (body.kind === 'form' && body.fields.every(({ name }) => PLAIN_NAME.test(name))) {
    return { links: pairCalls('.field', body.fields, context) };
  }
  const setup = java.declare('String', 'body', java.bodyLiteral(body, context));
  return { setup, links: ['.body(body)'] };
}
