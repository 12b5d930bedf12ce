// What the form shows of a body: its value and its schema, side by side.
import { isContainer, type Json, toJson, valueText } from '../../base/json';
import { joinPointer } from '../../base/pointer';
import { asList, asText, asTexts, isTrue } from '../../base/read';
import type { UsedValue } from '../../builder';
import { chooseMember } from '../../builder/choose';
import type { Scope } from '../../builder/scope';
import { usedLeaves } from '../../builder/trace';
import type { JsonPath } from '../../request/text';
import {
  type FlatSchema,
  isFileSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  type SchemaAt,
} from '../../schema';
import { accepts, type Branch, branchesOf } from '../../schema/branches';
import { type BodyDraft, type Declared, type Sample, typeOf } from './body-draft';
import { type Field, provenance } from './fields';
import { misfitNote } from './notes';

export interface BodyNode extends Declared {
  readonly path: JsonPath;
  readonly field: Field;
  /** `undefined` for a property that is not sent. */
  readonly value: Json | undefined;
  readonly branches: readonly Branch[];
  readonly branch: Branch;
  readonly children: readonly BodyNode[];
  /** A value for it, in the given branch. */
  readonly sample: (branch: Branch) => Sample;
  /** For a list: a value for one more item. */
  readonly nextItem?: () => Sample;
  /** For an object whose names are the user's to choose: a value for one more. */
  readonly nextProperty?: (name: string) => Sample;
}

export interface BodyContext {
  readonly scope: Scope;
  readonly draft: BodyDraft;
  /** By key: the values that the document or the page gave. */
  readonly used: ReadonlyMap<string, UsedValue>;
}

function keyOf(path: JsonPath): string {
  return ['body', ...path].join('.');
}

function sampleOf(
  { scope }: BodyContext,
  path: JsonPath,
  { schemas, accepts: fits }: Branch,
): Sample {
  const samples = schemas.map((at) => {
    const chosen = chooseMember(scope, at, path.map(String), true);
    return { value: chosen.value, used: usedLeaves(chosen, at.pointer, [], keyOf(path)) };
  });
  return samples.find(({ value }) => fits(value)) ?? samples[0]!;
}

/** Nearly every object allows more names, but only a map is meant to have them. */
function isMap(flat: FlatSchema): boolean {
  const { additionalProperties, patternProperties } = flat.keywords;
  return Boolean(patternProperties ?? additionalProperties ?? propertyNames(flat).length === 0);
}

function branchFor(branches: readonly Branch[], value: Json | undefined, picked?: string): Branch {
  const ofType = (each: Branch): boolean =>
    each.flat.type?.replace('integer', 'number') === typeOf(value!);
  const found =
    branches.find(({ label }) => label === picked) ??
    (value === undefined || branches.length === 1
      ? undefined
      : (branches.find((each) => each.accepts(value)) ?? branches.find(ofType)));
  return found ?? branches[0]!;
}

function childrenOf(
  context: BodyContext,
  path: JsonPath,
  value: Json,
  flat: FlatSchema,
): BodyNode[] {
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      bodyNode(context, [...path, index], item, itemSchema(flat, index)),
    );
  }
  if (!(value instanceof Map)) return [];
  // In the schema's order, so that a row stays where it is when it is added or removed.
  const names = new Set([...flat.required, ...propertyNames(flat), ...value.keys()]);
  return [...names]
    .map((name) =>
      bodyNode(
        context,
        [...path, name],
        value.get(name),
        propertySchema(flat, name),
        flat.required.has(name),
      ),
    )
    .filter((node) => node.value !== undefined || !isTrue(node.branch.flat.keywords.readOnly));
}

function noteFor(
  { scope }: BodyContext,
  value: Json | undefined,
  at: SchemaAt,
  flat: FlatSchema,
  required: boolean,
): string | undefined {
  if (value === undefined) return required ? 'The API requires this.' : undefined;
  // An object's faults are those of its members, and a file's value is only its name.
  if (value instanceof Map || isFileSchema(flat)) return undefined;
  const { minItems, maxItems, uniqueItems } = flat.keywords;
  const judged = Array.isArray(value) ? { ...at, schema: { minItems, maxItems, uniqueItems } } : at;
  return accepts(value, judged, scope.sampling) ? undefined : misfitNote(flat);
}

export function bodyNode(
  context: BodyContext,
  path: JsonPath,
  value: Json | undefined,
  at: SchemaAt,
  required = false,
): BodyNode {
  const { scope, draft, used } = context;
  const pointer = joinPointer(path);
  const typed = draft.typed[pointer];
  const branches = branchesOf(at, scope.sampling);
  // What is half typed must not move a value to another branch.
  const branch = branchFor(branches, typed ? typed.original : value, draft.branches[pointer]);
  const { flat } = branch;
  const key = keyOf(path);
  const text = value === undefined || isContainer(value) ? '' : valueText(value);
  const before = used.get(key);
  const choices =
    typeof (typed?.original ?? value) === 'boolean' ? [true, false] : asList(flat.keywords.enum);
  const field: Field = {
    key,
    name: path.join('.') || 'body',
    location: 'body',
    required,
    description: asText(flat.keywords.description),
    text: typed?.text ?? text,
    ...provenance(before && valueText(before.value) === text ? before : undefined),
    ...(value !== undefined && (!before || valueText(before.value) !== text) && { state: 'added' }),
    ...(typed && { state: 'edited' }),
    suggestions: choices.map((choice) => valueText(toJson(choice))),
    hint: isFileSchema(flat) ? "a file's name" : undefined,
    note: noteFor(context, value, at, flat, required),
  };
  const memberSample = (member: string | number): Sample => {
    const schema =
      typeof member === 'number' ? itemSchema(flat, member) : propertySchema(flat, member);
    return sampleOf(context, [...path, member], branchesOf(schema, scope.sampling)[0]!);
  };
  return {
    path,
    field,
    value,
    types: asTexts(flat.keywords.type ?? flat.type),
    isNullable: () => accepts(null, at, scope.sampling),
    branches,
    branch,
    children: value === undefined ? [] : childrenOf(context, path, value, flat),
    sample: (picked) => sampleOf(context, path, picked),
    nextItem: Array.isArray(value) ? () => memberSample(value.length) : undefined,
    nextProperty: value instanceof Map && isMap(flat) ? memberSample : undefined,
  };
}
