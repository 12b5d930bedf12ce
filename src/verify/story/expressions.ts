// OpenAPI's runtime expressions, as `links` use them.
import { percentDecode } from '../../base/bytes';
import { isContainer, type Json, toJson, valueText } from '../../base/json';
import { splitPointer } from '../../base/pointer';
import { headerOf } from '../send/answer';
import type { Answer } from '../send/types';
import type { Thing } from './memory';

/** What a step sent and got, the last time that the server accepted it. */
export interface Success {
  /** By value key. */
  readonly sent: ReadonlyMap<string, Json>;
  readonly answer: Answer;
  readonly body: Json | undefined;
  /** The body without its envelope. */
  readonly content: Json | undefined;
  readonly things: readonly Thing[];
}

function at(root: Json | undefined, pointer: string): Json | undefined {
  return splitPointer(pointer).reduce<Json | undefined>((value, key) => {
    if (!isContainer(value)) return undefined;
    return value instanceof Map ? value.get(key) : value[Number(key)];
  }, root);
}

function evaluateOne(
  expression: string,
  { sent, answer, body, content, things }: Success,
): Json | undefined {
  const [, side, part, rest = ''] =
    /^\$(request|response)\.(body|header|path|query)[.#]?(.*)$/s.exec(expression) ?? [];
  const pointer = percentDecode(rest) ?? rest;
  if (side === 'request')
    return sent.get([part, ...(part === 'body' ? splitPointer(pointer) : [rest])].join('.'));
  if (part === 'header') return headerOf(answer, rest.toLowerCase());
  if (part === 'body')
    return at(body, pointer) ?? at(content, pointer) ?? things[0]?.fields.get(pointer.slice(1));
  return expression === '$statusCode' ? answer.status : undefined;
}

export function evaluate(expression: unknown, success: Success): Json | undefined {
  if (typeof expression !== 'string') return toJson(expression);
  if (expression.startsWith('$')) return evaluateOne(expression, success);
  let isWhole = true;
  const text = expression.replace(/\{(\$[^{}]*)}/g, (_, inner: string) => {
    const value = evaluateOne(inner, success);
    isWhole &&= value !== undefined;
    return valueText(value ?? '');
  });
  return isWhole ? text : undefined;
}
