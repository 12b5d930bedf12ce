import type { Layout } from '../../code/layout';
import { isContainer, type Json, someJson } from '../../base/json';
import type { JsonBody, JsonVariables } from '../../request/model';
import { fits64Bits } from '../shared/json';
import { memberVariables, stringText } from '../shared/variables';
import type { Context } from '../types';
import { areDistinctKeys, array, type Entry, hashtable, text } from './syntax';

/** The most that `ConvertTo-Json -Depth` accepts. */
const DEEPEST_JSON = 100;
const USUAL_DEPTH = 10;

function depthOf(value: Json): number {
  if (!isContainer(value)) return 0;
  let deepest = 0;
  for (const item of value.values()) deepest = Math.max(deepest, depthOf(item));
  return deepest + 1;
}

/** Keys that clash, or an array that `@()` would unroll into the one around it. */
function changesShape(node: Json): boolean {
  if (Array.isArray(node)) return node.length === 1 && Array.isArray(node[0]);
  return node instanceof Map && !areDistinctKeys([...node.keys()]);
}

function literal(value: Json, context: Context, variables?: JsonVariables): Layout {
  const member = (item: Json, key: string | number): Layout =>
    literal(item, context, memberVariables(variables, key));
  if (value instanceof Map) {
    const entries = [...value].map(([name, item]): Entry => [name, member(item, name)]);
    return hashtable(entries, context, value.size > 1 ? '[ordered]@{' : '@{');
  }
  if (Array.isArray(value)) return array(value.map(member));
  if (typeof value === 'string') return text(stringText(value, variables), context);
  return value === null || typeof value === 'boolean' ? `$${value}` : String(value);
}

/** An expression for the JSON text, from native literals; `undefined` when they would change it. */
export function convertedJson(
  { value, variables }: JsonBody,
  context: Context,
): Layout | undefined {
  const depth = depthOf(value);
  const carries =
    depth > 0 && depth <= DEEPEST_JSON && !someJson(value, changesShape) && fits64Bits(value);
  if (!carries) return undefined;
  const convert = `ConvertTo-Json -Depth ${Math.max(depth, USUAL_DEPTH)}`;
  // A pipeline would unroll an array.
  return Array.isArray(value)
    ? [`${convert} -InputObject `, literal(value, context, variables)]
    : [literal(value, context, variables), ` | ${convert}`];
}
