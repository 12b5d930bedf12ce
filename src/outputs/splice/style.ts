import { jsYaml } from '../../openapi/load/yaml-events';
import { fromJson, toJson } from '../../request/json';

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

/** Block YAML without a final line end. No line is folded, so code stays as it reads. */
export function yamlText(value: unknown, style?: TextStyle): string {
  const text = jsYaml().dump(fromJson(toJson(value)), {
    indent: Math.max(style?.indent.length ?? 0, 2),
    seqNoIndent: style?.flushLists ?? false,
    lineWidth: -1,
  });
  return text.slice(0, -1);
}
