// A body while the reader changes it. Nothing here knows its schema.
import { ExactNumber, isContainer, type Json, stringifyJson } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { joinPointer } from '../../base/pointer';
import type { UsedValue } from '../../builder';
import type { JsonPath } from '../../request/text';
import { jsonAt, withMember } from '../../workflow/values';

interface Typed {
  readonly text: string;
  /** What stood there first. It gives the text its type. */
  readonly original: Json;
}

/** A value that the page made for a new member, and where each of its parts came from. */
export interface Sample {
  readonly value: Json;
  readonly used: readonly UsedValue[];
}

export interface BodyDraft {
  readonly value: Json;
  /** The body before any edit. */
  readonly given: Json;
  readonly sampled: readonly UsedValue[];
  /** By pointer: the fields that were typed in, and the branches that were picked. */
  readonly typed: Readonly<Record<string, Typed>>;
  readonly branches: Readonly<Record<string, string>>;
  /** The whole body, while it is edited as text. */
  readonly text?: string;
  /** That text before it was typed in. */
  readonly firstText?: string;
}

export function draftOf(value: Json, given = value): BodyDraft {
  return { value, given, sampled: [], typed: {}, branches: {} };
}

/** `undefined` for text that is not JSON. */
export function dataOf({ value, text }: BodyDraft): Json | undefined {
  return text === undefined ? value : parseJson(text);
}

function without<T>(byPointer: Readonly<Record<string, T>>, gone: string): Record<string, T> {
  const kept = Object.entries(byPointer).filter(([at]) => !`${at}/`.startsWith(`${gone}/`));
  return Object.fromEntries(kept);
}

/** Adds, replaces or removes a member, and forgets what was typed and picked in it. */
export function replaced(draft: BodyDraft, path: JsonPath, member?: Json): BodyDraft {
  // The items after a removed one move up, so their pointers no longer hold.
  const shifts = member === undefined && typeof path.at(-1) === 'number';
  const gone = joinPointer(shifts ? path.slice(0, -1) : path);
  return {
    ...draft,
    value: withMember(draft.value, path, member),
    typed: without(draft.typed, gone),
    branches: without(draft.branches, gone),
  };
}

export function withSample(draft: BodyDraft, path: JsonPath, { value, used }: Sample): BodyDraft {
  return { ...replaced(draft, path, value), sampled: [...draft.sampled, ...used] };
}

/** Sets the property that asks the API for a stream, also in a body that is edited as text. */
export function withStream(draft: BodyDraft, stream: boolean): BodyDraft {
  const data = dataOf(draft);
  if (!(data instanceof Map)) return draft;
  const next = replaced({ ...draft, value: data }, ['stream'], stream);
  return draft.text === undefined ? next : { ...next, text: stringifyJson(next.value, '  ') };
}

export function withBranch(
  draft: BodyDraft,
  path: JsonPath,
  label: string,
  sample: Sample,
): BodyDraft {
  const next = withSample(draft, path, sample);
  return { ...next, branches: { ...next.branches, [joinPointer(path)]: label } };
}

export function typeOf(value: Json): string {
  if (value instanceof ExactNumber) return 'number';
  if (isContainer(value)) return Array.isArray(value) ? 'array' : 'object';
  return value === null ? 'null' : typeof value;
}

/** What the schema says of a value. */
export interface Declared {
  /** Empty when any type will do. */
  readonly types: readonly string[];
  readonly isNullable: () => boolean;
}

/**
 * The text becomes a value of the schema's type, or without one of the type that stood there. Text
 * that is not of that type is sent as the text that it is.
 */
export function withText(
  draft: BodyDraft,
  path: JsonPath,
  text: string,
  { types, isNullable }: Declared,
): BodyDraft {
  const pointer = joinPointer(path);
  const { original } = draft.typed[pointer] ?? { original: jsonAt(draft.value, path) ?? null };
  const declared = types
    .filter((each) => each !== 'null')
    .map((each) => each.replace('integer', 'number'));
  const own = original === null ? '' : typeOf(original);
  const type = declared.includes(own) ? own : (declared[0] ?? own);
  const parsed = parseJson(text);
  const isData =
    parsed !== undefined &&
    (parsed === null
      ? type !== 'string' || original === null || isNullable()
      : type !== 'string' && (type === '' || typeOf(parsed) === type));
  const value = withMember(draft.value, path, isData ? parsed : text);
  return { ...draft, value, typed: { ...draft.typed, [pointer]: { text, original } } };
}
