// Where each id came from, as `links` on the response that gave it.
import { type Json, type JsonObject, valueText } from '../../base/json';
import { asFields } from '../../base/read';
import { isSwagger2 } from '../../openapi/document';
import { localReference } from '../../openapi/load/files';
import {
  linkedValues,
  LOCATION,
  mayLeadTo,
  namesKey,
  parseExpression,
} from '../../resources/links';
import { jsonAt, toJsonPath } from '../../workflow/values';
import { joinPointer } from '../../base/pointer';
import type { Step } from '../plan/types';
import type { Observation, Origin } from '../runner/types';
import { headerOf, lastSegmentOf } from '../send/response';
import { documentedResponse } from '../send/documented';
import { type Action, nested, targetIn } from './actions';
import { isId } from './shape';
import type { Saving } from './types';

/** The value with this key in the target's request comes from the source's exchange. */
export interface Link {
  readonly source: Step;
  readonly target: Step;
  readonly key: string;
  readonly expression: string;
}

/**
 * The expression for a link. None if it would not hold on another server, as a position in a list
 * would not.
 */
function lastingExpression(
  { observation, expression, isCreated }: Origin & { kind: 'response' },
  value: Json,
): string | undefined {
  if (expression === undefined) {
    const last = lastSegmentOf(headerOf(observation.response, 'location') ?? '');
    return last === valueText(value) ? LOCATION : undefined;
  }
  const parsed = parseExpression(expression);
  const path = parsed?.of === 'body' ? parsed.path : [];
  const positions = path.filter((key) => /^\d{1,3}$/.test(key));
  const isListed = isCreated && !observation.isOnCreated && positions.some((key) => key !== '0');
  return isListed || path.some((key) => isId(key) && !positions.includes(key))
    ? undefined
    : expression;
}

/** The ids of an accepted request that its published sample cannot know. */
export function linksInto({ step: target, origins, sent }: Observation, saving: Saving): Link[] {
  return [...origins].flatMap(([key, origin]) => {
    const value = sent.get(key);
    if (origin.kind !== 'response' || value === undefined) return [];
    const source = origin.observation.step;
    const published = target.fields.find((field) => field.key === key);
    const isRight =
      published && valueText(saving.cleaner.clean(value, target)) === valueText(published.value);
    // No link is needed if the sample has the right value already. Outside the path, a record that
    // must be created first still gets one.
    const isKnown =
      isRight && typeof value === 'string' && (published.location === 'path' || !origin.isCreated);
    const expression = lastingExpression(origin, value);
    if (!expression || isKnown || source.name === target.name) return [];
    const isWritten = linkedValues(saving.written(source)).some(
      (link) => mayLeadTo(link, target.operation) && namesKey(link.name, key),
    );
    return isWritten ? [] : { source, target, key, expression };
  });
}

function linksKey({ scope }: Step): string {
  return isSwagger2(scope.doc) ? 'x-links' : 'links';
}

/** The links of a saved action that still lead to an operation. */
export function savedLinks(source: Step, { update }: Action, steps: readonly Step[]): Link[] {
  const links = jsonAt(update, [linksKey(source)]);
  const leaves = (value: Json | undefined, key: string): [string, Json][] => {
    if (value == null) return [];
    if (typeof value !== 'object' || !('entries' in value)) return [[key, value]];
    return [...value.entries()].flatMap(([name, each]) =>
      leaves(each, key ? `${key}.${name}` : `${name}`),
    );
  };
  return [...(links instanceof Map ? links.values() : [])].flatMap((link) => {
    const [id, reference] = ['operationId', 'operationRef'].map((key) => jsonAt(link, [key]));
    const target = steps.find(({ operation }) =>
      id ? operation.operationId === id : localReference(operation.pointer) === reference,
    );
    const passed = [
      ...leaves(jsonAt(link, ['parameters']), ''),
      ...leaves(jsonAt(link, ['requestBody']), 'body'),
    ];
    return target
      ? passed.map(([key, expression]) => ({
          source,
          target,
          key,
          expression: valueText(expression),
        }))
      : [];
  });
}

/** Whether the source's response, if there was one, still has the value. An empty list proves nothing. */
export function stillHolds({ expression }: Link, observation: Observation | undefined): boolean {
  const parsed = parseExpression(expression);
  if (!observation || parsed?.of !== 'body') return true;
  const path = toJsonPath(joinPointer(parsed.path));
  const isList = (_: unknown, index: number): boolean =>
    Array.isArray(jsonAt(observation.json, path.slice(0, index)));
  const position = path.findIndex(isList);
  const hasItem =
    position < 0 || jsonAt(observation.json, path.slice(0, position + 1)) !== undefined;
  return !hasItem || jsonAt(observation.json, path) !== undefined;
}

/** `body.labels.0` becomes `{ labels: [expression] }`. */
function withMember(
  holder: Json | undefined,
  [key, ...rest]: readonly string[],
  expression: string,
): Json {
  if (key === undefined) return expression;
  if (/^\d{1,3}$/.test(key) && !(holder instanceof Map)) {
    const list = Array.isArray(holder) ? holder : [];
    list[Number(key)] = withMember(list[Number(key)], rest, expression);
    return Array.from(list, (item) => item ?? null);
  }
  const members: JsonObject = holder instanceof Map ? holder : new Map();
  return members.set(key, withMember(members.get(key), rest, expression));
}

/** `status` is the one that the source has responded with. */
export function linksAction(
  source: Step,
  status: number,
  links: readonly Link[],
  saving: Saving,
): Action | undefined {
  const written = saving.written(source);
  const responses = Object.keys(asFields(written.operation.definition.responses));
  const response = [status, ...responses.filter((key) => key.startsWith('2')).map(Number)]
    .map((each) => documentedResponse(written, each))
    .find(Boolean);
  if (!response || links.length === 0) return undefined;
  const taken = asFields(response.node[linksKey(source)]);
  const named = new Map<string, JsonObject>();
  const order = (link: Link): string => `${link.target.operation.pointer} ${link.key}`;
  for (const { target, key, expression } of links.toSorted((a, b) =>
    order(a) < order(b) ? -1 : 1,
  )) {
    const { operationId, pointer } = target.operation;
    let name = (operationId ?? target.name).replace(/[^\w.-]+/g, '_').replace(/_$/, '');
    const head: [string, Json] = operationId
      ? ['operationId', operationId]
      : ['operationRef', localReference(pointer)];
    while (
      Object.hasOwn(taken, name) ||
      (named.has(name) && named.get(name)!.get(head[0]) !== head[1])
    )
      name += '_';
    const link = named.get(name) ?? new Map([head]);
    const [location, ...path] = key.split('.');
    if (location === 'body')
      link.set('requestBody', withMember(link.get('requestBody'), path, expression));
    else
      link.set(
        'parameters',
        ((link.get('parameters') as JsonObject) ?? new Map()).set(key, expression),
      );
    named.set(name, link);
  }
  const target = targetIn(source.operation, ['responses', response.key]);
  return { id: `links ${source.name}`, target, update: nested([linksKey(source)], named) };
}
