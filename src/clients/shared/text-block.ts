import { hardline, indent, join, type Layout } from '../../code/layout';
import { stringifyJson } from '../../base/json';
import type { Body } from '../../request/model';
import type { Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import type { Context } from '../types';
import { isPrintable } from './escape';
import { jsonText } from './json';

export type TextualBody = Extract<Body, { kind: 'json' | 'form' | 'text' }>;

/** `asBlock`: it reads better between triple quotes, where it would keep its value. */
export type BodyText =
  | { readonly text: string; readonly asBlock: true }
  | { readonly text: Text; readonly asBlock: false };

// Triple quotes end the block, and compilers and editors strip blanks at the edge of a line.
const UNFIT_FOR_BLOCK = /"""|^\s|[^\S\n](?:\n|$)/;

function fitsBlock(text: string, context: Context): boolean {
  return !context.oneline && isPrintable(text) && !UNFIT_FOR_BLOCK.test(text);
}

/** A body as text, for languages with indented blocks. `column` is where a block's lines start. */
export function bodyText(body: TextualBody, context: Context, column: number): BodyText {
  if (body.kind === 'form') return { text: encodeForm(body.fields), asBlock: false };
  if (body.kind === 'text') {
    const { text } = body;
    const asBlock = typeof text === 'string' && /\n./.test(text) && fitsBlock(text, context);
    return asBlock ? { text, asBlock } : { text, asBlock };
  }
  const text = jsonText(body.value, { ...context, width: context.width - column });
  const asBlock = /^[[{][^]*["\n]/.test(text) && fitsBlock(text, context);
  return asBlock ? { text, asBlock } : { text: stringifyJson(body.value), asBlock };
}

/** The lines between triple quotes, the closing ones as far in as the text. */
export function tripleQuoted(text: string): Layout {
  return ['"""', indent([hardline, join(hardline, text.split('\n')), hardline, '"""'])];
}
