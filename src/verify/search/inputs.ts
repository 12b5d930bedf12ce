// The parameters and properties that a request has or could have, and how a repair changes them.
import { isContainer, type Json } from '../../base/json';
import { asList, asText, type Fields, isTrue } from '../../base/read';
import { chooseValue, flatten } from '../../builder/choose';
import { bodySchema } from '../../builder/fields';
import { listParameters, valueKey, valueLocation } from '../../openapi/parameters';
import type { ValueLocation } from '../../openapi/types';
import {
  type FlatSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  type SchemaAt,
} from '../../schema';
import { fitsFormat } from '../../schema/formats';
import { isWithin, withoutPositions } from '../../builder/value-keys';
import { changesOnlyValues } from '../plan/request';
import type { Edits, Need, Step } from '../plan/types';
import { keyFields } from '../records/key-fields';
import { type BoundValue, keyValue, type ServerRecord } from '../records/record';
import type { Candidate, Observation, Repair } from '../runner/types';

export interface Input {
  readonly key: string;
  /** As the document spells it. */
  readonly name: string;
  readonly location: ValueLocation;
  readonly at: SchemaAt;
  readonly schema: FlatSchema;
  readonly description: string;
  readonly isRequired: boolean;
  readonly isSent: boolean;
}

/** One value set, or with none left out. */
export interface Change {
  readonly key: string;
  readonly value?: Json;
  readonly reason: 'error' | 'schema' | 'record';
  readonly rules?: Fields;
  /** The value is an id, which is sent in its place and taken from a response in every run. */
  readonly bound?: BoundValue;
}

const DEEPEST = 4;

function isSentIn({ fields }: Step, key: string): boolean {
  return fields.some((field) => isWithin(field.key, key));
}

/** A member that the document does not declare. */
export function undeclaredInput(sample: Step, key: string): Input {
  const at = { schema: {}, pointer: sample.operation.pointer };
  const [location, ...names] = key.split('.') as [ValueLocation, ...string[]];
  const name = withoutPositions(names).at(-1) ?? '';
  const schema = flatten(sample.scope, at);
  return {
    key,
    name,
    location,
    at,
    schema,
    description: '',
    isRequired: false,
    isSent: isSentIn(sample, key),
  };
}

export function bodyInput(sample: Step): Input | undefined {
  const { scope } = sample;
  const at = bodySchema(scope, listParameters(scope));
  return (
    at && { ...undeclaredInput(sample, 'body'), at, schema: flatten(scope, at), isRequired: true }
  );
}

function membersOf(sample: Step, { key, schema }: Input, depth: number): Input[] {
  const { scope } = sample;
  if (schema.type === 'array') {
    const item = {
      ...undeclaredInput(sample, `${key}.0`),
      schema: flatten(scope, itemSchema(schema)),
    };
    return item.isSent ? membersOf(sample, item, depth) : [];
  }
  return propertyNames(schema).flatMap((name) => {
    const at = propertySchema(schema, name);
    const flat = flatten(scope, at);
    const { readOnly, description, 'x-internal': isInternal } = flat.keywords;
    const isSent = isSentIn(sample, `${key}.${name}`);
    if (!isSent && (isTrue(readOnly) || isTrue(isInternal))) return [];
    const input = {
      key: `${key}.${name}`,
      name,
      location: 'body',
      at,
      schema: flat,
      description: asText(description) ?? '',
      isRequired: schema.required.has(name),
      isSent,
    } as const;
    const goesOn = depth < DEEPEST && (depth === 1 || isSent);
    return [input, ...(goesOn ? membersOf(sample, input, depth + 1) : [])];
  });
}

