import { isContainer, type Json, toJson } from '../base/json';
import { parseJson } from '../base/parse-json';
import { asFields } from '../base/read';
import { exact } from '../base/spellings';
import { plainExample, snippetSpec } from '../openapi/examples';
import type { ValueSource } from '../openapi/parameters';
import { allOf, type FlatSchema, flattenSchema, itemSchema, type SchemaAt } from '../schema';
import {
  conformValue,
  type Found,
  hasExample as schemaHasExample,
  type Note,
  sampleSchema,
} from '../values';
import { type Choice, placeOf } from './place';
import { type Scope, warnOfError } from './scope';
import { withoutPositions } from './value-keys';

export type { Choice } from './place';

export interface Chosen<Value = Json> extends Pick<Found, 'serialized' | 'holder'> {
  /** Without a data form, this is the serialized text. */
  readonly value: Value;
  /** `example` is what the author wrote for this very parameter or body, outside its schema. */
  readonly origin: 'caller' | 'example' | 'schema';
  /** Where each part of it came from. */
  readonly notes?: readonly Note[];
}

export function flatten(scope: Scope, { schema, pointer }: SchemaAt): FlatSchema {
  return flattenSchema(schema ?? {}, pointer, scope.sampling);
}

export function isStructured({ type }: FlatSchema): boolean {
  return type === 'object' || type === 'array';
}

/** A command line and a text box can only give strings, so they are read as the schema's type. */
export function callerJson(scope: Scope, given: unknown, at: SchemaAt): Json {
  return typeof given === 'string' ? conformValue(given, at, scope.sampling) : toJson(given);
}

/** 2.0's habit of a `default` on the parameter lives on beside many a 3.0 schema. */
function schemaOf(source: ValueSource): SchemaAt {
  const [holder] = source.holders;
  const usual = holder?.node.in === undefined ? undefined : exact(holder.node).default;
  if (usual === undefined || source.schema === holder!.node) return source;
  return allOf([{ schema: { default: usual }, pointer: holder!.pointer }, source], source.pointer);
}

/** A string where the schema is an object or a list is already serialized; JSON text is parsed. */
function settleText(scope: Scope, source: ValueSource, chosen: Chosen): Chosen {
  const { value } = chosen;
  if (typeof value !== 'string' || chosen.serialized !== undefined) return chosen;
  if (asFields(source.schema).type === 'string' || !isStructured(flatten(scope, source)))
    return chosen;
  const parsed = parseJson(value);
  return isContainer(parsed) ? { ...chosen, value: parsed } : { ...chosen, serialized: value };
}

/** The value of a parameter or a body. sources/index.ts has the order of precedence. */
export function chooseValue(scope: Scope, source: ValueSource, choice: Choice): Chosen {
  try {
    const place = placeOf(scope, source, choice);
    const { value, whole, notes } = sampleSchema(schemaOf(source), place, scope.sampling);
    const isExample = whole?.holder !== undefined || whole?.source === 'sample';
    const origin = whole?.source === 'caller' ? 'caller' : isExample ? 'example' : 'schema';
    const chosen = {
      value,
      serialized: whole?.serialized,
      holder: whole?.holder,
      origin,
      notes,
    } as const;
    return settleText(scope, source, chosen);
  } catch (error) {
    const name = choice.name || 'body';
    const message = `No value could be made for "${name}"`;
    warnOfError(scope, error, { code: 'invalid-value', message, pointer: source.pointer });
    return { value: `<${name}>`, origin: 'schema' };
  }
}

/** A value for one member of the body, which the keys lead to. */
export function chooseMember(
  scope: Scope,
  { schema, pointer }: SchemaAt,
  inside: readonly string[],
  takesFiles = false,
): Chosen {
  const name = withoutPositions(inside).at(-1) ?? '';
  return chooseValue(
    scope,
    { schema, pointer, holders: [] },
    { name, location: 'body', inside, takesFiles },
  );
}

/** Whether the document itself says what the value could be. */
export function hasExample(scope: Scope, source: ValueSource): boolean {
  if (plainExample(scope, source, {}) || snippetSpec(scope, source)) return true;
  const flat = flatten(scope, source);
  if (schemaHasExample(flat)) return true;
  return flat.type === 'array' && schemaHasExample(flatten(scope, itemSchema(flat)));
}
