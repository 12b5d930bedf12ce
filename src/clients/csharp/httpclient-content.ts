import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import { BINARY_TYPE, FORM_TYPE } from '../../request/media-type';
import type { FormField, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { textMatches } from '../../request/text';
import { isContentHeader, mayFailValidation } from '../shared/dotnet';
import { disposition } from '../../request/multipart';
import { hasPlainParts } from '../shared/plain-parts';
import type { Context } from '../types';
import { rawMultipart } from './shared';
import * as cs from './syntax';

export interface Payload {
  readonly setup?: Layout;
  readonly content?: Layout;
  /** The `Content-Type` that the content has from its constructor. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

export function addHeader(owner: string, header: Pair, context: Context): Layout {
  const { name, value } = header;
  const isType = name.toLowerCase() === 'content-type';
  if (isType && !mayFailValidation(header) && !textMatches(value, /;/)) {
    return cs.assign(`${owner}.Headers.ContentType`, `new(${cs.text(value, context)})`);
  }
  const add = mayFailValidation(header) ? 'TryAddWithoutValidation' : 'Add';
  return statements(
    // A content may come with a type of its own.
    isType && `${owner}.Headers.ContentType = null;`,
    cs.statement(`${owner}.Headers.${add}`, cs.string(name), cs.text(value, context)),
  );
}

function fileContent(path: string, context: Context): string {
  return `new StreamContent(${cs.file('OpenRead', path, context)})`;
}

/** .NET writes a name without quotes unless it is given them, and some servers refuse that. */
function addPart(part: Part, name: string, context: Context): Layout {
  const isFile = part.kind === 'file';
  const content = isFile
    ? fileContent(part.path, context)
    : cs.call('new StringContent', [cs.lines(part.value, context)]);
  const quotedName = cs.string(`"${part.name}"`);
  if (!needsVariable(part)) return cs.statement('form.Add', content, quotedName);
  return statements(
    cs.assign(`var ${name}`, content),
    // Given to `Add`, a file name's quotes would also end up in `filename*`.
    isFile &&
      cs.statement(`${name}.Headers.Add`, '"Content-Disposition"', cs.string(disposition(part))),
    addHeader(name, { name: 'Content-Type', value: part.contentType ?? BINARY_TYPE }, context),
    cs.statement('form.Add', name, !isFile && quotedName),
  );
}

function needsVariable(part: Part): boolean {
  return part.kind === 'file' || !!part.contentType;
}

function formPairs(fields: readonly FormField[], context: Context): Layout {
  const pair = cs.type('System.Collections.Generic.KeyValuePair', context);
  const items = fields.map(({ name, value }) =>
    cs.call('new', [cs.string(name), cs.text(value, context)]),
  );
  return [cs.initializer(`${pair}<string, string>[] form =`, items, '[]'), ';'];
}

export function payload({ body, headers }: PreparedRequest, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return headers.some(isContentHeader) ? { content: 'new ByteArrayContent([])' } : {};
    case 'file':
      return { content: fileContent(body.path, context) };
    case 'form':
      return {
        setup: formPairs(body.fields, context),
        content: 'new FormUrlEncodedContent(form)',
        implied: FORM_TYPE,
      };
    case 'multipart': {
      if (!hasPlainParts(body))
        return { ...rawMultipart(body, context), content: 'new ByteArrayContent(body)' };
      const typed = body.parts.filter(needsVariable);
      const parts = body.parts.map((part) =>
        addPart(part, typed.length > 1 ? `part${typed.indexOf(part) + 1}` : 'part', context),
      );
      return {
        setup: statements('var form = new MultipartFormDataContent();', ...parts),
        content: 'form',
      };
    }
    default:
      return {
        setup: cs.assign('var body', cs.bodyLiteral(body, context)),
        content: 'new StringContent(body)',
      };
  }
}
