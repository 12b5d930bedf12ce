import { isContainer, type Json } from '../../base/json';
import type { ValueLocation } from '../types';
import type { Chosen } from './choose';
import type { Trace } from './scope';

/** Notes a parameter's value. `pointer` stands for it unless a part of it was invented. */
export function traceValue(
  trace: Trace,
  key: string,
  location: ValueLocation,
  { value, origin }: Pick<Chosen, 'value' | 'origin'>,
  pointer: string,
): void {
  const [first] = trace.invented.splice(0);
  const invented = origin === 'schema' && first !== undefined;
  trace.used.push({
    key,
    location,
    value,
    invented,
    source: invented ? 'invented' : origin,
    pointer: invented ? first.pointer : pointer,
  });
}

/** Notes each leaf of a body. `given` holds the keys that the caller has set. */
export function traceBody(
  trace: Trace,
  body: Json,
  pointer: string,
  given: readonly string[],
): void {
  const invented = new Map(
    trace.invented.splice(0).map((each) => [['body', ...each.path].join('.'), each.pointer]),
  );
  const visit = (value: Json, key: string, isGiven: boolean): void => {
    const definition = isGiven ? undefined : invented.get(key);
    const members = isContainer(value) ? [...value.entries()] : [];
    for (const [name, member] of members) {
      const inner = `${key}.${name}`;
      visit(member, inner, isGiven || given.includes(inner));
    }
    if (members.length > 0) return;
    const isInvented = definition !== undefined;
    const at = definition ?? pointer;
    trace.used.push({
      key,
      location: 'body',
      value,
      invented: isInvented,
      source: isInvented ? 'invented' : 'example',
      pointer: at,
    });
  };
  visit(body, 'body', false);
}
