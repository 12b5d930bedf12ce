// Chooses a value for each need of a step. The deepest thing of the path says who its parents are.
import { type Json, valueText } from '../../base/json';
import { subjectOf } from '../plan/needs';
import type { Need, Step } from '../plan/types';
import { ID_FIELDS, NAME_FIELDS } from '../plan/words';
import { type Admits, type Knowledge, likelyBindings, possibleBindings } from './candidates';
import { fits, keyFields, sameNamedField } from './key-fields';
import { type Binding, currentValue, exists, type Thing } from './memory';
import { toFields } from './shapes';

/** A need that is not in it keeps its published value. */
export type Cast = ReadonlyMap<Need, Binding>;

export interface Casting {
  readonly knowledge: Knowledge;
  readonly admits: Admits;
  /** Takes this one, or with `undefined` the published value. */
  readonly forced?: readonly [Need, Binding | undefined];
}

/** `owner`, as a name or as an object that has one. */
function heldBy(thing: Thing, need: Need): Json | undefined {
  // `template_owner` is its `owner`, but `user_id` is not its `id`.
  const ending = need.name.split('_').at(-1)!;
  const isKeyWord = ID_FIELDS.includes(ending) || NAME_FIELDS.includes(ending);
  const held = thing.fields.get(need.name) ?? (isKeyWord ? undefined : thing.fields.get(ending));
  if (!(held instanceof Map)) return fits(need, held) ? held : undefined;
  const fields = toFields(held);
  return [...NAME_FIELDS, 'id'].map((name) => fields.get(name)).find((value) => fits(need, value));
}

function inherited(thing: Thing, need: Need, depth = 0): Binding | undefined {
  for (const { need: theirs, thing: parent, value, field } of thing.bindings) {
    const isSamePlace = need.prefix !== undefined && theirs.prefix === need.prefix;
    if (
      theirs.kind !== 'reference' ||
      !(isSamePlace || (need.resource && theirs.resource === need.resource))
    )
      continue;
    if (!parent) return theirs.location === 'path' ? { need, value } : undefined;
    const key = isSamePlace ? field : keyFields(need, parent)[0];
    if (key !== undefined)
      return { need, value: parent.fields.get(key) ?? value, thing: parent, field: key };
  }
  const parents = depth < 4 ? thing.bindings.filter((each) => each.need.location === 'path') : [];
  return parents.map((each) => each.thing && inherited(each.thing, need, depth + 1)).find(Boolean);
}

/** What a thing says of its parent is as old as its last answer. */
function renamedParent({ bindings }: Thing, need: Need, held: Json): Binding | undefined {
  const parent = bindings.find(({ thing, field = '' }) => thing?.first.get(field) === held);
  return parent && { ...parent, need };
}

/** What a thing says of a parameter to the left of its own. */
function parentIn(thing: Thing, need: Need): Binding | undefined {
  const isLoose = !need.resource?.itemPaths.length && !need.resource?.creators.length;
  const isNamed = need.name !== need.keyField;
  const held = isNamed ? heldBy(thing, need) : undefined;
  // An owner is read from the thing itself, since a transfer changes it.
  if (isLoose && held !== undefined)
    return renamedParent(thing, need, held) ?? { need, value: held };
  return inherited(thing, need) ?? (held === undefined ? undefined : { need, value: held });
}

function agrees(thing: Thing, need: Need, step: Step, cast: Cast): boolean {
  return step.needs.every((other) => {
    if (other === need || other.location !== 'path') return true;
    const bound = cast.get(other);
    const fixed = bound ? currentValue(bound) : other.isGiven ? other.value : undefined;
    // An issue's labels are no parents of it, though it is theirs.
    const isParent =
      need.location !== 'path' || step.needs.indexOf(other) < step.needs.indexOf(need);
    const theirs = fixed === undefined || !isParent ? undefined : parentIn(thing, other);
    if (!theirs || (theirs.thing && theirs.thing === bound?.thing)) return true;
    return valueText(currentValue(theirs)) === valueText(fixed!);
  });
}

