// What a server says when it refuses a request.
import { isContainer, type Json, type JsonObject, valueText } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { MESSAGE_FIELD, PLACE_FIELD } from '../../vocabulary/errors';
import { snakeCase } from '../../vocabulary/words';
import { inPath } from '../plan/needs';
import { isNotFound } from '../runner/status';
import type { Observation } from '../runner/types';
import { bodyText, headerOf, isRedirect } from '../send/response';
import type { HttpResponse } from '../send/types';

/** One sentence of an error. */
export interface Statement {
  readonly text: string;
  /** The field that it is about, as the server writes it: `body.tags.0`, `/data/attributes/pin`. */
  readonly place?: string;
  /** The object that holds it, with what else the format says: a code, a limit, the allowed values. */
  readonly details?: JsonObject;
}

const LONGEST_BODY = 1_000_000;
const DEEPEST = 5;

/** Django REST, Laravel, Rails and ASP.NET map each field to what is wrong with it. */
function isFieldMap(value: JsonObject): boolean {
  const isList = (each: Json): boolean => Array.isArray(each) && typeof each[0] === 'string';
  const hasField = [...value.keys()].some((key) => !/(?:error|message|detail)s?$/i.test(key));
  return hasField && [...value.values()].every(isList);
}

function placeIn(value: JsonObject, depth: number): string | undefined {
  const places = [...value].filter(
    ([key]) => PLACE_FIELD.test(key) && (depth > 0 || /^(?:field|param)/.test(key)),
  );
  // Beside a field's name, `location` says only whether it is in the body or the query.
  const place = (places.find(([key]) => key !== 'location') ?? places[0])?.[1];
  const parts = place instanceof Map ? [...place.values()] : [place].flat();
  return place == null ? undefined : parts.map((part) => valueText(part ?? '')).join('.');
}

function statementsIn(value: Json, depth = 0): Statement[] {
  if (!isContainer(value)) return typeof value === 'string' ? [{ text: value }] : [];
  if (depth > DEEPEST) return [];
  if (Array.isArray(value)) return value.flatMap((item) => statementsIn(item, depth + 1));
  const said = [...value].flatMap(([key, each]) =>
    MESSAGE_FIELD.test(key) ? statementsIn(each, depth + 1) : [],
  );
  if (said.length === 0 || isFieldMap(value)) {
    return [...value].flatMap(([key, each]) =>
      statementsIn(each, depth + 1).map((inner) => ({
        ...inner,
        place: inner.place ? `${key}.${inner.place}` : key,
      })),
    );
  }
  const place = placeIn(value, depth);
  const own = said.filter((each) => each.place === undefined && !each.details);
  if (place === undefined || own.length === 0) return said;
  const text = own.map((each) => each.text).join('; ');
  return [{ text, place, details: value }, ...said.filter((each) => !own.includes(each))];
}

export function statementsOf(response: HttpResponse): Statement[] {
  const text = response.body.length > LONGEST_BODY ? '' : bodyText(response).trim();
  const json = parseJson(text);
  const statements = json === undefined ? [] : statementsIn(json);
  if (statements.length > 0 || text.length <= 2) return statements;
  if (!text.startsWith('<')) return [{ text }];
  return [{ text: /<title[^>]*>([^<]+)/i.exec(text)?.[1] ?? text.replace(/<[^<>]*>/g, ' ') }];
}

/** Not cut short, since a credential that is cut could not be found in it. */
export function messageOf(response: HttpResponse): string {
  if (response.fault) return response.fault;
  const location = headerOf(response, 'location');
  if (isRedirect(response) && location)
    return `It redirects to ${location}, which the document does not say.`;
  const lines = statementsOf(response).map(({ place, text }) =>
    place ? `${place}: ${text}` : text,
  );
  return [...new Set(lines)].join('; ').trim() || response.statusText || '';
}

/** The status and the message, without the ids, numbers and sent values in it. */
export function causeOf({ response, sent }: Observation): string {
  const quoted = [...sent.values()].map(valueText).filter((text) => text.length > 3);
  const message = quoted
    .sort((a, b) => b.length - a.length)
    .reduce((text, value) => text.replaceAll(value, ''), messageOf(response).slice(0, 2000));
  return `${response.status} ${message.replace(/[\da-f-]*\d[\da-f-]*/gi, '')}`;
}

export function isConflict(response: HttpResponse): boolean {
  const { status = 0 } = response;
  return (
    status === 409 ||
    (status >= 400 && /already|duplicate|unique|is taken|in use/i.test(messageOf(response)))
  );
}

/** `user_name` is named by "UserName", "user name" and "username". */
export function isNamedIn(text: string, name: string): boolean {
  const words = snakeCase(name).replace(/[^a-z\d]+/g, '_?');
  const spaced = text.replace(/([a-z\d])([A-Z])/g, '$1_$2').replace(/[^A-Za-z\d]+/g, '_');
  return words !== '' && new RegExp(`(?:^|_)${words}(?:_|$)`, 'i').test(spaced);
}

/** "Realm not found", where the path has a realm. */
export function missesPathRecord({ sample, response }: Observation): boolean {
  const message = isNotFound(response) ? messageOf(response) : '';
  const nouns = /not found|not exist|not find|no such|unknown/i.test(message)
    ? inPath(sample).flatMap((need) => need.nouns)
    : [];
  return nouns.some((noun) => isNamedIn(message, noun));
}
