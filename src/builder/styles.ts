import type { Json, JsonObject } from '../base/json';
import type { Pair } from '../request/model';
import { displayText, joinText, type Text } from '../request/text';
import type { Style } from '../openapi/parameters';
import { type Data, isNested, plainText } from './data';

/** Its value is the items with the style's delimiter between them. Nothing is encoded yet. */
export interface StyledPair {
  readonly name: string;
  readonly items: readonly Text[];
}

export type Encode = (text: string) => string;

function itemsOf(value: Data): Text[] {
  if (Array.isArray(value)) return value.map(plainText);
  if (value instanceof Map) return [...value].flatMap(([key, item]) => [key, plainText(item)]);
  return [plainText(value)];
}

/** Nesting is spelled as Rack, PHP and `qs` read it: `a[b][]=1`, `a[0][b]=2`. */
function deepPairs(name: string, value: Data): StyledPair[] {
  if (value instanceof Map) {
    return [...value].flatMap(([key, item]) => deepPairs(`${name}[${key}]`, item));
  }
  if (!Array.isArray(value)) return [{ name, items: [plainText(value)] }];
  const stem = name.replace(/\[]$/, '');
  const indexed = value.some(isNested);
  return value.flatMap((item, index) => deepPairs(`${stem}[${indexed ? index : ''}]`, item));
}

/** For a query, a cookie or a form. */
export function styledPairs(name: string, value: Data, style: Style): StyledPair[] {
  if (style.name === 'deepObject') return deepPairs(name, value);
  if (!style.explode || !isNested(value)) return [{ name, items: itemsOf(value) }];
  const members = Array.isArray(value) ? [[name, value] as const] : [...value];
  return members.flatMap(([key, member]) =>
    (Array.isArray(member) ? member : [member]).map((item) => ({
      name: key,
      items: [plainText(item)],
    })),
  );
}

/** The same, for the places where a delimiter is encoded like any other character. */
export function styledFields(name: string, value: Data, style: Style): Pair[] {
  return styledPairs(name, value, style).map((pair) => ({
    name: pair.name,
    value: joinText(pair.items, style.delimiter),
  }));
}

export function joinItems(items: readonly Text[], style: Style, encode: Encode): string {
  const delimiter = style.delimiter === ',' ? ',' : encode(style.delimiter);
  return items.map((item) => encode(displayText(item))).join(delimiter);
}

/** For a path or a header. */
export function styledText(name: string, value: Json, style: Style, encode: Encode): string {
  if (style.name === 'simple' && !isNested(value)) return encode(plainText(value));
  if (style.name === 'matrix') {
    return styledPairs(name, value, style)
      .map((pair) => `;${encode(pair.name)}=${joinItems(pair.items, style, encode)}`)
      .map((pair) => (pair.indexOf('=') === pair.length - 1 ? pair.slice(0, -1) : pair))
      .join('');
  }
  const prefix = style.name === 'label' ? '.' : '';
  if (!style.explode) return prefix + joinItems(itemsOf(value), style, encode);
  const members =
    value instanceof Map
      ? [...value].map(([key, item]) => `${encode(key)}=${encode(plainText(item))}`)
      : itemsOf(value).map((item) => encode(displayText(item)));
  return prefix + members.join(prefix || ',');
}

/** Reads a deep pair back: puts the value into the holder at the keys of `[b][]` or `[0][c]`. */
export function nest(holder: Json | undefined, [key, ...rest]: string[], value: string): Json {
  if (key === undefined) return value;
  if (/^\d{0,4}$/.test(key) && !(holder instanceof Map)) {
    const items = Array.isArray(holder) ? holder : [];
    const index = Math.min(key === '' ? Infinity : Number(key), items.length);
    items[index] = nest(items[index], rest, value);
    return items;
  }
  const members: JsonObject = holder instanceof Map ? holder : new Map();
  return members.set(key, nest(members.get(key), rest, value));
}
