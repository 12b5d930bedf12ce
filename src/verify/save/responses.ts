// A real response as the example of its operation.
import {
  isContainer,
  type Json,
  mapLeaves,
  someJson,
  stringifyJson,
  valueText,
} from '../../base/json';
import { publicPart } from '../../builder/hidden';
import { isSwagger2 } from '../../openapi/document';
import { JSON_TYPE } from '../../request/media-type';
import { flattenSchema } from '../../schema';
import { ERROR_BODY_FIELD } from '../../vocabulary/errors';
import { jsonAt } from '../../workflow/values';
import type { Observation } from '../runner/types';
import { headerOf, isSuccess } from '../send/response';
import { documentedResponse } from '../send/documented';
import { type Action, nested, targetIn } from './actions';
import { hasSameShape, isId } from './shape';
import type { Saving } from './types';

const MOST_RECORDS = 2;
const MOST_VALUES = 5;
const LONGEST_TEXT = 1000;
const LARGEST_EXAMPLE = 20_000;

function isEmpty(value: Json | undefined): boolean {
  return isContainer(value) ? [...value.values()].every(isEmpty) : !value;
}

/** `{ "errors": […], "data": null }` or `{ "ok": false, "error": "…" }`, under a 200. */
export function reportsOnlyErrors(json: Json | undefined): boolean {
  if (Array.isArray(json)) return json.length > 0 && json.every(reportsOnlyErrors);
  if (!(json instanceof Map)) return false;
  const says = ([key, value]: [string, Json]): boolean =>
    (/^error(?:s|_?(?:message|code))?$/i.test(key) && !isEmpty(value)) ||
    (/^(?:ok|success)$/i.test(key) && value === false) ||
    (key === 'status' && /^(?:error|fail)$/i.test(valueText(value)) && !json.has('id'));
  return (
    [...json].some(says) &&
    [...json].every(([key, value]) => ERROR_BODY_FIELD.test(key) || isEmpty(value))
  );
}

function shortened(value: Json): Json {
  return typeof value === 'string' && value.length > LONGEST_TEXT
    ? `${[...value].slice(0, 200).join('')}…`
    : value;
}

function trimmed(value: Json, records: number): Json {
  if (Array.isArray(value))
    return value
      .slice(0, value.some(isContainer) ? records : MOST_VALUES)
      .map((item) => trimmed(item, records));
  if (!(value instanceof Map)) return value;
  const members = [...value];
  const kept = members.every(([key]) => isId(key)) ? members.slice(0, records) : members;
  return new Map(kept.map(([key, member]) => [key, trimmed(member, records)]));
}

/** Whether the response repeats a value of the request that the old example lacks. */
function isOfOtherRequest(old: Json, fresh: Json, { sent, origins }: Observation): boolean {
  const holds = (json: Json, name: string, text: Json): boolean =>
    someJson(json, (node, key) => key === name && node === text);
  return [...sent].some(([key, value]) => {
    const name = key.split('.').at(-1)!;
    const kind = origins.get(key)?.kind ?? 'schema';
    const isPlain =
      key.startsWith('body.') &&
      typeof value === 'string' &&
      (kind === 'schema' || kind === 'error');
    return isPlain && holds(fresh, name, value) && !holds(old, name, value);
  });
}

/**
 * The action for the response, or `null` where the document has its own example. `old` stays while
 * only ids and times differ.
 */
export function responseAction(
  observation: Observation,
  old: Action | undefined,
  saving: Saving,
): Action | null | undefined {
  const { step, response, json } = observation;
  const written = saving.written(step);
  const { doc, resolver } = written;
  const documented = documentedResponse(
    written,
    response.status!,
    headerOf(response, 'content-type'),
  );
  if (!documented || json === undefined || !isSuccess(response) || reportsOnlyErrors(json))
    return undefined;
  if (!documented.json && documented.mediaTypes.length > 0) return undefined;
  const { node = {}, pointer = '', mediaType = JSON_TYPE } = documented.json ?? {};
  const schema = { schema: node.schema, pointer: `${pointer}/schema` };
  const { keywords } = flattenSchema(schema.schema ?? {}, schema.pointer, resolver);
  if ((node.example ?? node.examples ?? keywords.example ?? keywords.examples) !== undefined)
    return null;

  const real = saving.ownData ? saving.ownData.of(observation, schema) : json;
  if (real === undefined) return undefined;
  // Secrets are found before a long text is cut, since half of one would not be.
  const whole = publicPart(
    step.scope,
    saving.cleaner.clean(trimmed(real, MOST_RECORDS), step),
    schema,
  );
  const fresh = [MOST_RECORDS, 1]
    .map((records) => mapLeaves(trimmed(whole, records), shortened))
    .find((each) => stringifyJson(each).length <= LARGEST_EXAMPLE);
  if (fresh === undefined) return undefined;
  const keys = isSwagger2(doc)
    ? ['examples', mediaType.includes('*') ? JSON_TYPE : mediaType]
    : ['content', mediaType, 'example'];
  const target = targetIn(step.operation, ['responses', documented.key]);
  const before = old?.target === target ? jsonAt(old.update, keys) : undefined;
  const isTrue =
    before !== undefined &&
    [fresh, real].some((each) => hasSameShape(before, each, schema, resolver)) &&
    !isOfOtherRequest(before, fresh, observation);
  return isTrue ? old : { id: `response ${step.name}`, target, update: nested(keys, fresh) };
}
