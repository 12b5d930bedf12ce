// The names in a request that differ from the published ones.
import { type Json, valueText } from '../../base/json';
import { subjectOf } from '../plan/needs';
import type { Field, Step } from '../plan/types';
import type { Cast } from './bind';
import type { UniqueNames } from './unique-name';

/** By value key. */
export type Names = ReadonlyMap<string, Json>;

/** Those of the body and the query, and a PUT's last parameter unless it picks what exists. */
export function namingFields({ names, needs }: Step, cast: Cast): Field[] {
  return [...names, ...needs.filter((need) => need.kind === 'naming' && !cast.has(need))];
}

/** An update that repeats the published name of its thing does not mean to rename it. */
export function keptNames(step: Step, cast: Cast): Names {
  const { names, phase } = step;
  const last = subjectOf(step);
  const thing = phase === 'create' ? undefined : last && cast.get(last)?.thing;
  return new Map(
    names.flatMap(({ key, value }) => {
      const name = thing?.fields.get(thing.aliases.get(valueText(value)) ?? '');
      return name === undefined ? [] : [[key, name] as const];
    }),
  );
}

/** Fields that were published with one name get one again. */
export function withFreshNames(kept: Names, fields: readonly Field[], maker: UniqueNames): Names {
  const names = new Map(kept);
  const byPublished = new Map<string, Json | undefined>();
  for (const field of fields.filter(({ key }) => !kept.has(key))) {
    const published = valueText(field.value);
    const name = byPublished.get(published) ?? maker.make(field);
    byPublished.set(published, name);
    if (name !== undefined) names.set(field.key, name);
  }
  return names;
}
