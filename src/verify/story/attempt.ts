import { type Json, valueText } from '../../base/json';
import type { Edits, Step } from '../plan/types';
import { isRedirect, isSuccess } from '../send/answer';
import type { Answer } from '../send/types';
import { asFields } from '../../base/read';
import type { Cast } from './bind';
import { currentValue } from './memory';

/** All that one request changes in the published sample. */
export interface Draft {
  readonly cast: Cast;
  /** By value key, the names that had to be made unique. */
  readonly names: ReadonlyMap<string, Json>;
}

export interface Attempt extends Draft {
  readonly step: Step;
  readonly edits: Edits;
  readonly answer: Answer;
}

export function editsOf({ cast, names }: Draft): Edits {
  const values = new Map<string, Json>();
  for (const [need, binding] of cast) {
    const value = currentValue(binding);
    const isText =
      need.schema.type === 'string' ||
      (need.schema.type === undefined && typeof need.value === 'string');
    if (valueText(value) !== valueText(need.value))
      values.set(need.key, isText ? valueText(value) : value);
  }
  for (const [key, name] of names) values.set(key, name);
  return { values, omit: [] };
}

/** Equal for requests that are the same but for their fresh names. */
export function signatureOf(cast: Cast): string {
  return valueText(new Map(editsOf({ cast, names: new Map() }).values));
}

/** By value key, all that a request held. */
export function sentValues({ step, edits }: Attempt): Map<string, Json> {
  return new Map([...step.fields.map(({ key, value }) => [key, value] as const), ...edits.values]);
}

export function documents({ operation }: Step, status: number | string): boolean {
  return Object.keys(asFields(operation.definition.responses)).some(
    (each) => each.toUpperCase() === String(status),
  );
}

export function passes(step: Step, answer: Answer): boolean {
  const { status, fault } = answer;
  if (status === undefined || fault !== undefined) return false;
  if (step.expected) return step.expected.includes(status);
  return (
    isSuccess(answer) || (isRedirect(answer) && (documents(step, status) || documents(step, '3XX')))
  );
}

/** The server has done what was asked, whatever became of the snippet. */
export function isAccepted(step: Step, answer: Answer): boolean {
  return (
    isSuccess(answer) || (isRedirect(answer) && (passes(step, answer) || answer.status === 303))
  );
}
