// HTTPie's request items: `name=value` and its kin.
import type { Layout } from '../../code/layout';
import { type Json, someJson } from '../../base/json';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { concatText, displayText, mapText, type Text, textMatches } from '../../request/text';
import { encodeForm } from '../../request/url';
import { everyExactNumber, isShortDecimal } from '../shared/json';
import { type Payload, rawMultipart } from './shared';
import { isQuotable, jsonWord, type ShellContext, word } from './syntax';

const PLAIN_NAME = /^\w[\w.[\]-]*$/;
// HTTPie drops a backslash before a separator, and has no way to write one there.
export const LOSES_BACKSLASH = /(?<!\\)(?:\\\\)*\\[:=@;]/;

/** `name=value` and its kin. A value's first character must not lengthen the separator. */
export function item(name: string, separator: string, value: Text, context: ShellContext): Layout {
  const escaped = mapText(value, (plain) => plain.replace(/^[=@]/, '\\$&'));
  return word(concatText(name + separator, escaped), context);
}

export function fitsItem({ name, value }: Pair): boolean {
  return PLAIN_NAME.test(name) && !textMatches(value, LOSES_BACKSLASH) && !textMatches(value, /\0/);
}

function fitsPart(part: Part): boolean {
  if (part.headers) return false;
  if (part.kind === 'field') return !part.contentType && fitsItem(part);
  return fitsItem({ name: part.name, value: part.path }) && !/^~|;type=/.test(part.path);
}

function partItem(part: Part, context: ShellContext): Layout {
  if (part.kind === 'field') return item(part.name, '=', part.value, context);
  const type = part.contentType ? `;type=${part.contentType}` : '';
  return item(part.name, '@', part.path + type, context);
}

/** One item per member, when HTTPie would build the same object from them. */
function jsonItems(value: Json, context: ShellContext): Layout[] | undefined {
  if (!(value instanceof Map) || value.size === 0) return undefined;
  if (!everyExactNumber(value, (each) => each.isInteger || isShortDecimal(each))) return undefined;
  if (
    someJson(value, (node, key = '') =>
      /\\[:=@;]/.test(typeof node === 'string' ? key + node : key),
    )
  )
    return undefined;
  const items: Layout[] = [];
  for (const [name, member] of value) {
    if (!/^\w[\w.-]*$/.test(name)) return undefined;
    const isPlain = typeof member === 'string' && !/\n/.test(member) && isQuotable(member, context);
    items.push(
      isPlain
        ? item(name, '=', member, context)
        : jsonWord(member, context, name.length + 2, `${name}:=`),
    );
  }
  return items;
}

function rawText(text: Text, context: ShellContext): Payload {
  // HTTPie would take a leading dash for an option, and sends no `--raw` text that is empty.
  return isQuotable(text, context) && /^[^-]/.test(displayText(text))
    ? { mode: ['--raw ', word(text, context)] }
    : { input: [text] };
}

export function payload({ body }: PreparedRequest, context: ShellContext): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const args = jsonItems(body.value, context);
      const mode = args
        ? undefined
        : ['--raw ', jsonWord(body.value, context, 'http --raw '.length)];
      return { args, mode, implied: JSON_TYPE };
    }
    case 'form': {
      if (!body.fields.every(fitsItem)) return rawText(encodeForm(body.fields), context);
      const args = body.fields.map(({ name, value }) => item(name, '=', value, context));
      return { mode: '--form', args, implied: FORM_TYPE };
    }
    case 'multipart':
      return !isOtherMultipart(body) && body.parts.every(fitsPart)
        ? { mode: '--multipart', args: body.parts.map((part) => partItem(part, context)) }
        : rawMultipart(body);
    case 'text':
      return rawText(body.text, context);
    case 'file':
      return { args: [['< ', word(body.path, context)]] };
  }
}
