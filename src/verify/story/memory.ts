// What the server is known to hold.
import { type Json, valueText } from '../../base/json';
import type { Need, Step } from '../plan/types';
import { ID_FIELDS, NAME_FIELDS } from '../plan/words';
import { belies, type Sign } from './signs';

/** Its fields are in snake case. */
export type ThingFields = Map<string, Json>;

export interface Thing {
  readonly step: Step;
  /** A `mentioned` one stood inside another, as an issue's author does. */
  readonly origin: 'created' | 'found' | 'mentioned';
  readonly nouns: readonly string[];
  readonly fields: ThingFields;
  /** The fields as they first were, before any update. */
  readonly first: ReadonlyMap<string, Json>;
  /** What the request that gave it had picked: its parents. */
  readonly bindings: readonly Binding[];
  /** For each name that the samples give it, the field that now holds it. */
  readonly aliases: Map<string, string>;
  /** The path in the `Location` of its create. */
  location?: string;
  /** The names that its create sent, until the server has shown them together with a key. */
  signs?: readonly Sign[];
  /** What its create answered may be the id of a job, or a count. */
  isKeyInDoubt?: boolean;
  /** After a 202, the time until which it is waited for. */
  dueAt?: number;
  /** It was not there before this run made it. */
  isOwn?: boolean;
  isGone?: boolean;
}

/** The value that a need takes. With a thing it is read at each use, and so follows a rename. */
export interface Binding {
  readonly need: Need;
  readonly value: Json;
  readonly thing?: Thing;
  readonly field?: string;
}

export function currentValue({ thing, field, value }: Binding): Json {
  return (field === undefined ? undefined : thing?.fields.get(field)) ?? value;
}

/** What it was made or listed under has not been deleted either. */
export function exists({ isGone, bindings }: Thing): boolean {
  return (
    !isGone &&
    bindings.every(({ need, thing }) => need.location !== 'path' || !thing || exists(thing))
  );
}

export function hasId(fields: ThingFields): boolean {
  return ID_FIELDS.some((field) => fields.has(field));
}

/** The server has shown it, and so says what its keys are. */
export function confirm(thing: Thing, seen: ThingFields): void {
  for (const field of thing.isKeyInDoubt ? ID_FIELDS : []) thing.fields.delete(field);
  if (thing.isKeyInDoubt) thing.location = undefined;
  for (const [name, value] of seen) thing.fields.set(name, value);
  thing.signs = thing.isKeyInDoubt = undefined;
}

export function keyOf({ fields }: Pick<Thing, 'fields'>): string | undefined {
  const field = [...ID_FIELDS, ...NAME_FIELDS].find((each) => fields.get(each) != null);
  return field && valueText(fields.get(field)!);
}

/** Whether an answer with these fields is about another thing. An update may have changed the names. */
export function contradicts(
  { fields, aliases, signs = [] }: Thing,
  seen: ThingFields,
  byNamesToo: boolean,
): boolean {
  const differs = (field: string): boolean =>
    seen.has(field) &&
    fields.has(field) &&
    valueText(seen.get(field)!) !== valueText(fields.get(field)!);
  const isNamedOtherwise = (): boolean =>
    [...aliases.values()].some(differs) || belies(seen, signs);
  return ID_FIELDS.some(differs) || (byNamesToo && isNamedOtherwise());
}

/** Enough to choose from, and few enough that a large API does not slow each choice. */
const MOST_PER_WORD = 60;

function file(index: Map<string, Thing[]>, word: string, thing: Thing): void {
  const things = index.get(word) ?? [];
  index.set(word, things);
  things.push(thing);
  if (things.length <= MOST_PER_WORD) return;
  const spare = things.findIndex(({ origin, isGone }) => isGone || origin !== 'created');
  things.splice(Math.max(spare, 0), 1);
}

export class Memory {
  /** In the order of their making. */
  readonly created: Thing[] = [];
  private readonly byWord = new Map<string, Thing[]>();
  private readonly known = new Map<string, Thing>();

  /** A thing that is seen again in the same place adds to what is known of it. */
  add(thing: Thing): void {
    const { nouns, origin, step, bindings, fields } = thing;
    const parents = bindings.filter(
      ({ need }) => need.location === 'path' && need.kind !== 'naming',
    );
    const key = keyOf(thing) ?? valueText(fields).slice(0, 200);
    const identity = [
      nouns[0],
      origin === 'mentioned' || step.shape,
      ...parents.map((each) => valueText(currentValue(each))),
      key,
    ].join('\n');
    const same = this.known.get(identity);
    // What a create answered may have been the key of something else.
    const isSame =
      same &&
      exists(same) &&
      !contradicts(same, fields, false) &&
      !belies(fields, same.signs ?? []);
    if (origin !== 'created' && isSame) {
      for (const [name, value] of fields) same.fields.set(name, value);
      return;
    }
    this.known.set(identity, thing);
    if (origin === 'created') this.created.push(thing);
    const words = [...nouns, ...[...fields.keys()].map((name) => `.${name}`)];
    if (origin !== 'mentioned') words.push(step.shape);
    for (const word of words) file(this.byWord, word, thing);
  }

  /** By a noun, by the shape of the path that gave them, or by `.field`. */
  find(word: string): readonly Thing[] {
    return this.byWord.get(word) ?? [];
  }

  /** The thing, and the other sightings of it. */
  sightings({ thing, field }: Binding): Thing[] {
    if (!thing || field === undefined) return [];
    const isSame = (other: Thing): boolean =>
      other.origin !== 'created' &&
      other.fields.get(field) === thing.fields.get(field) &&
      keyOf(other) === keyOf(thing);
    return [thing, ...thing.nouns.flatMap((noun) => this.find(noun)).filter(isSame)];
  }
}
