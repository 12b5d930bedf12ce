// Whether the response of a list shows all records, or may be only a page or a selection of them.
import { isContainer, type Json, valueText } from '../../base/json';
import { listParameters } from '../../openapi/parameters';
import * as words from '../../vocabulary/paging';
import { POINTS_BACK, POINTS_ON } from '../../vocabulary/records';
import { snakeCase } from '../../vocabulary/words';
import type { Step } from '../plan/types';
import { bodyJson, headerOf } from '../send/response';
import type { HttpResponse } from '../send/types';

/** A list of this length may have been cut without a word. */
const SMALLEST_PAGE = 10;
const POSITIONS = [
  ...words.CURSOR_PARAMETERS,
  ...words.OFFSET_PARAMETERS,
  ...words.VAGUE_OFFSET_PARAMETERS,
  ...words.PAGE_PARAMETERS,
];

export function isBlank(value: Json | undefined): boolean {
  return !value || valueText(value) === '0';
}

export function pointsOn(name: string): boolean {
  return POINTS_ON.test(name) && !POINTS_BACK.test(name);
}

/** The members outside any list, with their paths. */
export function membersOf(
  json: Json | undefined,
  path: readonly string[] = [],
): [string[], Json][] {
  if (!(json instanceof Map)) return json === undefined ? [] : [[[...path], json]];
  return [...json].flatMap(([key, member]) => membersOf(member, [...path, key]));
}

export function nextLink(response: HttpResponse): string | undefined {
  return new RegExp(words.NEXT_LINK).exec(headerOf(response, 'link') ?? '')?.[1];
}

/** The parameters of a list's sample that may hide records. */
export function selectors({ fields }: Step): Step['fields'] {
  return fields.filter(({ location, isGiven }) => location === 'query' && !isGiven);
}

/** `length` is the number of its items. The optional `selectors` were left out. */
export function isWholeList(lister: Step, response: HttpResponse, length: number): boolean {
  const isFilter = ({ name, isRequired }: Step['fields'][number]): boolean =>
    isRequired && !words.SIZE_PARAMETER.test(name) && !/version$/.test(name);
  if (selectors(lister).some(isFilter) || nextLink(response) || response.status === 206)
    return false;
  const facts = [
    ...membersOf(bodyJson(response)).filter(([, value]) => !isContainer(value)),
    ...Object.keys(response.headers)
      .filter((name) => /total|next|cursor|continu|more/.test(name))
      .map((name): [string[], Json] => [[name.replace(/^x-/, '')], headerOf(response, name) ?? '']),
  ];
  const valuesOf = (test: (name: string, last: string) => boolean): Json[] =>
    facts
      .filter(([path]) => test(snakeCase(path.join('_')), snakeCase(path.at(-1) ?? '')))
      .map(([, value]) => value);
  const pointers = valuesOf((name, last) => pointsOn(name) || words.MORE_FIELDS.includes(last));
  const totals = valuesOf((_, last) => words.TOTAL_FIELDS.includes(last)).map(valueText);
  const counts = valuesOf((_, last) => last === 'count').map(valueText);
  const isMore = (value: Json): boolean => !isBlank(value) && value !== 'false';
  if (pointers.some(isMore) || [...totals, ...counts].some((each) => Number(each) > length))
    return false;
  if (length === 0 || pointers.length > 0 || totals.includes(String(length))) return true;
  const isPaging = (name: string): boolean =>
    POSITIONS.includes(name) || words.SIZE_PARAMETER.test(name);
  const names = [
    ...listParameters(lister.scope).map(({ name }) => name),
    ...facts.map(([path]) => path.at(-1) ?? ''),
  ].map(snakeCase);
  return length < SMALLEST_PAGE && !names.some((name) => name !== 'count' && isPaging(name));
}
