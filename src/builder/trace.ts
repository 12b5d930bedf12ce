// Notes the values of a request with their origins, for `doctor`, `verify` and the page.
import { isContainer, type Json } from '../base/json';
import type { ValueLocation } from '../openapi/types';
import type { Found, Note, ValueOrigin } from '../values';
import { keysOf } from '../values/sample/site';
import type { Chosen } from './choose';
import type { UsedValue } from './types';

interface Origin extends Pick<Found, 'source' | 'from' | 'isGuess'> {
  readonly pointer: string;
}

const ORIGINS: Readonly<Record<ValueOrigin, string>> = {
  caller: 'from your options',
  example: 'from its example',
  sample: "from the operation's curl sample",
  resource: 'from an example of the same resource',
  description: 'from its description',
  schema: 'from its schema',
  invented: 'invented',
};

export function describeSource(source: ValueOrigin): string {
  return ORIGINS[source];
}

function originOf({ found: { source, from, isGuess }, pointer }: Note): Origin {
  return { source, from, isGuess, pointer };
}

function used(key: string, location: ValueLocation, value: Json, origin: Origin): UsedValue {
  const { source, from, pointer, isGuess } = origin;
  const invented = source === 'invented';
  // An invented key is shared, so its example belongs where that is looked for first.
  if (invented)
    return {
      key,
      location,
      value,
      invented,
      source,
      pointer: from ?? pointer,
      ...(isGuess && { isGuess }),
    };
  return { key, location, value, invented, source, pointer, ...(from !== undefined && { from }) };
}

/** `pointer` stands for the parameter unless a part of its value was invented. */
export function usedParameter(
  key: string,
  location: ValueLocation,
  chosen: Chosen,
  pointer: string,
): UsedValue {
  const { value, origin, notes = [] } = chosen;
  const invented = notes.find(({ found }) => found.source === 'invented');
  const { source = origin, from } = notes.at(-1)?.found ?? {};
  return used(key, location, value, invented ? originOf(invented) : { source, from, pointer });
}

/** Each leaf of a body, or of the member at `root`. `given` holds the keys that the caller has set. */
export function usedLeaves(
  chosen: Chosen,
  pointer: string,
  given: readonly string[],
  root = 'body',
): UsedValue[] {
  const { value: body, origin: source, holder, notes = [] } = chosen;
  const origins = new Map(
    notes.map((note) => [[root, ...keysOf(note.site)].join('.'), originOf(note)]),
  );
  if (holder) origins.delete(root);
  const leaves = (value: Json, key: string, outer: Origin): UsedValue[] => {
    const isGiven = outer.source === 'caller' || given.includes(key);
    const origin: Origin = isGiven ? { source: 'caller', pointer } : (origins.get(key) ?? outer);
    const members = isContainer(value) ? [...value.entries()] : [];
    if (members.length === 0) return [used(key, 'body', value, origin)];
    return members.flatMap(([name, member]) => leaves(member, `${key}.${name}`, origin));
  };
  return leaves(body, root, { source, pointer });
}
