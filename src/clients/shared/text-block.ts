import { hardline, indent, join, type Layout } from '../../code/layout';
import { stringifyJson } from '../../base/json';
import type { Body } from '../../request/model';
import { displayText, type Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import type { Context } from '../types';
import { isPrintable } from './escape';
import { jsonBodyText } from './variables';

export type TextualBody = Extract<Body, { kind: 'json' | 'form' | 'text' }>;

/** `asBlock`: it reads better between triple quotes, where it would keep its value. */
export interface BodyText {
  readonly text: Text;
  readonly asBlock: boolean;
}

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
    return { text, asBlock };
  }
  const text = jsonBodyText(body, { indent: context.indent, width: context.width - column });
  const shown = displayText(text);
  const asBlock = /^[[{][^]*["\n]/.test(shown) && fitsBlock(shown, context);
  if (asBlock) return { text, asBlock };
  return { text: body.variables ? text : stringifyJson(body.value), asBlock };
}

/** The lines between triple quotes, the closing ones as far in as the text. */
export function tripleQuoted(text: string): Layout {
  return ['"""', indent([hardline, join(hardline, text.split('\n')), hardline, '"""'])];
}
