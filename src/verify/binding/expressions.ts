// OpenAPI's runtime expressions, as `links` use them: their values, and the one that gives a value.
import { isContainer, type Json, toJson, valueText } from '../../base/json';
import { bodyExpression, foldKey, parseExpression } from '../../resources/links';
import { snakeCase } from '../../vocabulary/words';
import { jsonAt } from '../../workflow/values';
import { LOCATION_FIELD } from '../records/key-fields';
import { contentOf } from '../records/learn';
import type { BoundValue } from '../records/record';
import type { Observation, Origin } from '../runner/types';
import { headerOf } from '../send/response';

function evaluateOne(text: string, observation: Observation): Json | undefined {
  const { sent, response, json, records, step } = observation;
  const expression = parseExpression(text);
  if (!expression)
    return text === '$statusCode'
      ? response.status
      : text === '$method'
        ? step.operation.method
        : undefined;
  if (expression.of === 'header') return headerOf(response, expression.name.toLowerCase());
  if (expression.of === 'body') {
    const { path } = expression;
    return (
      jsonAt(json, path) ??
      jsonAt(contentOf(observation), path) ??
      records[0]?.fields.get(path.join('/'))
    );
  }
  return [...sent].find(([key]) => foldKey(key) === foldKey(expression.key))?.[1];
}

export function evaluate(expression: unknown, observation: Observation): Json | undefined {
  if (typeof expression !== 'string') return toJson(expression);
  // A link cannot name a part of an address, so `Location` stands for the key in it.
  const located = observation.records[0]?.fields.get(LOCATION_FIELD);
  if (located !== undefined && /^\$response\.header\.location$/i.test(expression)) return located;
  if (expression.startsWith('$')) return evaluateOne(expression, observation);
  let isWhole = true;
  const text = expression.replace(/\{(\$[^{}]*)}/g, (_, inner: string) => {
    const value = evaluateOne(inner, observation);
    isWhole &&= value !== undefined;
    return valueText(value ?? '');
  });
  return isWhole ? text : undefined;
}

/** The path to the least nested place that holds the text, under that name if one is given. */
function pathTo(root: Json, text: string, name?: string): string[] | undefined {
  const queue: [Json, string[]][] = [[root, []]];
  for (const [value, path] of queue) {
    if (isContainer(value)) {
      for (const [key, member] of value.entries()) queue.push([member, [...path, String(key)]]);
    } else if (valueText(value) === text && (!name || snakeCase(path.at(-1) ?? '') === name)) {
      return path;
    }
  }
  return undefined;
}

function expressionIn(
  { json, sent }: Observation,
  text: string,
  name?: string,
): string | undefined {
  const path = json === undefined ? undefined : (pathTo(json, text, name) ?? pathTo(json, text));
  if (path) return bodyExpression(path);
  const [key] = [...sent].find(([, value]) => valueText(value) === text) ?? [];
  if (!key?.startsWith('body')) return key && `$request.${key}`;
  return bodyExpression(key.split('.').slice(1)).replace('$response', '$request');
}

/** Where a bound value came from. */
export function originOf({ value, record, field, source }: BoundValue): Origin {
  const [first] = record?.seenIn ?? [source];
  if (!first) return { kind: 'given' };
  const text = valueText(record?.first.get(field!) ?? value);
  const isCreated = record ? record.origin === 'created' : first.isOnCreated;
  // A later read of a created record shows its key too, but no sample could start from there.
  for (const observation of record && !isCreated ? record.seenIn : [first]) {
    const expression = expressionIn(observation, text, field);
    if (expression) return { kind: 'response', observation, expression, isCreated };
  }
  return { kind: 'response', observation: first, isCreated };
}
