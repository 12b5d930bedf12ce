// What an operation does on the server, by its method and by the verbs in its path, id and summary.
import type { Operation } from '../openapi/types';
import {
  ALSO_NOUNS,
  CHANGE_VERBS,
  DELETE_VERBS,
  DISABLE_VERBS,
  LOGIN,
  LOGIN_FIELD,
  LOGOUT,
  READ_VERBS,
  REPORT_NOUNS,
  SEARCH_VERBS,
  SESSION_NOUN,
  SIGN_UP,
  USER_NOUN,
  VERB_PARAMETER,
} from '../vocabulary/actions';
import { singular, snakeCase } from '../vocabulary/words';
import { segmentWords, shapeOf } from './names';
import type { Effect, Input, OperationNode, Role } from './types';
import { firstVerb, wordsOf } from './verbs';

export function isSafeMethod(method: string): boolean {
  return /^(?:GET|HEAD|OPTIONS|TRACE|QUERY)$/.test(method);
}

/** The verb of "Merge the branch" or "This endpoint permanently removes all logs". */
const ORDER = /^(?:this \w+ )?(?:will )?(?:\w+ly )?(\w+) (?:an?|the|all|this|your) /;

function effectOfVerb(word = ''): Effect | undefined {
  if (DELETE_VERBS.has(word)) return 'delete';
  if (DISABLE_VERBS.has(word)) return 'disable';
  return CHANGE_VERBS.has(word) ? 'update' : undefined;
}

/**
 * The changing verbs in a name: `delete` in `user-delete`, but none in `get-delete-status`. Where
 * the operation says that it reads, none in `delete-status` either.
 */
function verbsIn(name: string, saysRead: boolean): string[] {
  const words = wordsOf(name);
  const isReport = saysRead && words.length > 1 && REPORT_NOUNS.has(singular(words.at(-1)!));
  return isReport || READ_VERBS.has(words[0]!) ? [] : words.filter(effectOfVerb);
}

/** What stands for the verb in `?action=delete`, whether the path or a parameter has it. */
function verbValues({ path }: Operation, inputs: readonly Input[]): string[] {
  const written = Array.from(path.matchAll(/[?&#](?:(\w+)=)?([^&#=]*)/g), (match) => ({
    name: snakeCase(match[1] ?? 'action'),
    stated: match[2],
  }));
  return [...written, ...inputs].flatMap(({ name, stated }) =>
    VERB_PARAMETER.test(name) ? (stated ?? []) : [],
  );
}

/**
 * A doubtful GET counts as a change: skipping a read only loses a test, while sending a change
 * loses data.
 */
function effectOfGet(
  operation: Operation,
  inputs: readonly Input[],
  siblings: readonly Operation[],
): Effect {
  const { path, operationId = '', summary = '' } = operation;
  const [inId, inSummary] = [firstVerb(operationId), firstVerb(summary)];
  // A GET beside a PUT or a DELETE reads the state that those change.
  const saysRead =
    wordsOf(operationId).some((word) => READ_VERBS.has(word)) ||
    READ_VERBS.has(inSummary ?? '') ||
    (siblings.some(({ method }) => !isSafeMethod(method)) && !effectOfVerb(inSummary));
  const names = [...verbValues(operation, inputs), ...segmentWords(path).reverse()];
  const verbs = [
    ...names.flatMap((name) => verbsIn(name, saysRead)),
    ...verbsIn(operationId, saysRead).filter((word) => word === inId),
    inSummary ?? '',
  ].filter((word) => !(saysRead && ALSO_NOUNS.has(word)));
  // A summary such as "Merge the branch" is an imperative, whatever the operation's id says.
  const [, order] = ORDER.exec(summary.toLowerCase()) ?? [];
  if (order) verbs.push(singular(order));
  return verbs.map(effectOfVerb).find(Boolean) ?? 'read';
}

/** `siblings` are the operations of the same path. */
export function effectOf(
  operation: Operation,
  role: Role | undefined,
  inputs: readonly Input[],
  siblings: readonly Operation[],
): Effect {
  const { method, path } = operation;
  if (isSafeMethod(method)) {
    if (role && role.action !== 'list' && role.action !== 'read') return role.action;
    return method === 'OPTIONS' ? 'read' : effectOfGet(operation, inputs, siblings);
  }
  if (role?.action === 'read' || role?.action === 'list') return 'read';
  if (method === 'DELETE' || role?.action === 'delete') return 'delete';
  if (role?.action === 'create') return 'create';
  const last = segmentWords(path).at(-1) ?? '';
  const endsInWord = !shapeOf(path).endsWith('}');
  const said = wordsOf(last).map((word) => effectOfVerb(word === 'blocks' ? 'block' : word));
  if (endsInWord && said.includes('delete')) return 'delete';
  if (endsInWord && method === 'POST' && SEARCH_VERBS.has(last)) return 'read';
  return !role && said.includes('disable') ? 'disable' : 'update';
}

/** Whether it starts or ends a session, or opens an account. */
export function sessionOf(
  operation: Operation,
  inputs: readonly Pick<Input, 'name'>[],
): OperationNode['session'] {
  const { method, path, operationId = '', definition } = operation;
  const segments = segmentWords(path);
  const last = shapeOf(path).endsWith('}') ? '' : (segments.at(-1) ?? '');
  const says = (words: RegExp): boolean => words.test(last) || words.test(snakeCase(operationId));
  const endsSession = method === 'DELETE' && /^(?:login|session|auth|token)$/.test(last);
  if (says(LOGOUT) || endsSession) return 'logout';
  const takesSecret = inputs.some(({ name }) => LOGIN_FIELD.test(name));
  if (method !== 'POST')
    return method === 'GET' && takesSecret && says(LOGIN) ? 'login' : undefined;
  const isOpen = Array.isArray(definition.security) && definition.security.length === 0;
  if (takesSecret && (says(SIGN_UP) || (isOpen && USER_NOUN.test(last)))) return 'signup';
  if (says(/^(?:log_?[io]n|sign_?in|authenticate)$/)) return 'login';
  return takesSecret && (says(LOGIN) || SESSION_NOUN.test(last)) ? 'login' : undefined;
}
