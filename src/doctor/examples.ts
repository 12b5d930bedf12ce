import { fromJson, toJson } from '../base/json';
import { parseJson } from '../base/parse-json';
import { childPointer, splitPointer } from '../base/pointer';
import { asFields, asTexts, isFields, type Located } from '../base/read';
import type { Resolver } from '../openapi/resolver';

export interface Example {
  /** Plain data, as a validator expects it. */
  readonly value: unknown;
  readonly pointer: string;
  readonly schema: Located;
}

type Written = [value: unknown, pointer: string];

function members(container: unknown, pointer: string): Written[] {
  const entries = Object.entries(Array.isArray(container) ? container : asFields(container));
  return entries.map(([key, value]) => [value, childPointer(pointer, key)]);
}

function single({ node, pointer }: Located): Written[] {
  return ['example', 'x-example'].map((key) => [node[key], `${pointer}/${key}`]);
}

function named({ node, pointer }: Located, resolver: Resolver): Written[] {
  const entries = members(node.examples, `${pointer}/examples`);
  // A 2.0 response has no Example Objects.
  if (/\/responses\/[^/]+$/.test(pointer)) return entries;
  return entries.flatMap(([entry, at]): Written[] => {
    const found = resolver.follow(entry, at);
    const key = found?.node.dataValue === undefined ? 'value' : 'dataValue';
    return found ? [[found.node[key], `${found.pointer}/${key}`]] : [];
  });
}

/** Text where the schema wants a structure is already serialized. Only JSON is read back. */
function deserialized(text: string, schema: Located, resolver: Resolver, isJson: boolean): unknown {
  const { type, properties, items, allOf } =
    resolver.follow(schema.node, schema.pointer)?.node ?? {};
  const types = asTexts(type);
  const isStructure =
    types.length > 0
      ? types.some((each) => /^(?:object|array)$/.test(each))
      : (properties ?? items ?? allOf);
  if (!isStructure || types.includes('string')) return text;
  const json = parseJson(text);
  if (typeof json === 'object' && json !== null) return fromJson(json);
  return isJson ? text : undefined;
}

/** The examples of a schema, or of a parameter, a header or a media type that has one. */
export function examplesOf(holder: Located, resolver: Resolver): Example[] {
  const { node, pointer } = holder;
  const hasSchema = isFields(node.schema);
  if (!(hasSchema || Array.isArray(node.examples) || 'example' in node || 'x-example' in node))
    return [];
  const schema = hasSchema ? { node: asFields(node.schema), pointer: `${pointer}/schema` } : holder;
  const listed = Array.isArray(node.examples) ? members(node.examples, `${pointer}/examples`) : [];
  const written = [...single(holder), ...(hasSchema ? named(holder, resolver) : listed)];
  return written.flatMap(([given, at]) => {
    if (given === undefined) return [];
    const isJson = splitPointer(at).some((key) => /^application\/(?:.*\+)?json/.test(key));
    const mayBeSerialized = typeof given === 'string' && (hasSchema || 'in' in node);
    const value = mayBeSerialized
      ? deserialized(given, schema, resolver, isJson)
      : fromJson(toJson(given));
    return value === undefined ? [] : [{ value, pointer: at, schema }];
  });
}
