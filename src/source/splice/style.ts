import type { ScalarLayout } from 'js-yaml';
import { jsYaml } from '../yaml-events';
import { fromJson, toJson } from '../../base/json';

/** The habits of a text, which additions follow. */
export interface TextStyle {
  readonly lineEnd: string;
  /** One level. It is empty in minified JSON. */
  readonly indent: string;
  /** The dashes of a YAML list stand under its key. */
  readonly flushLists: boolean;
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

/** What an editor would trim, or what parsers read differently in a block of text. */
const FRAGILE = /^\s|[ \t](?:\n|$)|\n\n$|[\r\x7f-\x9f\u2028\u2029\ufeff]/;

/** Code stays readable as a block even with tabs, for which js-yaml would quote it. */
function chooseTextStyle(layout: ScalarLayout): void {
  const { LITERAL_BLOCK, DOUBLE_QUOTED } = jsYaml().SCALAR_STYLE;
  const { value } = layout.node;
  if (value.includes('\n')) layout.style = FRAGILE.test(value) ? DOUBLE_QUOTED : LITERAL_BLOCK;
}

/** Block YAML without a final line end. No line is folded, so code stays as it reads. */
export function yamlText(value: unknown, style?: TextStyle): string {
  const { dump, DEFAULT_SCALAR_STYLE_RULES } = jsYaml();
  const text = dump(fromJson(toJson(value)), {
    indent: Math.max(style?.indent.length ?? 0, 2),
    seqNoIndent: style?.flushLists ?? false,
    lineWidth: -1,
    scalarStyleRules: [chooseTextStyle, ...Object.values(DEFAULT_SCALAR_STYLE_RULES)],
  });
  return text.slice(0, -1);
}
