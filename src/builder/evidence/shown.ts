// A thing as the document shows it, in an example or in a schema, read by the names of its members.
import { type Json, toJson } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { childPointer } from '../../base/pointer';
import { isFields } from '../../base/read';
import { exact } from '../../base/spellings';
import { type SampleContext, writtenExample } from '../../values';
import {
  type FlatSchema,
  flattenSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  type SchemaAt,
} from '../../schema';
import { nounKey, nounOf } from '../../openapi/resources';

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

const ENVELOPE =
  /^(?:data|results?|items?|value|records?|entries|objects|content|attributes|properties|metadata)$/;
/** These stand beside a thing's id. The others stand in its place. */
const INNER_PART = /^(?:attributes|properties)$/;
const MOST_LAYERS = 4;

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

export function shownBySchema(at: SchemaAt, context: SampleContext): Shown {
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

export function isEnvelope(name: string, noun: string): boolean {
  return ENVELOPE.test(name) || nounKey(nounOf(name)) === nounKey(noun);
}

/** One object of a thing, and the names that lead to it. */
export interface Layer {
  readonly shown: Shown;
  readonly path: readonly string[];
  /** Where it is written, when its members' own pointers would not lead there. */
  readonly from?: string;
}

/** The objects that hold a thing's own members, out of their lists and envelopes. */
export function layersOf(whole: Shown, noun: string, path: readonly string[] = []): Layer[] {
  const shown = whole.item() ?? whole;
  const names = shown.names();
  const isThing = names.includes('id') || names.includes('name');
  const example = shown.schema && writtenExample(shown.schema.flat);
  const listed = whole !== shown && whole.schema ? writtenExample(whole.schema.flat) : undefined;
  const examples: Layer[] = [];
  for (const each of [listed, example]) {
    const from = `${shown.pointer}/example`;
    if (each !== undefined) examples.push(...layersOf(shownByWhole(each, from), noun, path));
  }
  for (const name of path.length < MOST_LAYERS ? names : []) {
    if (isThing ? !INNER_PART.test(name) : !isEnvelope(name, noun)) continue;
    const inner = layersOf(shown.member(name)!, noun, [...path, name]);
    if (inner.length > 0)
      return [
        ...examples,
        ...(isThing ? [{ shown, path }, ...inner] : [...inner, { shown, path }]),
      ];
  }
  return names.length > 0 ? [...examples, { shown, path }] : examples;
}

/** The same, for what is written at one place as a whole. */
export function layersAt(whole: Shown, noun: string, from: string): Layer[] {
  return layersOf(whole, noun).map(({ shown, path }) => ({ shown, path, from }));
}
