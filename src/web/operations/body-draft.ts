// A body while the reader changes it. Nothing here knows its schema.
import { ExactNumber, isContainer, type Json } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { joinPointer } from '../../base/pointer';

export type BodyPath = readonly (string | number)[];

interface Typed {
  readonly text: string;
  /** What stood there first. It gives the text its type. */
  readonly original: Json;
}

export interface BodyDraft {
  readonly value: Json;
  /** By pointer: the fields that were typed in, and the branches that were picked. */
  readonly typed: Readonly<Record<string, Typed>>;
  readonly branches: Readonly<Record<string, string>>;
  /** The whole body, while it is edited as text. */
  readonly text?: string;
}

export function draftOf(value: Json): BodyDraft {
  return { value, typed: {}, branches: {} };
}

export function memberAt(value: Json | undefined, path: BodyPath): Json | undefined {
  return path.reduce<Json | undefined>((parent, key) => {
    if (parent instanceof Map) return parent.get(String(key));
    return Array.isArray(parent) ? parent[Number(key)] : undefined;
  }, value);
}

/** `undefined` removes the member. */
function withMember(value: Json, [key, ...rest]: BodyPath, member: Json | undefined): Json {
  if (key === undefined) return member ?? null;
  const next = rest.length > 0 ? withMember(memberAt(value, [key])!, rest, member) : member;
  if (Array.isArray(value))
    return value.toSpliced(Number(key), 1, ...(next === undefined ? [] : [next]));
  const members = new Map(value instanceof Map ? value : []);
  if (next === undefined) members.delete(String(key));
  return next === undefined ? members : members.set(String(key), next);
}

function without<T>(byPointer: Readonly<Record<string, T>>, gone: string): Record<string, T> {
  const kept = Object.entries(byPointer).filter(([at]) => !`${at}/`.startsWith(`${gone}/`));
  return Object.fromEntries(kept);
}

/** Adds, replaces or removes a member, and forgets what was typed and picked in it. */
export function replaced(draft: BodyDraft, path: BodyPath, member?: Json): BodyDraft {
  // The items after a removed one move up, so their pointers no longer hold.
  const shifts = member === undefined && typeof path.at(-1) === 'number';
  const gone = joinPointer(shifts ? path.slice(0, -1) : path);
  return {
    value: withMember(draft.value, path, member),
    typed: without(draft.typed, gone),
    branches: without(draft.branches, gone),
  };
}

export function withBranch(
  draft: BodyDraft,
  path: BodyPath,
  label: string,
  member: Json,
): BodyDraft {
  const next = replaced(draft, path, member);
  return { ...next, branches: { ...next.branches, [joinPointer(path)]: label } };
}

export function typeOf(value: Json): string {
  if (value instanceof ExactNumber) return 'number';
  if (isContainer(value)) return Array.isArray(value) ? 'array' : 'object';
  return value === null ? 'null' : typeof value;
}

/** A value keeps its type, and text that is not of that type is sent as the text that it is. */
export function withText(draft: BodyDraft, path: BodyPath, text: string, declared = ''): BodyDraft {
  const pointer = joinPointer(path);
  const { original } = draft.typed[pointer] ?? { original: memberAt(draft.value, path) ?? null };
  const type = original === null ? declared.replace('integer', 'number') : typeOf(original);
  const parsed = parseJson(text);
  const isData =
    parsed !== undefined &&
    (parsed === null
      ? type !== 'string' || original === null
      : type !== 'string' && (type === '' || typeOf(parsed) === type));
  const value = withMember(draft.value, path, isData ? parsed : text);
  return { ...draft, value, typed: { ...draft.typed, [pointer]: { text, original } } };
}
