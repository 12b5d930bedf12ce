import { operationName } from '../openapi/operations';
import type { Operation } from '../openapi/types';
import { capitalised, snakeCase } from '../vocabulary/words';

const LONGEST_SENTENCE = 76;

/** For a step's comment: the first sentence of its own description, or else its operation's name. */
export function titleOf(operation: Operation, description = ''): string {
  const { summary = '', operationId = '' } = operation;
  const sentence = description
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/\.(?: [A-Z].*)?$/, '');
  if (sentence && sentence.length <= LONGEST_SENTENCE) return sentence;
  const fromId = /^[a-z]+(?:[A-Z_-]\w*)?$/.test(operationId) ? snakeCase(operationId) : '';
  const title = summary.replace(/\s+/g, ' ').trim() || capitalised(fromId.replaceAll('_', ' '));
  return title || operationName(operation);
}
