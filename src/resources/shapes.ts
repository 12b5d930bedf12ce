// A record as the document shows it, in an example or in a schema, read by its members' names.
import { type Json, toJson } from '../base/json';
import { parseJson } from '../base/parse-json';
import { childPointer } from '../base/pointer';
import { isFields } from '../base/read';
import { exact } from '../base/spellings';
import {
  type FlatSchema,
  flattenSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  type SchemaAt,
  type SchemaContext,
} from '../schema';
import { examplesIn } from '../schema/examples';
import { INNER_ENVELOPE } from '../vocabulary/resources';
import { isEnvelope, ownField } from './names';

export interface Shown {
  readonly pointer: string;
  /** Only where a schema shows it. */
  readonly schema?: SchemaAt & { readonly flat: FlatSchema };
  names(): readonly string[];
  member(name: string): Shown | undefined;
  /** The first item, if it is a list. */
  item(): Shown | undefined;
  /** The plain value that is written for it. */
  value(): Json | undefined;
}

const MOST_LAYERS = 4;

function writtenExample({ keywords }: FlatSchema): unknown {
  return examplesIn(keywords)[0];
}

function plainValue(data: unknown): Json | undefined {
  return data == null || Array.isArray(data) || isFields(data) ? undefined : toJson(data);
}

/** `data` is a part of the document, or a value that was read from it. */
export function shownByExample(data: unknown, pointer: string): Shown {
  const isMap = data instanceof Map;
  let names: string[] | undefined;
  return {
    pointer,
    schema: undefined,
    names: () => (names ??= isMap ? [...data.keys()] : isFields(data) ? Object.keys(data) : []),
    member: (name) => {
      const has = isMap ? data.has(name) : isFields(data) && Object.hasOwn(data, name);
      if (!has) return undefined;
      const member: unknown = isMap ? data.get(name) : exact(data as Record<string, unknown>)[name];
      return shownByExample(member, childPointer(pointer, name));
    },
    item: () =>
      Array.isArray(data) && data.length > 0 ? shownByExample(data[0], `${pointer}/0`) : undefined,
    value: () => plainValue(data),
  };
}

/** The same, where a whole example may be written as JSON text. */
export function shownByWhole(data: unknown, pointer: string): Shown {
  return shownByExample(typeof data === 'string' ? parseJson(data) : data, pointer);
}

export function shownBySchema(at: SchemaAt, context: SchemaContext): Shown {
  const flat = flattenSchema(at.schema ?? {}, at.pointer, context);
  let names: string[] | undefined;
  const declared = (): string[] => (names ??= propertyNames(flat));
  return {
    pointer: flat.pointer,
    schema: { schema: at.schema, pointer: at.pointer, flat },
    names: declared,
    member: (name) =>
      declared().includes(name) ? shownBySchema(propertySchema(flat, name), context) : undefined,
    item: () => (flat.type === 'array' ? shownBySchema(itemSchema(flat), context) : undefined),
    value: () => plainValue(writtenExample(flat)),
  };
}

/** One object of a record, and the keys that lead to it. `0` is a list's first item. */
export interface Layer {
  readonly shown: Shown;
  readonly path: readonly string[];
  /** Where it is written, when its members' own pointers would not lead there. */
  readonly from?: string;
}

/** The objects that hold a record's own members, out of their lists and envelopes. */
function layersOf(whole: Shown, noun: string, outer: readonly string[] = []): Layer[] {
  const shown = whole.item() ?? whole;
  const path = shown === whole ? outer : [...outer, '0'];
  const names = shown.names();
  const isRecord = names.includes('id') || names.includes('name');
  const example = shown.schema && writtenExample(shown.schema.flat);
  const listed = whole !== shown && whole.schema ? writtenExample(whole.schema.flat) : undefined;
  const examples: Layer[] = [];
  for (const [each, at] of [
    [listed, outer],
    [example, path],
  ] as const) {
    const from = `${shown.pointer}/example`;
    if (each !== undefined) examples.push(...layersOf(shownByWhole(each, from), noun, at));
  }
  for (const name of path.length <= MOST_LAYERS ? names : []) {
    if (isRecord ? !INNER_ENVELOPE.test(name) : !isEnvelope(name, noun)) continue;
    const inner = layersOf(shown.member(name)!, noun, [...path, name]);
    if (inner.length > 0)
      return [
        ...examples,
        ...(isRecord ? [{ shown, path }, ...inner] : [...inner, { shown, path }]),
      ];
  }
  return names.length > 0 ? [...examples, { shown, path }] : examples;
}

/** The same for each way in which a body or a response is shown. */
export function layersIn(content: readonly Shown[], noun: string): Layer[] {
  return content.flatMap((whole) =>
    whole.schema
      ? layersOf(whole, noun)
      : layersOf(whole, noun).map((layer) => ({ ...layer, from: whole.pointer })),
  );
}

/** The member of a layer that is the field, with or without the record's noun before it. */
export function memberFor(
  { shown }: Layer,
  field: string,
  noun: string,
): [string, Shown] | undefined {
  const names = shown.names();
  const name = names.includes(field) ? field : names.find((each) => ownField(each, noun) === field);
  return name === undefined ? undefined : [name, shown.member(name)!];
}

/** What stands at those keys, by the schema where there is one. A number is any item of a list. */
export function shownAt(content: readonly Shown[], keys: readonly string[]): Shown | undefined {
  const step = (shown: Shown | undefined, key: string): Shown | undefined =>
    shown?.member(key) ?? (/^-?\d+$/.test(key) ? shown?.item() : undefined);
  return content.map((whole) => keys.reduce(step, whole)).findLast(Boolean);
}