/** What the document declares, and what the sample has beyond that. */
export function inputsOf(sample: Step): Input[] {
  const parameters = listParameters(sample.scope)
    .filter(({ location, node }) => location !== 'body' && !isTrue(node['x-internal']))
    .map((each): Input => ({
      key: valueKey(each),
      name: each.name,
      location: valueLocation(each),
      at: each.source,
      schema: flatten(sample.scope, each.source),
      description: asText(each.node.description) ?? '',
      isRequired: each.required || each.location === 'path',
      isSent: isSentIn(sample, valueKey(each)),
    }));
  const body = bodyInput(sample);
  const declared = [...parameters, ...(body ? membersOf(sample, body, 1) : [])];
  const others = sample.fields.filter(
    ({ key }) => !/^body$|\.\d+$/.test(key) && !declared.some((input) => input.key === key),
  );
  return [...declared, ...others.map(({ key }) => undeclaredInput(sample, key))];
}

/** Whether a guess is worth a request: text must keep to the enum and the format of its field. */
export function mayTake({ schema: { keywords } }: Input, value: Json | undefined): boolean {
  if (typeof value !== 'string') return true;
  const members = asList(keywords.const ?? keywords.enum);
  return members.length > 0 ? members.includes(value) : fitsFormat(value, keywords.format);
}

/** The value that the sampler gives the input, or a schema in its place. */
export function sampleFor({ scope }: Step, input: Input, schema = input.at.schema): Json {
  const { name, location, description, at } = input;
  const isOpen =
    input.schema.type === undefined && schema === at.schema && !input.schema.keywords.enum;
  const typed = isOpen ? { allOf: [schema ?? {}], type: 'string' } : schema;
  const source = { schema: typed, pointer: at.pointer, holders: [] };
  return chooseValue(scope, source, { name, location, description, inside: [name] }).value;
}

/** The observation's own candidate, with more changes. */
export function changed(
  { candidate, sample, step }: Observation,
  changes: readonly Change[],
  options: Pick<Edits, 'mediaType' | 'contentType' | 'security'> = {},
): Candidate {
  const { repair } = candidate;
  const [values, reasons, rules] = [
    new Map(repair?.values),
    new Map(repair?.reasons),
    new Map(repair?.rules),
  ];
  const pins = new Map(candidate.pins);
  let omit = repair?.omit ?? [];
  // A body that the document types as text or as a file has no members until it is an object.
  const isText = sample.fields.some(({ key, value }) => key === 'body' && !isContainer(value));
  const asObject: Change[] =
    isText && changes.some(({ key }) => key.startsWith('body.'))
      ? [{ key: 'body', value: new Map(), reason: 'schema' }]
      : [];
  for (const { key, value, reason, rules: added, bound } of [...asObject, ...changes]) {
    // Another id in the place of an id leaves the sample as it is.
    if (bound && !values.has(key) && step.needs.some((need) => need.key === key)) {
      pins.set(key, bound);
      continue;
    }
    for (const map of [values, pins])
      for (const other of [...map.keys()]) if (isWithin(other, key)) map.delete(other);
    omit = omit.filter(
      (other) => !isWithin(other, key) && (value === undefined || !isWithin(key, other)),
    );
    if (value === undefined) omit = [...omit, key];
    else values.set(key, value);
    reasons.set(key, reason);
    if (added) rules.set(key, { ...rules.get(key), ...added });
    // Pin a value from an error or a record. One from the schema stays free, so that a real id can
    // replace it.
    if (bound || (value !== undefined && reason !== 'schema')) pins.set(key, bound);
  }
  const next: Repair = { ...repair, ...options, values, omit, reasons, rules };
  return {
    ...candidate,
    repair: values.size === 0 && changesOnlyValues(next) ? undefined : next,
    pins,
    isRepeat: false,
  };
}

/** The observation's own candidate, with that record in the need's place and its other ids chosen anew. */
export function onRecord(
  { candidate, bindings }: Observation,
  need: Need,
  record: ServerRecord,
): Candidate {
  const kept = [...candidate.pins].filter(([key]) => !key.startsWith('path.'));
  const { field } = bindings.get(need)!;
  const key = record.fields.has(field!) ? field : keyFields(need, record)[0];
  return {
    ...candidate,
    pins: new Map([...kept, [need.key, key ? keyValue(record, key) : undefined]]),
    isRepeat: false,
  };
}
