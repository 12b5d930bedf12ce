import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import { BINARY_TYPE, FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import type { MultipartBody } from '../../request/multipart';
import { hasPlainParts } from '../shared/plain-parts';
import type { Context } from '../types';
import { rawMultipart } from './shared';
import * as cs from './syntax';

interface Payload {
  readonly setup?: Layout;
  readonly calls: readonly Optional[];
  /** The `Content-Type` that these calls imply; `true` when they pass it on. */
  readonly implied?: string | true;
}

// With other methods, RestSharp moves fields to the query or leaves them out.
const TAKES_FIELDS = /^(?:POST|PUT|PATCH)$/;

export function pairCalls(method: string, pairs: readonly Pair[], context: Context): Layout[] {
  return pairs.map(({ name, value }) =>
    cs.statement(`request.${method}`, cs.string(name), cs.text(value, context)),
  );
}

/** RestSharp keeps its parameters in a set, and wants a name for each. */
export function suitsParameters(pairs: readonly Pair[]): boolean {
  const distinct = new Set(pairs.map(({ name, value }) => `${name}=${displayText(value)}`));
  return distinct.size === pairs.length && pairs.every(({ name }) => name.trim() !== '');
}

function addPart(part: Part, context: Context): Layout {
  const name = cs.string(part.name);
  const type = part.contentType && cs.string(part.contentType);
  if (part.kind === 'file')
    return cs.statement('request.AddFile', name, cs.string(part.path), type);
  if (!type) return cs.statement('request.AddParameter', name, cs.lines(part.value, context));
  const parameter = `new GetOrPostParameter(${name}, ${cs.text(part.value, context)})`;
  return cs.statement('request.AddParameter', cs.initializer(parameter, [`ContentType = ${type}`]));
}

function multipart(method: string, body: MultipartBody, context: Context): Payload {
  const fields = body.parts.filter((part) => part.kind === 'field');
  const suitsHelper =
    TAKES_FIELDS.test(method) &&
    hasPlainParts(body) &&
    suitsParameters(fields) &&
    !fields.some(({ contentType }) => contentType?.includes(';'));
  if (!suitsHelper) {
    const { setup, contentType } = rawMultipart(body, context);
    return { setup, calls: [cs.statement('request.AddBody', 'body', cs.string(contentType))] };
  }
  const force = fields.length === body.parts.length && 'request.AlwaysMultipartFormData = true;';
  return { calls: [force, ...body.parts.map((part) => addPart(part, context))] };
}

export function payload({ method, body }: PreparedRequest, context: Context): Payload {
  if (body.kind === 'none') return { calls: [] };
  if (body.kind === 'multipart') return multipart(method, body, context);
  if (body.kind === 'file') {
    const args = [
      cs.file('ReadAllBytes', body.path, context),
      cs.string(body.mediaType || BINARY_TYPE),
    ];
    return { calls: [cs.statement('request.AddBody', ...args)], implied: true };
  }
  if (body.kind === 'form' && TAKES_FIELDS.test(method) && suitsParameters(body.fields)) {
    return { calls: pairCalls('AddParameter', body.fields, context), implied: FORM_TYPE };
  }
  // Any other type goes in a header: given here, it would gain a charset or lose its parameters.
  const format = body.mediaType === JSON_TYPE ? 'ContentType.Json' : 'DataFormat.None';
  const setup = cs.assign('var body', cs.bodyLiteral(body, context));
  return { setup, calls: [`request.AddStringBody(body, ${format});`], implied: JSON_TYPE };
}
