// The verb of an operation's id or summary.
import { asFields } from '../base/read';
import type { Operation } from '../openapi/types';
import {
  CHANGE_VERBS,
  CREATE_VERBS,
  DELETE_VERBS,
  DISABLE_VERBS,
  READ_VERBS,
  UPDATE_VERBS,
} from '../vocabulary/actions';
import { OR_CREATE, SETTING_NOUN } from '../vocabulary/resources';
import { singular, snakeCase } from '../vocabulary/words';

const VERBS = [READ_VERBS, CREATE_VERBS, CHANGE_VERBS, DISABLE_VERBS, DELETE_VERBS];
/** A verb that comes later belongs to a clause, as in "Fields that you can update". */
const WORDS_READ = 4;

/** In lower case. "Log out" and "shut down" are one word each. */
export function wordsOf(text: string): string[] {
  return snakeCase(text.slice(0, 80))
    .replace(/(?<![a-z])(log|sign|shut)s?_(out|off|up|down)(?![a-z])/g, '$1$2')
    .split('_');
}

/** `delete`, for "Permanently delete a user", "Deletes a user" and `userDelete`. */
export function firstVerb(text: string): string | undefined {
  return wordsOf(text)
    .slice(0, WORDS_READ)
    .map((word, at) => (at === 0 && text.includes(' ') ? singular(word) : word))
    .find((word) => VERBS.some((verbs) => verbs.has(word)));
}

/** `status` may be a range: `3XX`. */
export function documents(operation: Operation, status: number | string): boolean {
  const responses = asFields(operation.definition.responses);
  return String(status) in responses || String(status).toLowerCase() in responses;
}

/**
 * Whether a POST or PUT creates a record of the noun. `isUsual` says that its place suggests so, as
 * that of a POST to a collection does. Then it does unless its words say otherwise.
 */
export function creates(operation: Operation, noun: string, isUsual: boolean): boolean {
  if (documents(operation, 201)) return true;
  const { method, summary = '', operationId = '' } = operation;
  const verbs = [firstVerb(summary), firstVerb(operationId)].filter((each) => each !== undefined);
  if (verbs.some((verb) => CREATE_VERBS.has(verb))) return true;
  if (isUsual && OR_CREATE.test(snakeCase(`${summary} ${operationId}`))) return true;
  if (!isUsual || SETTING_NOUN.test(noun)) return false;
  // Many a PUT that creates is called "set" or "update".
  if (method === 'PUT' || verbs.length === 0) return true;
  const isOtherAction = (verb: string): boolean =>
    !noun.split('_').includes(verb) &&
    (READ_VERBS.has(verb) || DELETE_VERBS.has(verb) || UPDATE_VERBS.has(verb));
  return !verbs.every(isOtherAction);
}
