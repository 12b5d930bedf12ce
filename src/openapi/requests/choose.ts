import { isContainer, type Json, toJson } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import {
  conformValue,
  flattenSchema,
  hasExample as schemaHasExample,
  type FlatSchema,
  itemSchema,
  type SamplePlace,
  sampleSchema,
  type SchemaAt,
  valueFromSpec,
} from '../../values';
import { operationName } from '../operations';
import { asFields, type Located } from '../../base/read';
import type { ValueLocation } from '../types';
import { type Given, plainExample, preferredExample, snippetSpec, type Wish } from './examples';
import type { ValueSource } from './parameters';
import { sampleShared } from './shared-values';
import { missingAt, type Scope, warnOfError } from './scope';

export interface Chosen {
  /** Without a data form, this is the serialized text. */
  readonly value: Json;
  /** The text as it is sent, when the document gives that. */
  readonly serialized?: string;
  readonly origin: 'caller' | 'example' | 'schema';
  /** The object that held the example. */
  readonly holder?: Located;
}

export interface Choice extends Wish {
  readonly name: string;
  readonly location: ValueLocation;
  /** The caller's value. */
  readonly given?: unknown;
  readonly description?: string;
  readonly file?: SamplePlace['file'];
}

export function flatten(scope: Scope, { schema, pointer }: SchemaAt): FlatSchema {
  return flattenSchema(schema ?? {}, pointer, scope.sampling);
}

export function isStructured({ type }: FlatSchema): boolean {
  return type === 'object' || type === 'array';
}

/** What the operation is about: `pets` in `/pets/{id}`. */
function ownerOf(path: string): string | undefined {
  return path.match(/(?<=\/)[A-Za-z][\w-]*(?=[/.?#]|$)/g)?.at(-1);
}

/** A path parameter or a server variable means one thing throughout the document. */
function isShared({ location }: Choice): boolean {
  return location === 'path' || location === 'server';
}

/** A body has no name, but its media type may say what kind of text it is. */
function textKind(mediaType = ''): string {
  return /\/(?:x-)?(csv|html|markdown|yaml|sql)\b/.exec(mediaType)?.[1] ?? '';
}

export function placeFor(scope: Scope, pointer: string, choice: Choice): SamplePlace {
  const { name, location, file } = choice;
  const { operation } = scope;
  const shared = isShared(choice);
  return {
    name: name || textKind(choice.mediaType),
    pointer,
    key: `${shared ? '' : operationName(operation)} ${location}.${name}`,
    owner: shared ? undefined : ownerOf(operation.path),
    description: shared ? undefined : choice.description,
    missing: missingAt(scope, location),
    compact: location !== 'body',
    isSegment: location === 'path',
    file,
  };
}

/** A command line and a text box can only give strings, so they are read as the schema's type. */
export function callerJson(scope: Scope, given: unknown, { schema, pointer }: SchemaAt): Json {
  if (typeof given !== 'string') return toJson(given);
  return conformValue(given, schema ?? {}, pointer, scope.sampling);
}

function fromExample({ data, serialized, holder }: Given): Chosen {
  if (data === undefined) return { value: serialized!, serialized, origin: 'example', holder };
  return { value: toJson(data), serialized, origin: 'example', holder };
}

function firstMatch(scope: Scope, source: ValueSource, choice: Choice): Chosen {
  if (choice.given !== undefined) {
    return { value: callerJson(scope, choice.given, source), origin: 'caller' };
  }
  const preferred = preferredExample(scope, source, choice);
  if (preferred) return fromExample(preferred);
  const holder = snippetSpec(scope, source);
  if (holder) {
    const place = placeFor(scope, holder.pointer, choice);
    const value = valueFromSpec(holder.node['x-snippet-value'], place, scope.sampling);
    if (value !== undefined) return { value, origin: 'example', holder };
  }
  const example = plainExample(scope, source, choice);
  if (example) return fromExample(example);
  const place = placeFor(scope, source.pointer, choice);
  const schema = source.schema ?? {};
  const value = isShared(choice)
    ? sampleShared(scope, schema, place)
    : sampleSchema(schema, place, scope.sampling);
  return { value, origin: 'schema' };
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

/** The value of a parameter or a body, by the documented order of precedence. */
export function chooseValue(scope: Scope, source: ValueSource, choice: Choice): Chosen {
  try {
    return settleText(scope, source, firstMatch(scope, source, choice));
  } catch (error) {
    const name = choice.name || 'body';
    const message = `No value could be made for "${name}"`;
    warnOfError(scope, error, { code: 'invalid-value', message, pointer: source.pointer });
    return { value: `<${name}>`, origin: 'schema' };
  }
}

/** Whether the document itself says what the value could be. */
export function hasExample(scope: Scope, source: ValueSource): boolean {
  if (plainExample(scope, source, {}) || snippetSpec(scope, source)) return true;
  const flat = flatten(scope, source);
  if (schemaHasExample(flat)) return true;
  return flat.type === 'array' && schemaHasExample(flatten(scope, itemSchema(flat)));
}
