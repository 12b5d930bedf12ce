import { asFields, asList, type Fields, isTrue, looseText } from '../../base/read';
import type { Template } from '../shared/template';
import type { AddCaveat } from '../shared/written';

/** What one request is read with. */
export interface Scope {
  readonly template: Template;
  /** Any value as text, with its variables filled in. */
  readonly fill: (value: unknown) => string;
  /** `protocolProfileBehavior`, with what it inherits. */
  readonly behaviour: Fields;
  readonly addCaveat: AddCaveat;
}

export function enabledEntries(list: unknown): Fields[] {
  return asList(list)
    .map(asFields)
    .filter(({ disabled, key, value, src }) => {
      const isBlank = looseText(key) === '' && looseText(value ?? src) === '';
      return !isTrue(disabled) && !isBlank;
    });
}
