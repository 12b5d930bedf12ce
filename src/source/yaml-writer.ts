import type * as JsYaml from 'js-yaml';
import { type Json, jsonString, toJson } from '../base/json';
import { jsYaml } from './yaml-events';

export interface YamlStyle {
  /** One level. */
  readonly indent: string;
  /** The dashes of a list stand under its key. */
  readonly flushLists: boolean;
  /** Whether the file's encoding has no place for this character. */
  readonly lacks?: (character: string) => boolean;
}

const USUAL: YamlStyle = { indent: '  ', flushLists: false };
const TAG = 'tag:yaml.org,2002:';
/** What an editor would trim, or what parsers read differently in a block of text. */
const FRAGILE_BLOCK = /^\s|[ \t](?:\n|$)|\n\n$/;
const NOT_ASCII = /[^\0-\x7f]/gu;
/** js-yaml's patterns overflow the stack on a text of some megabytes, such as an embedded file. */
const LONGEST_TEXT = 100_000;

/**
 * The tree is built here, since `dump` would round a number and sort numeric keys. A long text goes
 * to `longTexts`, and an alias whose name starts with a NUL keeps its place.
 */
function treeOf(value: Json, longTexts: string[]): JsYaml.Node {
  const { COLLECTION_STYLE, SCALAR_STYLE } = jsYaml();
  const style = COLLECTION_STYLE.BLOCK;
  const nodeOf = (member: Json): JsYaml.Node => treeOf(member, longTexts);
  if (typeof value === 'string' && value.length > LONGEST_TEXT) {
    return { kind: 'alias', anchor: `\0${longTexts.push(value) - 1}` };
  }
  if (Array.isArray(value)) {
    return { kind: 'sequence', tag: `${TAG}seq`, tagged: false, style, items: value.map(nodeOf) };
  }
  if (value instanceof Map) {
    const items = Array.from(value, ([key, item]) => ({ key: nodeOf(key), value: nodeOf(item) }));
    return { kind: 'mapping', tag: `${TAG}map`, tagged: false, style, items };
  }
  const tag = typeof value === 'string' ? `${TAG}str` : '';
  return { kind: 'scalar', tag, tagged: false, style: SCALAR_STYLE.PLAIN, value: String(value) };
}

/** Runs after js-yaml's own rules. */
function styleRule({ lacks }: YamlStyle): JsYaml.ScalarStyleRule {
  const { PLAIN, DOUBLE_QUOTED } = jsYaml().SCALAR_STYLE;
  return (layout) => {
    const { tag, value } = layout.node;
    const isFragile = value.includes('\n') && FRAGILE_BLOCK.test(value);
    if (!tag) layout.style = PLAIN;
    else if (isFragile || (lacks && value.match(NOT_ASCII)?.some(lacks)))
      layout.style = DOUBLE_QUOTED;
  };
}

function escaped(character: string): string {
  const hex = character.codePointAt(0)!.toString(16).toUpperCase();
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}

/** Block YAML without a final line end. No line is folded, so code stays as it reads. */
export function yamlText(value: unknown, style = USUAL): string {
  const { present, DEFAULT_SCALAR_STYLE_RULES, DUMP_SCHEMA } = jsYaml();
  const { indent, flushLists, lacks } = style;
  const longTexts: string[] = [];
  const presented = present([{ contents: treeOf(toJson(value), longTexts), directives: [] }], {
    // It also quotes what older parsers take for a boolean, a date or a number.
    schema: DUMP_SCHEMA,
    indent: Math.max(indent.length, 2),
    seqNoIndent: flushLists,
    lineWidth: -1,
    scalarStyleRules: [...Object.values(DEFAULT_SCALAR_STYLE_RULES), styleRule(style)],
  });
  const text = presented
    .slice(0, -1)
    .replace(/\*\0(\d+)/g, (_, index: string) =>
      jsonString(longTexts[Number(index)]!).replace(/[\ufffe\uffff]/g, escaped),
    );
  return lacks ? text.replace(NOT_ASCII, (each) => (lacks(each) ? escaped(each) : each)) : text;
}
