// What a server says when it refuses a request.
import { isContainer, type Json, valueText } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { bodyText, headerOf, isRedirect } from '../send/answer';
import type { Answer } from '../send/types';

const SAYS =
  /^(?:.*(?:message|msg|detail|description|reason|error|violation|problem)s?|title|cause|issues|invalid.?params)$/i;
const PLACES =
  /^(?:loc|field|param|parameter|path|pointer|property|name|source|(?:property|instance)_?path)$/i;
const LONGEST_READ = 20_000;

function sentences(value: Json, depth = 0): string[] {
  if (!isContainer(value)) return typeof value === 'string' ? [value] : [];
  if (depth > 4) return [];
  if (Array.isArray(value)) return value.flatMap((item) => sentences(item, depth + 1));
  const members = [...value];
  const said = members
    .filter(([key]) => SAYS.test(key))
    .flatMap(([, each]) => sentences(each, depth + 1));
  // A map from fields to what is wrong with each.
  const isFieldMap =
    members.length > 1 &&
    members.every(([, each]) => Array.isArray(each) && typeof each[0] === 'string');
  if (said.length === 0 || (isFieldMap && depth === 0)) {
    return members.flatMap(([key, each]) =>
      sentences(each, depth + 1).map((text) => `${key}: ${text}`),
    );
  }
  const place = members.find(
    ([key]) => PLACES.test(key) && (depth > 0 || /^(?:field|param)/.test(key)),
  )?.[1];
  const parts = place instanceof Map ? [...place.values()] : [place].flat();
  const name = place == null ? '' : parts.map((part) => valueText(part ?? '')).join('.');
  return name ? [`${name}: ${said.join('; ')}`] : said;
}

/** Not cut short, since a credential that is cut could not be found in it. */
export function messageOf(answer: Answer): string {
  if (answer.fault) return answer.fault;
  const location = headerOf(answer, 'location');
  if (isRedirect(answer) && location)
    return `It redirects to ${location}, which the document does not say.`;
  const text = answer.body.length > LONGEST_READ * 50 ? '' : bodyText(answer).trim();
  const json = parseJson(text);
  const page = text.startsWith('<')
    ? (/<title[^>]*>([^<]+)/i.exec(text)?.[1] ?? text.replace(/<[^<>]*>/g, ' '))
    : text;
  const said =
    json === undefined
      ? page
      : [...new Set(sentences(json))].join('; ') || (text.length > 2 ? text : '');
  return said.trim() || answer.statusText || '';
}

export function isConflict(answer: Answer): boolean {
  const { status = 0 } = answer;
  return (
    status === 409 ||
    (status >= 400 && /already|duplicate|unique|is taken|in use/i.test(messageOf(answer)))
  );
}
