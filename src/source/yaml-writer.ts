import type * as Yaml from 'yaml';
import { ExactNumber, type Json, toJson } from '../base/json';

export interface YamlStyle {
  /** One level. */
  readonly indent: string;
  /** The dashes of a list stand under its key. */
  readonly flushLists: boolean;
  /** Whether the file's encoding has no place for this character. */
  readonly lacks?: (character: string) => boolean;
}

/** What an editor would trim, or what parsers read differently in a block of text. */
const FRAGILE_BLOCK =
  /^\s|[ \t](?:\n|$)|\n\n$|[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\p{Cs}]/u;
const INVISIBLE = /[\0-\x1f\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff\p{Cs}]/u;
const SHORT_ESCAPES = '0\0a\x07b\bt\tn\nv\vf\fr\re\x1b""\\\\N\x85_\xa0L\u2028P\u2029';

export function yamlEscape(character: string): string {
  const short = [...SHORT_ESCAPES].findIndex((each, at) => at % 2 === 1 && each === character);
  if (short > 0) return `\\${SHORT_ESCAPES[short - 1]}`;
  const hex = character.codePointAt(0)!.toString(16).toUpperCase();
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}

/** A scalar that is spelled already: `yaml` would round a number, and leave invisible text raw. */
class Spelled {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const SPELLED_TAG: Yaml.ScalarTag = {
  tag: 'spelled',
  default: true,
  identify: (value) => value instanceof Spelled,
  resolve: String,
  stringify: ({ value }) => (value as Spelled).text,
};

const OPTIONS = {
  // What older parsers take for a boolean, a date or a number is quoted too.
  compat: 'yaml-1.1',
  customTags: [SPELLED_TAG],
  singleQuote: true,
  lineWidth: 0,
};

/** Loaded late: most runs write no YAML. */
function yaml(): typeof Yaml {
  return require('yaml') as typeof Yaml;
}

function textNode(text: string, { lacks }: YamlStyle, isKey = false): Yaml.Scalar {
  const { Scalar } = yaml();
  const isBlock = text.includes('\n') && !isKey;
  const isLacking = lacks !== undefined && (text.match(/[^\0-\x7f]/gu) ?? []).some(lacks);
  if (isLacking || (isBlock ? FRAGILE_BLOCK : INVISIBLE).test(text) || /^\s+$/.test(text)) {
    const escaped = text.replace(/[^ !#-[\]-~]/gu, (each) =>
      each < '\x80' || INVISIBLE.test(each) || lacks?.(each) ? yamlEscape(each) : each,
    );
    return new Scalar(new Spelled(`"${escaped}"`));
  }
  const node = new Scalar(text);
  // Code stays readable as a block.
  if (isBlock) node.type = Scalar.BLOCK_LITERAL;
  else if (/^(?:=|<<)$/.test(text) || wouldGetDoubleQuotes(text)) node.type = Scalar.QUOTE_SINGLE;
  return node;
}

function wouldGetDoubleQuotes(text: string): boolean {
  return text.includes("'") && yaml().stringify(text, OPTIONS).startsWith('"');
}

function nodeOf(value: Json, style: YamlStyle): Yaml.Node {
  const { Pair, Scalar, YAMLMap, YAMLSeq } = yaml();
  if (typeof value === 'string') return textNode(value, style);
  if (Array.isArray(value)) {
    return Object.assign(new YAMLSeq(), { items: value.map((item) => nodeOf(item, style)) });
  }
  if (value instanceof Map) {
    const pair = ([key, item]: [string, Json]): Yaml.Pair =>
      new Pair(textNode(key, style, true), nodeOf(item, style));
    return Object.assign(new YAMLMap(), { items: [...value].map(pair) });
  }
  return new Scalar(value instanceof ExactNumber ? new Spelled(value.text) : value);
}

/** `yaml` always indents an item by two. Here a dash is as wide as any other level. */
function widened(text: string, width: number): string {
  let blockDepth = Infinity;
  return text.replace(/^((?: {2})*)([^\n]+)/gm, (line, margin: string, rest: string) => {
    if (margin.length >= blockDepth * 2) {
      return ' '.repeat(blockDepth * width) + line.slice(blockDepth * 2);
    }
    const [, dashes = '', content = ''] = /^((?:- )*)(.*)/s.exec(rest)!;
    const depth = (margin.length + dashes.length) / 2;
    const [header] = /(?:^|: )\|-?$/.exec(content) ?? [];
    blockDepth = header === undefined ? Infinity : depth + Number(header.startsWith(':'));
    const wideDashes = '-'.padEnd(width).repeat(dashes.length / 2);
    return ' '.repeat((margin.length / 2) * width) + wideDashes + content;
  });
}

const USUAL: YamlStyle = { indent: '  ', flushLists: false };

/** Block YAML without a final line end. No line is folded, so code stays as it reads. */
export function yamlText(value: unknown, style = USUAL): string {
  const document = new (yaml().Document)(nodeOf(toJson(value), style), OPTIONS);
  const text = document.toString({ ...OPTIONS, indentSeq: !style.flushLists }).slice(0, -1);
  return style.indent.length > 2 ? widened(text, style.indent.length) : text;
}