/** In the order in which they are tried. `undefined` stands for the published value. */
function* choicesFor(
  step: Step,
  need: Need,
  cast: Cast,
  { knowledge, admits }: Casting,
): Generator<Binding | undefined> {
  const suits: Admits = (_, thing) => admits(need, thing) && agrees(thing, need, step, cast);
  const likely = likelyBindings(step, need, knowledge, suits);
  if (need.sources.some(({ isConfigured }) => isConfigured)) return yield* likely;
  if (need.isGiven) {
    // What the user has set stays, unless it is the name that this run had to change.
    const published = valueText(need.value);
    return yield [...likely].find(
      ({ thing, field }) => thing && thing.aliases.get(published) === field,
    );
  }
  const prefersPublished = need.isAuthored || need.kind === 'naming';
  yield* likely;
  if (prefersPublished) yield undefined;
  yield* possibleBindings(step, need, knowledge, suits);
  if (!prefersPublished) yield undefined;
}

/** The thing that the path names, or the one that a POST to the same path has made. */
function thingAtHand(step: Step, cast: Cast, { knowledge }: Casting): Thing | undefined {
  const last = subjectOf(step);
  const posted = step.shape.endsWith('}')
    ? undefined
    : knowledge.memory
        .find(step.shape)
        .findLast((each) => each.origin === 'created' && exists(each));
  return posted ?? (last && cast.get(last)?.thing);
}

export function castFor(step: Step, casting: Casting): Cast {
  const cast = new Map<Need, Binding>();
  const inPath = step.needs.filter(({ location }) => location === 'path').reverse();
  for (const need of [...inPath, ...step.needs.filter(({ location }) => location !== 'path')]) {
    const [forcedNeed, forced] = casting.forced ?? [];
    if (cast.has(need) && need !== forcedNeed) continue;
    if (need.kind === 'echo' && need.sources.length === 0) {
      const thing = need.isGiven ? undefined : thingAtHand(step, cast, casting);
      // Left as published, a body's `id` would make some servers change the thing which has that one.
      const field =
        thing &&
        (sameNamedField(need, thing) ??
          (ID_FIELDS.includes(need.name)
            ? keyFields({ ...need, keyField: need.name }, thing)[0]
            : undefined));
      if (field !== undefined)
        cast.set(need, { need, value: thing!.fields.get(field)!, thing, field });
      continue;
    }
    const [binding] = need === forcedNeed ? [forced] : choicesFor(step, need, cast, casting);
    if (!binding) continue;
    cast.set(need, binding);
    if (need.location !== 'path' || !binding.thing) continue;
    for (const earlier of inPath.slice(inPath.indexOf(need) + 1)) {
      const isOpen =
        !cast.has(earlier) &&
        !earlier.isGiven &&
        !earlier.sources.some(({ isConfigured }) => isConfigured);
      const parent = isOpen ? parentIn(binding.thing, earlier) : undefined;
      if (parent) cast.set(earlier, parent);
    }
  }
  return cast;
}

/** The same cast with one need bound otherwise: each one's second choice, then each one's third. */
export function* otherCasts(step: Step, first: Cast, casting: Casting): Generator<Cast> {
  const open = step.needs
    .filter((need) => need.kind === 'naming' || (need.kind === 'reference' && first.has(need)))
    .reverse();
  const choices = open.map((need) => {
    const textOf = (binding: Binding | undefined): string =>
      valueText(binding ? currentValue(binding) : need.value);
    const all = choicesFor(step, need, need.location === 'path' ? new Map() : first, casting);
    const seen = new Set([textOf(first.get(need))]);
    return [...all].filter((each) => !seen.has(textOf(each)) && seen.add(textOf(each)));
  });
  for (let round = 0; choices.some((each) => round < each.length); round++) {
    for (const [at, need] of open.entries()) {
      if (round < choices[at]!.length)
        yield castFor(step, { ...casting, forced: [need, choices[at]![round]] });
    }
  }
}
