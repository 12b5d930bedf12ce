import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { Body, Part } from '../../request/model';
import { type Text, textMatches } from '../../request/text';
import { encodeForm } from '../../request/url';
import { splitLines } from '../shared/escape';
import { jsonBodyText } from '../shared/variables';
import type { Context, Limit } from '../types';
import * as c from './syntax';
import { type Resources, setOption } from './transfer';

function partContent(part: Part, resources: Resources): Layout {
  if (part.kind === 'file') return c.statement('curl_mime_filedata', 'part', c.string(part.path));
  const hasNul = typeof part.value === 'string' && part.value.includes('\0');
  return resources.withText('field', part.value, (value) =>
    c.statement(
      'curl_mime_data',
      'part',
      value,
      hasNul ? `sizeof ${value} - 1` : 'CURL_ZERO_TERMINATED',
    ),
  );
}

function addPart(part: Part, index: number, resources: Resources): Layout {
  const headers = part.headers?.reduce<Layout>(
    (earlier, { name, value }) =>
      c.call('curl_slist_append', earlier, c.string(`${name}: ${value}`)),
    'NULL',
  );
  return statements(
    `${index === 0 ? 'curl_mimepart *' : ''}part = curl_mime_addpart(form);`,
    c.statement('curl_mime_name', 'part', c.string(part.name)),
    partContent(part, resources),
    part.contentType && c.statement('curl_mime_type', 'part', c.string(part.contentType)),
    headers && c.statement('curl_mime_headers', 'part', headers, '1'),
  );
}

/** libcurl measures a text up to its first NUL, unless it is told the size. */
function postFields(literal: Layout, hasNul: boolean): Layout {
  return statements(
    c.assignLiteral(hasNul ? 'const char body[]' : 'const char *body', literal),
    hasNul && setOption('POSTFIELDSIZE', '(long)sizeof body - 1'),
    setOption('POSTFIELDS', 'body'),
  );
}

function postFile(path: string, resources: Resources): Layout {
  return statements(
    resources.openFile('input', path, 'rb'),
    'fseek(input, 0, SEEK_END);',
    setOption('POSTFIELDSIZE', 'ftell(input)'),
    'rewind(input);',
    setOption('POST', '1L'),
    setOption('READDATA', 'input'),
  );
}

/** The statements that give the request its body, which also makes it a POST. */
export function setBody(body: Body, resources: Resources, context: Context): Optional {
  const post = (text: Text, split: (plain: string) => string[]): Layout => {
    const literal = (plain: string): Layout => c.adjacent(split(plain), context);
    if (typeof text === 'string') return postFields(literal(text), text.includes('\0'));
    return resources.withText('body', text, (body) => setOption('POSTFIELDS', body), literal);
  };
  switch (body.kind) {
    case 'none':
      return undefined;
    case 'json': {
      // Escaping makes the lines wider.
      return post(jsonBodyText(body, { ...context, width: context.width * 0.75 }), splitLines);
    }
    case 'form':
      return post(encodeForm(body.fields), (plain) => plain.split(/(?=&)/));
    case 'multipart':
      resources.releases.unshift('curl_mime_free(form);');
      return paragraphs(
        statements(
          'curl_mime *form = curl_mime_init(curl);',
          addPart(body.parts[0]!, 0, resources),
        ),
        ...body.parts.map((part, index) => index > 0 && addPart(part, index, resources)),
        setOption('MIMEPOST', 'form'),
      );
    case 'text':
      return post(body.text, splitLines);
    case 'file':
      return postFile(body.path, resources);
  }
}

function losesText(text: Text): boolean {
  return typeof text !== 'string' && textMatches(text, /\0/);
}

export const NUL_BESIDE_VARIABLE: Limit = {
  name: 'nul-beside-variable',
  message: 'A C string ends at a NUL, so a text that also holds a variable is cut there.',
  applies: ({ body }) =>
    body.kind === 'multipart'
      ? body.parts.some((part) => part.kind === 'field' && losesText(part.value))
      : body.kind === 'text' && losesText(body.text),
};
