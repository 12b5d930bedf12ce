import { isContainer, type Json, toJson } from '../base/json';
import { parseJson } from '../base/parse-json';
import {
  completedSample,
  conformValue,
  hasExample as schemaHasExample,
  markedExample,
  type SamplePlace,
  sampleSchema,
  usualPatch,
  valueFromSpec,
} from '../values';
import {
  allOf,
  type FlatSchema,
  flattenSchema,
  itemSchema,
  propertyNames,
  type SchemaAt,
} from '../schema';
import { asFields, isFields, type Located } from '../base/read';
import { exact } from '../base/spellings';
import { NO_BODY } from '../request/model';
import { ownSample, writtenFor } from './evidence/own-sample';
import { pickedKey } from './evidence/keys';
import { keyValuesFor } from './evidence/key-values';
import { type Given, plainExample, preferredExample, snippetSpec } from '../openapi/examples';
import type { ValueSource } from '../openapi/parameters';
import { extensionFor } from './media-types';
import { type Choice, placeFor, placeIn } from './place';
import { expectation } from './responses';
import { missingAt, type Scope, warnOfError } from './scope';

export interface Chosen<Value = Json> {
  /** Without a data form, this is the serialized text. */
  readonly value: Value;
  /** The text as it is sent, when the document gives that. */
  readonly serialized?: string;
  readonly origin: 'caller' | 'example' | 'schema';
  /** The object that held the example. */
  readonly holder?: Located;
}

export { type Choice, placeFor } from './place';

export function flatten(scope: Scope, { schema, pointer }: SchemaAt): FlatSchema {
  return flattenSchema(schema ?? {}, pointer, scope.sampling);
}

export function isStructured({ type }: FlatSchema): boolean {
  return type === 'object' || type === 'array';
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

type Source = (scope: Scope, source: ValueSource, choice: Choice) => Chosen | undefined;

const fromCaller: Source = (scope, source, { given }) =>
  given === undefined ? undefined : { value: callerJson(scope, given, source), origin: 'caller' };

/** What the parameter or the media type itself states. */
export const ownExample: Source = (scope, source, choice) => {
  const preferred = preferredExample(scope, source, choice);
  if (preferred) return fromExample(preferred);
  const holder = snippetSpec(scope, source);
  if (holder) {
    const place = placeFor(scope, holder.pointer, choice);
    const value = valueFromSpec(holder.node['x-snippet-value'], place, scope.sampling);
    if (value !== undefined) return { value, origin: 'example', holder };
  }
  const example = plainExample(scope, source, choice);
  return example && fromExample(example);
};

const fromOwnExample: Source = (scope, source, choice) => {
  const chosen = ownExample(scope, source, choice);
  if (!chosen || choice.location !== 'body' || !isContainer(chosen.value)) return chosen;
  const place = (): SamplePlace => placeIn(scope, source.pointer, choice);
  const value = markedExample(chosen.value, source, place, scope.sampling);
  return value === chosen.value ? chosen : { ...chosen, value, serialized: undefined };
};

const fromOwnSample: Source = (scope, source, choice) => {
  const sample = ownSample(scope);
  const written = sample && writtenFor(sample, choice);
  if (written === undefined || schemaHasExample(flatten(scope, source))) return undefined;
  const place = placeIn(scope, source.pointer, choice);
  const evidence = { value: written, source: 'sample', from: sample!.pointer } as const;
  const value = completedSample(evidence, source.schema ?? {}, place, scope.sampling);
  return value === undefined ? undefined : { value, origin: 'example' };
};

/** 2.0's habit of a `default` on the parameter lives on beside many a 3.0 schema. */
function schemaOf({ schema, holders: [holder], pointer }: ValueSource): unknown {
  const usual = holder?.node.in === undefined ? undefined : exact(holder.node).default;
  if (usual === undefined || schema === holder!.node) return schema ?? {};
  return allOf(
    [
      { schema: { default: usual }, pointer: holder!.pointer },
      { schema, pointer },
    ],
    pointer,
  ).schema;
}

/** `/report.{format}` asks for the type that the operation gives. */
const fromAnswerType: Source = (scope, source, { name, location }) => {
  if (location !== 'path' || !scope.operation.path.includes(`.{${name}}`)) return undefined;
  const flat = flatten(scope, source);
  const isOpen =
    !schemaHasExample(flat) && (flat.keywords.default ?? flat.keywords.enum) === undefined;
  const { accept } =
    isOpen && /format|ext|suffix|type/i.test(name) ? expectation(scope, NO_BODY) : {};
  const extension = accept === undefined ? 'bin' : extensionFor(accept);
  return extension === 'bin' ? undefined : { value: extension, origin: 'schema' };
};

const SAYS_ONLY_THE_TYPE = /^(?:type|description|title|name|in|required|maxLength)$/;

/** A short way to what the sampler would give, for the plain path parameters that most are. */
const fromStory: Source = (scope, { schema, holders }, { name, location, description }) => {
  if (location !== 'path' || scope.trace || scope.operation.role || !isFields(schema))
    return undefined;
  for (const key in schema) if (!SAYS_ONLY_THE_TYPE.test(key)) return undefined;
  if (holders[0]!.node.default !== undefined || missingAt(scope, location) !== 'fake')
    return undefined;
  const store = keyValuesFor(scope);
  const key = pickedKey(store, scope.operation.path, name, description);
  const value = key && store.valueOf(key.resource, key.field)?.value;
  const fits =
    typeof value === 'string'
      ? schema.type === 'string' &&
        value !== '' &&
        value.length <= Number(schema.maxLength ?? Infinity)
      : schema.type === 'integer' && Number.isInteger(value);
  return fits ? { value: value!, origin: 'schema' } : undefined;
};

/** A JSON Patch whose schema tells nothing. ASP.NET lists the type for ordinary bodies too. */
const fromPatchType: Source = (scope, source, { mediaType }) => {
  if (scope.operation.method !== 'PATCH' || !mediaType?.includes('json-patch')) return undefined;
  const whole = flatten(scope, source);
  const flat = whole.type === 'array' ? flatten(scope, itemSchema(whole)) : whole;
  const isOpen = (flat.type ?? 'object') === 'object' && propertyNames(flat).length === 0;
  const isShown = schemaHasExample(whole) || schemaHasExample(flat);
  return isOpen && !isShown ? { value: usualPatch(), origin: 'schema' } : undefined;
};

function fromSchema(scope: Scope, source: ValueSource, choice: Choice): Chosen {
  const place = placeIn(scope, source.pointer, choice);
  return { value: sampleSchema(schemaOf(source), place, scope.sampling), origin: 'schema' };
}

/** The documented order. The schema's own sources follow in `values/sample/sources.ts`. */
const SOURCES = [
  fromCaller,
  fromOwnExample,
  fromOwnSample,
  fromAnswerType,
  fromPatchType,
  fromStory,
];

function firstMatch(scope: Scope, source: ValueSource, choice: Choice): Chosen {
  for (const each of SOURCES) {
    const chosen = each(scope, source, choice);
    if (chosen) return chosen;
  }
  return fromSchema(scope, source, choice);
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
