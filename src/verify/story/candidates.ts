// The values that a need could take, the likeliest first.
import { type Json, valueText } from '../../base/json';
import type { Need, Step } from '../plan/types';
import { documents } from './attempt';
import { evaluate, type Success } from './expressions';
import { keyFields, sameNamedField } from './key-fields';
import { type Binding, exists, type Memory, type Thing } from './memory';

export interface Knowledge {
  readonly memory: Memory;
  readonly successes: ReadonlyMap<Step, Success>;
}

/** Whether the thing may stand in the need's place, beside what is bound already. */
export type Admits = (need: Need, thing: Thing) => boolean;

const MOST_CANDIDATES = 6;

/** It came from the collection that the need picks from, or from another of that resource. */
export function isOfResource({ resource, prefix }: Need, { step, origin }: Thing): boolean {
  if (origin === 'mentioned') return false;
  return (
    (resource !== undefined && step.role?.resource === resource) ||
    step.shape === prefix ||
    `${step.shape}/{}` === prefix
  );
}

function sharedSegments(a: string, b: string): number {
  const others = b.split('/');
  const segments = a.split('/');
  const differing = segments.findIndex((segment, at) => segment !== others[at]);
  return differing < 0 ? segments.length : differing;
}

function score(step: Step, need: Need, thing: Thing): number {
  const isCreated = thing.origin === 'created';
  const parents = thing.bindings.filter((each) => each.need.location === 'path' && each.thing);
  const isUsed = ({ need: { resource } }: Binding): boolean =>
    step.needs.some((each) => each.resource === resource);
  return (
    (isOfResource(need, thing)
      ? 40
      : thing.nouns.some((noun) => need.nouns.includes(noun))
        ? 20
        : 0) +
    (isCreated ? (step.phase === 'read' ? 15 : 25) : thing.origin === 'found' ? 0 : -10) +
    (thing.aliases.has(valueText(need.value)) ? 3 : 0) +
    // In `/teams/{id}/repos/{org}/{repo}`, a repository of an organisation suits best.
    parents.reduce((sum, parent) => sum + (isUsed(parent) ? 4 : -1), 0) +
    Math.min(sharedSegments(step.shape, thing.step.shape), 8)
  );
}

/** A value that a thing of the answer holds is bound to that thing, so that it follows a rename. */
function fromSource(need: Need, value: Json, things: readonly Thing[]): Binding {
  for (const thing of things) {
    const field = [...keyFields(need, thing), ...thing.fields.keys()].find(
      (each) => valueText(thing.first.get(each) ?? null) === valueText(value),
    );
    if (field !== undefined) return { need, value, thing, field };
  }
  return { need, value };
}

function linked(need: Need, { successes }: Knowledge): Binding[] {
  const sources = need.sources.toSorted(
    (a, b) => Number(b.step.phase === 'create') - Number(a.step.phase === 'create'),
  );
  return sources.flatMap(({ step, expression }) => {
    const success = successes.get(step);
    const value = success && evaluate(expression, success);
    return value == null ? [] : fromSource(need, value, success!.things);
  });
}

/** Lazily, as the first one mostly serves. */
function* ranked(
  step: Step,
  need: Need,
  things: readonly Thing[],
  admits: Admits,
): Generator<Thing> {
  const scored = [...new Set(things)].map((thing) => ({ thing, score: score(step, need, thing) }));
  for (const { thing } of scored.sort((a, b) => b.score - a.score)) {
    if (exists(thing) && admits(need, thing)) yield thing;
  }
}

/** By a link, or by the resource. */
export function* likelyBindings(
  step: Step,
  need: Need,
  knowledge: Knowledge,
  admits: Admits,
): Generator<Binding> {
  yield* linked(need, knowledge).filter(
    ({ thing }) => !thing || (exists(thing) && admits(need, thing)),
  );
  if (need.sources.some(({ isConfigured }) => isConfigured)) return;
  const { prefix, kind, nouns } = need;
  const places =
    prefix === undefined || kind === 'naming' ? [] : [prefix, prefix.replace(/\/\{}$/, '')];
  const things = [...nouns, ...places].flatMap((word) => knowledge.memory.find(word));
  let secondKey: Binding[] = [];
  let count = 0;
  for (const thing of ranked(step, need, things, admits)) {
    const [first, second] = keyFields(need, thing)
      .slice(0, 2)
      .map((field) => ({ need, value: thing.fields.get(field)!, thing, field }));
    if (!first) continue;
    // The best thing's second key comes before the third thing.
    yield* [first, ...secondKey];
    secondKey = count === 0 && second ? [second] : [];
    if (++count === MOST_CANDIDATES) return;
  }
  yield* secondKey;
}

/** Only a field's name speaks for these. */
export function* possibleBindings(
  step: Step,
  need: Need,
  { memory }: Knowledge,
  admits: Admits,
): Generator<Binding> {
  // A PUT that does not say that it creates may only change what a list shows.
  const listed =
    need.kind === 'naming' && !documents(step, 201)
      ? memory.find(step.shape.replace(/\/\{}$/, ''))
      : [];
  for (const thing of ranked(step, need, listed, admits)) {
    const [field] = keyFields(need, thing);
    if (field !== undefined) yield { need, value: thing.fields.get(field)!, thing, field };
  }
  if (/^(?:id|name|key|type|value)s?$/.test(need.name)) return;
  for (const thing of ranked(step, need, memory.find(`.${need.name}`), admits)) {
    const field = sameNamedField(need, thing);
    if (field !== undefined) yield { need, value: thing.fields.get(field)! };
  }
}
