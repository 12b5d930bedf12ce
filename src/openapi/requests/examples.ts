import { childPointer } from '../../request/pointer';
import { type Fields, isFields, isTrue, type Located, own } from '../../request/read';
import type { ValueSource } from './parameters';
import type { Scope } from './scope';

/** A value as the document or the caller gives it. At least one of its two forms is there. */
export interface Given {
  readonly data?: unknown;
  /** 3.2's `serializedValue`: the text as it is sent. */
  readonly serialized?: string;
  /** The object that holds it. */
  readonly holder: Located;
}

interface Entry extends Located {
  readonly name: string;
  readonly holder: Located;
}

const EXAMPLE_KEY =
  /^(?:summary|description|value|dataValue|serializedValue|externalValue|\$ref|x-.*)$/;
const VALUE_KEYS = ['value', 'dataValue', 'serializedValue'];

/** Authors also put the bare value where an example object belongs. */
function isExampleObject(entry: unknown, strict: boolean): entry is Fields {
  if (!isFields(entry)) return false;
  if (!strict && (VALUE_KEYS.some((key) => key in entry) || '$ref' in entry)) return true;
  return Object.keys(entry).every((key) => EXAMPLE_KEY.test(key));
}

function entriesUnder(scope: Scope, holder: Located, key: 'examples' | 'x-examples'): Entry[] {
  const examples = holder.node[key];
  if (typeof examples !== 'object' || examples === null) return [];
  return Object.entries(examples).flatMap(([name, written]) => {
    const pointer = childPointer(`${holder.pointer}/${key}`, name);
    const found = isExampleObject(written, key === 'x-examples')
      ? scope.resolver.follow(written, pointer)
      : { node: { value: written }, pointer };
    return found ? { node: found.node, pointer: found.pointer, name, holder } : [];
  });
}

function entriesOf(scope: Scope, source: ValueSource, key: 'examples' | 'x-examples'): Entry[] {
  const holder = source.holders.find(({ node }) => node[key] != null);
  return holder ? entriesUnder(scope, holder, key) : [];
}

function givenBy({ node, holder }: Entry): Given | undefined {
  const serialized = typeof node.serializedValue === 'string' ? node.serializedValue : undefined;
  const data =
    node.dataValue === undefined && serialized === undefined ? node.value : node.dataValue;
  return data === undefined && serialized === undefined ? undefined : { data, serialized, holder };
}

function isMarked({ node }: Entry): boolean {
  return isTrue(node['x-use-in-snippets']);
}

function allEntries(scope: Scope, source: ValueSource): Entry[] {
  return [...entriesOf(scope, source, 'examples'), ...entriesOf(scope, source, 'x-examples')];
}

export function hasMarkedExample(scope: Scope, source: ValueSource): boolean {
  return allEntries(scope, source).some(isMarked);
}

/** The names that the `example` option can choose. A media type is a key, not a name. */
export function exampleNames(scope: Scope, source: ValueSource): string[] {
  return allEntries(scope, source)
    .filter((entry) => givenBy(entry) && !/^(?:application|text)\/\S+$/.test(entry.name))
    .map(({ name }) => name);
}

export interface Wish {
  /** The name of the entry to take, where there is one. */
  readonly example?: string;
  /** Picks among 2.0's `x-examples`. */
  readonly mediaType?: string;
  /** Outside JSON, `null` is no value. */
  readonly nullable?: boolean;
}

function firstUsable(candidates: (Given | undefined)[], wish: Wish): Given | undefined {
  return candidates.find(
    (given) => given && (wish.nullable || (given.data ?? given.serialized) != null),
  );
}

/** The example that was asked for by name, else the marked one. */
export function preferredExample(scope: Scope, source: ValueSource, wish: Wish): Given | undefined {
  const entries = allEntries(scope, source);
  if (entries.length === 0) return undefined;
  const named = entries.filter(({ name }) => name === wish.example);
  return firstUsable([...named, ...entries.filter(isMarked)].map(givenBy), wish);
}

/** `example`, 2.0's extensions, then the first entry of `examples`. */
export function plainExample(scope: Scope, source: ValueSource, wish: Wish): Given | undefined {
  const candidates: (Given | undefined)[] = [];
  for (const holder of source.holders) {
    for (const key of ['example', 'x-example']) {
      const data = own(holder.node, key);
      if (data !== undefined) candidates.push({ data, holder });
    }
  }
  const extended = entriesOf(scope, source, 'x-examples');
  const fitting = extended.filter(({ name }) => name === wish.mediaType);
  const general = extended.filter(({ name }) => !name.includes('/') || name.includes('json'));
  const entries = [...fitting, ...general, ...entriesOf(scope, source, 'examples')];
  return firstUsable([...candidates, ...entries.map(givenBy)], wish);
}

/** The `x-snippet-value` of the parameter or media type, else that of its schema. */
export function snippetSpec(scope: Scope, source: ValueSource): Located | undefined {
  const hasSpec = ({ node }: Located): boolean => node['x-snippet-value'] !== undefined;
  return (
    source.holders.find(hasSpec) ??
    scope.resolver.chain(source.schema, source.pointer).find(hasSpec)
  );
}
