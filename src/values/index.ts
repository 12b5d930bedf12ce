import { type Json, toJson } from '../request/json';
import type { FlatSchema, SampleContext, SamplePlace, SchemaAt, SchemaType } from './types';

export type * from './types';

type Keywords = Record<string, unknown>;

/** One merged view of a schema, with the branch that `sampleSchema` takes. Cached per `resolve`. */
export function flattenSchema(
  schema: unknown,
  pointer: string,
  context: SampleContext,
): FlatSchema {
  let keywords = (typeof schema === 'object' && schema ? schema : {}) as Keywords;
  let name = context.nameOf(keywords);
  for (let hops = 0; typeof keywords.$ref === 'string' && hops < 20; hops++) {
    const { $ref, ...siblings } = keywords;
    const found = context.resolve($ref, pointer);
    keywords = { ...(found?.target as Keywords), ...siblings };
    pointer = found?.pointer ?? pointer;
    name ??= $ref.split('/').pop();
  }
  const declared = [keywords.type].flat().find((type) => type !== 'null') as SchemaType;
  const type = declared ?? (keywords.properties ? 'object' : keywords.items ? 'array' : undefined);
  const required = new Set(Array.isArray(keywords.required) ? keywords.required : []);
  return { keywords, type, name, pointer, required };
}

/** The declared properties, in the document's order. */
export function propertyNames(flat: FlatSchema): string[] {
  return Object.keys(flat.keywords.properties ?? {});
}

/** A member's schema: its own, else that of `patternProperties` or `additionalProperties`. */
export function propertySchema(flat: FlatSchema, name: string): SchemaAt {
  const schema = (flat.keywords.properties as Keywords | undefined)?.[name];
  return { schema, pointer: `${flat.pointer}/properties/${name}` };
}

/** An item's schema: that of its position in a tuple, else `items`. */
export function itemSchema(flat: FlatSchema, index = 0): SchemaAt {
  const { items } = flat.keywords;
  return { schema: Array.isArray(items) ? items[index] : items, pointer: `${flat.pointer}/items` };
}

/** `format: binary`, `type: file`, or a `contentMediaType` with no `contentEncoding`. */
export function isFileSchema({ keywords }: FlatSchema): boolean {
  if (keywords.format === 'binary' || keywords.type === 'file') return true;
  return keywords.contentMediaType !== undefined && keywords.contentEncoding === undefined;
}

/** The value for a schema: its `x-snippet-value`, example, constant, or an invented valid one. */
export function sampleSchema(schema: unknown, place: SamplePlace, context: SampleContext): Json {
  const flat = flattenSchema(schema, place.pointer, context);
  const { keywords, type } = flat;
  if (place.file && isFileSchema(flat)) return place.file(keywords, place.name);
  const given = keywords.example ?? keywords.default ?? (keywords.enum as unknown[])?.[0];
  if (given !== undefined) return toJson(given);
  const sample = (at: SchemaAt, name: string): Json =>
    sampleSchema(at.schema, { ...place, name, pointer: at.pointer }, context);
  if (type === 'array') return [sample(itemSchema(flat), place.name)];
  if (type === 'object') {
    return new Map([...flat.required].map((key) => [key, sample(propertySchema(flat, key), key)]));
  }
  if (place.missing === 'placeholder') return `<${place.name}>`;
  return type === 'boolean' ? true : type === 'integer' || type === 'number' ? 1 : 'example';
}

/** The value of a parameter spec that stands in a document (`x-snippet-value`). */
export function valueFromSpec(spec: unknown, place: SamplePlace, context: SampleContext): Json {
  return toJson((spec as Keywords | undefined)?.value) ?? sampleSchema({}, place, context);
}
