import { isContainer, type Json } from '../base/json';
import type { Evidence, ValueOrigin } from '../values';
import type { UsedValue } from './types';
import type { ValueLocation } from '../openapi/types';
import type { Chosen } from './choose';
import type { Trace } from './scope';

/** What is known of a value before any part of it is looked at. */
type Whence = Omit<Evidence, 'value'> & { readonly pointer: string };

const SOURCES: Readonly<Record<ValueOrigin, string>> = {
  caller: 'from your options',
  example: 'from its example',
  sample: "from the operation's curl sample",
  resource: 'from an example of the same resource',
  description: 'from its description',
  schema: 'from its schema',
  invented: 'invented',
};

export function describeSource(source: ValueOrigin): string {
  return SOURCES[source];
}

function used(key: string, location: ValueLocation, value: Json, whence: Whence): UsedValue {
  const { source, from, pointer } = whence;
  const invented = source === 'invented';
  // An invented key is shared, so its example belongs where the story looks first.
  if (invented) return { key, location, value, invented, source, pointer: from ?? pointer };
  return { key, location, value, invented, source, pointer, ...(from !== undefined && { from }) };
}

/** Notes a parameter's value. `pointer` stands for it unless a part of it was invented. */
export function traceValue(
  trace: Trace,
  key: string,
  location: ValueLocation,
  { value, origin }: Pick<Chosen, 'value' | 'origin'>,
  pointer: string,
): void {
  const noted = trace.noted.splice(0);
  const invented = noted.find(({ source }) => source === 'invented');
  const { source = origin, from } = noted[0] ?? {};
  trace.used.push(used(key, location, value, invented ?? { source, from, pointer }));
}

/** Notes each leaf of a body. `given` holds the keys that the caller has set. */
export function traceBody(
  trace: Trace,
  { value: body, origin }: Pick<Chosen, 'value' | 'origin'>,
  pointer: string,
  given: readonly string[],
): void {
  const noted = new Map(
    trace.noted.splice(0).map((each) => [['body', ...each.path].join('.'), each]),
  );
  const visit = (value: Json, key: string, outer: Whence): void => {
    const isGiven = outer.source === 'caller' || given.includes(key);
    const whence: Whence = isGiven ? { source: 'caller', pointer } : (noted.get(key) ?? outer);
    const members = isContainer(value) ? [...value.entries()] : [];
    for (const [name, member] of members) visit(member, `${key}.${name}`, whence);
    if (members.length === 0) trace.used.push(used(key, 'body', value, whence));
  };
  trace.body = body;
  visit(body, 'body', { source: origin, pointer });
}
