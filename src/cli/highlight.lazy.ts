import { highlight } from '../outputs/highlight';
import { painter, type Style } from './terminal';

/** By the first word of highlight.js's scope. */
const SCOPE_STYLES: Readonly<Record<string, Style>> = {
  comment: 'dim',
  keyword: 'magenta',
  meta: 'magenta',
  string: 'green',
  number: 'yellow',
  literal: 'yellow',
  attr: 'cyan',
  attribute: 'cyan',
  symbol: 'cyan',
  variable: 'cyan',
  subst: 'cyan',
  title: 'blue',
  type: 'blue',
  built_in: 'blue',
};

const ENTITIES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

/** Turns the highlighter's nested spans into a terminal's colours, which do not nest. */
export function colorCode(code: string, language: string): string {
  const paint = painter(true);
  const open: (Style | undefined)[] = [];
  const replace = (token: string, scope?: string): string => {
    if (token === '</span>') open.pop();
    else if (scope !== undefined) open.push(SCOPE_STYLES[scope] ?? open.at(-1));
    if (token.startsWith('<')) return '';
    const text = token.replace(/&[^;]+;/g, (entity) => ENTITIES[entity] ?? entity);
    const style = open.at(-1);
    return style ? paint(style, text) : text;
  };
  const tokens = /<span class="(?:hljs-)?(\w*)[^>]*>|<\/span>|[^<]+/g;
  return highlight(code, language)?.replace(tokens, replace) ?? code;
}
