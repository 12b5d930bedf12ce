import { confirmedNames } from '../../vocabulary/fields';
import { snakeCase } from '../../vocabulary/words';

/** The member that a field such as `password_confirmation` has to repeat. */
export function confirmedMember(
  name: string,
  members: ReadonlyMap<string, unknown>,
): string | undefined {
  for (const wanted of confirmedNames(name)) {
    for (const other of members.keys()) if (snakeCase(other) === wanted) return other;
  }
  return undefined;
}
