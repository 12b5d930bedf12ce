import { unicodeEscape } from '../../base/json';
import type { YamlStyle } from '../yaml-writer';

/** The formatting of a file, which added text follows. */
export interface TextStyle extends YamlStyle {
  readonly lineEnd: string;
  /** In minified JSON, `indent` is empty. */
  readonly isJson: boolean;
}

const FIRST_INDENT = /(?:^[^\s#].*:|^[[{])[ \t]*[\r\n]+([ \t]+)[^\s#-]/m;
const FIRST_LIST = /^( *)[^\s#-].*:[\r\n]+( *)- /m;

export function detectStyle(text: string): TextStyle {
  const isJson = /^\s*[[{]/.test(text);
  const list = isJson ? null : FIRST_LIST.exec(text);
  return {
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? '\n',
    indent: FIRST_INDENT.exec(text)?.[1] ?? (isJson ? '' : '  '),
    flushLists: list !== null && list[1] === list[2],
    isJson,
  };
}

/** For text in which each string is spelled as in JSON. YAML lacks two characters that JSON has. */
export function escapeLacking(text: string, { lacks }: TextStyle): string {
  return text.replace(lacks ? /[^\0-\x7f]/gu : /[\ufffe\uffff]/g, (character) => {
    if (!/[\ufffe\uffff]/.test(character) && !lacks?.(character)) return character;
    return character.replace(/[^]/g, unicodeEscape);
  });
}
