// The values that a need could take, the likeliest first.
import { type Json, valueText } from '../../base/json';
import type { Need, Step } from '../plan/types';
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

function ranked(step: Step, need: Need, things: Iterable<Thing>, admits: Admits): Thing[] {
  return [...new Set(things)]
    .filter((thing) => exists(thing) && admits(need, thing))
    .map((thing) => ({ thing, score: score(step, need, thing) }))
    .sort((a, b) => b.score - a.score)
    .map(({ thing }) => thing);
}

export interface Candidates {
  /** By a link, or by the resource. */
  readonly likely: Binding[];
  /** Only a field's name speaks for these. */
  readonly possible: Binding[];
}

export function candidatesFor(
  step: Step,
  need: Need,
  knowledge: Knowledge,
  admits: Admits,
): Candidates {
  const { memory } = knowledge;
  const bind = (thing: Thing, field: string | undefined): Binding[] =>
    field === undefined ? [] : [{ need, value: thing.fields.get(field)!, thing, field }];
  const sourced = linked(need, knowledge).filter(
    ({ thing }) => !thing || (exists(thing) && admits(need, thing)),
  );
  if (need.sources.some(({ isConfigured }) => isConfigured))
    return { likely: sourced, possible: [] };

  const places =
    need.prefix === undefined || need.kind === 'naming'
      ? []
      : [need.prefix, need.prefix.replace(/\/\{}$/, '')];
  const kin = ranked(
    step,
    need,
    [...need.nouns, ...places].flatMap((word) => memory.find(word)),
    admits,
  )
    .map((thing) => ({ thing, fields: keyFields(need, thing) }))
    .filter(({ fields }) => fields.length > 0)
    .slice(0, MOST_CANDIDATES);
  // The best thing's second key comes before the third thing.
  const likely = kin.flatMap(({ thing, fields }, at) => [
    ...bind(thing, fields[0]),
    ...(at === Math.min(1, kin.length - 1) ? bind(kin[0]!.thing, kin[0]!.fields[1]) : []),
  ]);
  const isTelling = !/^(?:ids?|names?|keys?|types?|values?)$/.test(need.name);
  const others = isTelling
    ? ranked(step, need, memory.find(`.${need.name}`), admits).slice(0, MOST_CANDIDATES * 3)
    : [];
  return {
    likely: [...sourced, ...likely],
    possible: others
      .flatMap((thing) => bind(thing, sameNamedField(need, thing)))
      .map(({ need, value }) => ({ need, value })),
  };
}
