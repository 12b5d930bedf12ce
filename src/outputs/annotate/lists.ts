import type { Resolver } from '../../openapi';
import { childPointer, joinPointer, memberOf } from '../../base/pointer';
import { asFields, asText, type Fields, isFields } from '../../base/read';
import { MARKER } from '../../builder/sources/own-sample';
import { exact } from '../../base/spellings';
import { isCollection } from '../copy';

export { MARKER };

/** The list of samples that an operation has under one extension. It may be absent. */
export interface SampleList {
  readonly keys: readonly string[];
  /** As it stands in the document: an absent list is empty, and a `$ref` has been followed. */
  readonly items: readonly unknown[];
  /** Where the items stand, when that is behind a `$ref`. */
  readonly referenced?: string;
  /** The positions of the hand-written items. */
  readonly keep: readonly number[];
  /** The hand-written samples, with their `$ref`s followed. */
  readonly written: readonly Fields[];
  readonly generated: readonly unknown[];
}

/** What a list becomes: its hand-written items, then the generated ones. */
export interface ListEdit {
  /** An object of the document, or the list itself when there are no keys. */
  readonly pointer: string;
  /** The way from there to the list. It need not exist yet. */
  readonly keys: readonly string[];
  readonly keep: readonly number[];
  readonly add: readonly Fields[];
}

export function isGenerated(item: unknown): boolean {
  return Object.entries(MARKER).every(([key, value]) => memberOf(item, key) === value);
}

/** Every list in the data that holds a generated sample, wherever it stands. */
export function generatedLists(data: unknown): { keys: string[]; items: readonly unknown[] }[] {
  const found: ReturnType<typeof generatedLists> = [];
  const way: string[] = [];
  const visit = (value: unknown): void => {
    if (Array.isArray(value) && value.some(isGenerated))
      found.push({ keys: [...way], items: value });
    else if (isCollection(value)) {
      for (const [key, member] of Object.entries(value)) {
        way.push(key);
        visit(member);
        way.pop();
      }
    }
  };
  visit(data);
  return found;
}

/** Gives `undefined` when something other than a list is in the way. */
export function readList(
  holder: unknown,
  pointer: string,
  keys: readonly string[],
  resolver: Resolver,
): SampleList | undefined {
  let value = holder;
  for (const [depth, key] of keys.entries()) {
    const isOpen = value == null || (isFields(value) && (depth === 0 || !('$ref' in value)));
    if (!isOpen) return undefined;
    value = memberOf(value, key);
  }
  let at = pointer + joinPointer(keys);
  const reference = asText(asFields(value).$ref);
  if (reference !== undefined) {
    const found = resolver.resolve(reference, at);
    if (!found) return undefined;
    ({ target: value, pointer: at } = found);
  }
  const items: unknown = value ?? [];
  if (!Array.isArray(items)) return undefined;
  const keep = [...items.keys()].filter((index) => !isGenerated(items[index]));
  return {
    keys,
    items,
    referenced: reference === undefined ? undefined : at,
    keep,
    written: keep.map((index) =>
      asFields(resolver.follow(items[index], childPointer(at, index))?.node),
    ),
    generated: items.filter(isGenerated),
  };
}

export function itemReference(list: string, index: number): string {
  return `${list}${list.includes('#') ? '' : '#'}/${index}`;
}

function editedList(list: unknown, { keep, add }: ListEdit): unknown[] {
  if (Array.isArray(list)) return [...keep.map((index): unknown => list[index]), ...add];
  // Others share the list behind this `$ref`, so it stays as it is, and each item is referred to.
  const reference = asText(asFields(list).$ref) ?? '';
  return [...keep.map((index) => ({ $ref: itemReference(reference, index) })), ...add];
}

/**
 * A copy of `value` after the edit, where `keys` lead from it to the list. What the edit leaves
 * empty is `undefined`, to be removed.
 */
export function editedValue(
  value: unknown,
  keys: readonly string[],
  edit: ListEdit,
): object | undefined {
  const [key, ...rest] = keys;
  if (key === undefined) {
    const list = editedList(value, edit);
    return list.length > 0 ? list : undefined;
  }
  const member = editedValue(memberOf(value, key), rest, edit);
  const entries = Object.entries({ ...exact(asFields(value)), [key]: member });
  const remaining = entries.filter(([, each]) => each !== undefined);
  return remaining.length > 0 ? Object.fromEntries(remaining) : undefined;
}
