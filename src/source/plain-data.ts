import { ExactNumber } from '../base/json';
import { setAside } from '../base/spellings';

/**
 * Makes what `parseText` gave plain data, in place: its exact numbers move beside it. `seen` is for
 * data that may hold cycles, which that of one text cannot.
 */
export function makePlain(holder: object, seen?: Set<object>): void {
  if (seen?.has(holder)) return;
  seen?.add(holder);
  for (const key in holder) {
    const member: unknown = holder[key as keyof object];
    if (typeof member !== 'object' || member === null) continue;
    if (member instanceof ExactNumber) setAside(holder, key, member);
    else makePlain(member, seen);
  }
}
