import { childPointer } from '../base/pointer';
import { asFields, type Fields, isFields, isTrue, type Located } from '../base/read';
import { exact } from '../base/spellings';
import { isMarkedHidden } from './hidden/marks';
import type { OperationReader, ValueSource } from './parameters';
import type { Resolver } from './resolver';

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
  /** It stands under 2.0's `x-examples`, whose keys may be media types. */
  readonly isExtension: boolean;
}

const EXAMPLE_KEY =
  /^(?:summary|description|value|dataValue|serializedValue|externalValue|\$ref|x-.*)$/;
const NO_ENTRIES: readonly Entry[] = [];
const VALUE_KEYS = ['value', 'dataValue', 'serializedValue'];

/** Authors also put the bare value where an example object belongs. */
function isExampleObject(entry: unknown, strict: boolean): entry is Fields {
  if (!isFields(entry)) return false;
  if (!strict && (VALUE_KEYS.some((key) => key in entry) || '$ref' in entry)) return true;
  return Object.keys(entry).every((key) => EXAMPLE_KEY.test(key));
}

function entriesUnder(
  reader: OperationReader,
  holder: Located,
  key: 'examples' | 'x-examples',
): Entry[] {
  const examples = holder.node[key];
  if (typeof examples !== 'object' || examples === null) return [];
  const isExtension = key === 'x-examples';
  const entries: Entry[] = [];
  const all = exact(examples) as Fields;
  for (const name of Object.keys(all)) {
    const written = all[name];
    const pointer = childPointer(`${holder.pointer}/${key}`, name);
    const found = isExampleObject(written, isExtension)
      ? reader.resolver.follow(written, pointer)
      : { node: { value: written }, pointer };
    if (!found || (reader.hidesMarked && isMarkedHidden(found.node))) continue;
    entries.push({ node: exact(found.node), pointer: found.pointer, name, holder, isExtension });
  }
  return entries;
}

function hasEntries({ node }: Located): boolean {
  return (node.examples ?? node['x-examples']) != null;
}

/** Those of the nearest object that has any. Most have none, so that case costs next to nothing. */
function entriesOf(reader: OperationReader, { holders }: ValueSource): readonly Entry[] {
  const holder = holders.find(hasEntries);
  if (!holder) return NO_ENTRIES;
  const entries = entriesUnder(reader, holder, 'examples');
  if (holder.node['x-examples'] != null)
    entries.push(...entriesUnder(reader, holder, 'x-examples'));
  return entries;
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

export function hasMarkedExample(reader: OperationReader, source: ValueSource): boolean {
  return entriesOf(reader, source).some(isMarked);
}

/** The names that the `example` option can choose. A media type is a key, not a name. */
export function exampleNames(reader: OperationReader, source: ValueSource): string[] {
  return entriesOf(reader, source)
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

function isUsable(data: unknown, wish: Wish): boolean {
  return data !== undefined && (data !== null || wish.nullable === true);
}

function firstUsable(entries: readonly Entry[], wish: Wish): Given | undefined {
  for (let index = 0; index < entries.length; index++) {
    const given = givenBy(entries[index]!);
    if (isUsable(given?.serialized ?? given?.data, wish)) return given;
  }
  return undefined;
}

/** The example that was asked for by name, else the marked one. */
export function preferredExample(
  reader: OperationReader,
  source: ValueSource,
  wish: Wish,
): Given | undefined {
  const entries = entriesOf(reader, source);
  if (entries.length === 0) return undefined;
  const named = entries.filter(({ name }) => name === wish.example);
  return firstUsable(named.concat(entries.filter(isMarked)), wish);
}

/** `example`, 2.0's extensions, then the first entry of `examples`. */
export function plainExample(
  reader: OperationReader,
  source: ValueSource,
  wish: Wish,
): Given | undefined {
  for (const holder of source.holders) {
    const { example, 'x-example': extension } = exact(holder.node);
    const data = isUsable(example, wish) ? example : extension;
    if (isUsable(data, wish)) return { data, holder };
  }
  const entries = entriesOf(reader, source);
  if (!entries.at(-1)?.isExtension) return firstUsable(entries, wish);
  const extensions = entries.filter(({ isExtension }) => isExtension);
  const ranked = extensions
    .filter(({ name }) => name === wish.mediaType)
    .concat(extensions.filter(({ name }) => !name.includes('/') || name.includes('json')))
    .concat(entries.filter(({ isExtension }) => !isExtension));
  return firstUsable(ranked, wish);
}

function hasSpec({ node }: Located): boolean {
  return node['x-snippet-value'] !== undefined;
}

/** The `x-snippet-value` of the parameter or media type, else that of its schema. */
export function snippetSpec(reader: OperationReader, source: ValueSource): Located | undefined {
  const found =
    source.holders.find(hasSpec) ??
    reader.resolver.chain(source.schema, source.pointer).find(hasSpec);
  return found && { node: exact(found.node), pointer: found.pointer };
}

/** What a parameter, a body or a response has for one media type under its `content`. */
export function mediaIn(
  resolver: Resolver,
  { node, pointer }: Located,
  type: string,
): Located | undefined {
  return resolver.follow(asFields(node.content)[type], childPointer(`${pointer}/content`, type));
}
