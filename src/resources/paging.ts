// How a list is paged, by the names and schemas of its parameters and of its response.
import { asNumber, asText } from '../base/read';
import { listParameters, type OperationReader, valueKey } from '../openapi/parameters';
import * as words from '../vocabulary/paging';
import { snakeCase } from '../vocabulary/words';
import { responseContent, bodyOf, documentsHeader, successResponse } from './contents';
import { isEnvelope, segmentWords } from './names';
import { type Shown, shownBySchema } from './shapes';
import type { ListPaging } from './types';

/** A parameter, or a member of a body or of a response. */
interface Member {
  /** In snake case. */
  readonly name: string;
  /** The keys that lead to it. For a parameter, its value key. */
  readonly path: readonly string[];
  readonly shown: Shown;
  readonly description: string;
}

const DEEPEST = 3;

function typeOf({ shown }: Member): string | undefined {
  if (shown.schema) return shown.schema.flat.type?.replace('integer', 'number');
  if (shown.item()) return 'array';
  return shown.value() === undefined ? undefined : typeof shown.value();
}

/** Those of an object and of the objects in it, the outer ones first. Lists are not entered. */
function membersOf(whole: Shown, outer: readonly string[] = []): Member[] {
  const members = whole.names().map((key): Member => {
    const shown = whole.member(key)!;
    const description = asText(shown.schema?.flat.keywords.description) ?? '';
    return { name: snakeCase(key), path: [...outer, key], shown, description };
  });
  const inner = outer.length + 1 < DEEPEST ? members : [];
  return [...members, ...inner.flatMap(({ shown, path }) => membersOf(shown, path))];
}

function inputsOf(reader: OperationReader): Member[] {
  const parameters = listParameters(reader)
    .filter(({ location }) => /^(?:query|header|formdata)$/.test(location))
    .map((parameter) => ({
      name: snakeCase(parameter.name).replace(/^x_/, ''),
      path: [valueKey(parameter)],
      shown: shownBySchema(parameter.source, reader.resolver),
      description: asText(parameter.node.description) ?? '',
    }));
  const isPlace = ({ path }: Member): boolean => path.length === 2 || /pag/i.test(path[1]!);
  const inBody = bodyOf(reader)
    .toReversed()
    .flatMap((each) => membersOf(each, ['body']));
  return [...parameters, ...inBody.filter(isPlace)];
}

function named(
  members: readonly Member[],
  names: readonly string[],
  type?: RegExp,
): Member | undefined {
  const suitable = members.filter((each) => !type || type.test(typeOf(each) ?? ''));
  return names.map((name) => suitable.find((each) => each.name === name)).find(Boolean);
}

/** The list that is called as the path or as an envelope, else the only one. */
function itemsIn(members: readonly Member[], noun: string): Member | undefined {
  const isRecord = members.some(
    ({ name, path }) =>
      /^(?:id|uid|name)$/.test(name) && (path.length === 1 || path.join() === 'data,id'),
  );
  const lists = members.filter((each) => typeOf(each) === 'array');
  const called = lists.filter(({ path }) => path.every((key) => isEnvelope(key, noun)));
  if (isRecord) return called.find(({ path }) => path.length === 1);
  if (called.length > 0) return called[0];
  const others = lists.filter(
    ({ path }) => !path.some((key) => words.SIDE_LIST.test(snakeCase(key))),
  );
  const nearest = others.filter(({ path }) => path.length === others[0]!.path.length);
  const ofRecords = nearest.filter(({ shown }) => shown.item()?.names().length);
  const [only, second] = (ofRecords.length > 0 ? ofRecords : nearest).filter(
    ({ path }, at, all) => all.findIndex((each) => each.path.join() === path.join()) === at,
  );
  return second ? undefined : only;
}

/**
 * A member called `next` may also be a cursor or a number, so its example, format or description
 * must show a URL.
 */
function nextUrlIn(members: readonly Member[]): Member | undefined {
  return members.find((member) => {
    const { path, shown, description } = member;
    const whole = snakeCase(path.join('_'));
    if (shown.names().length > 0 || !/^(?:string|)$/.test(typeOf(member) ?? '')) return false;
    const value = String(shown.value() ?? '');
    const isAddress = /^(?:https?:|\/|\?)/.test(value);
    if (words.NEXT_URL.test(whole)) return isAddress || !/\d$/.test(value) || value.includes('=');
    const format = asText(shown.schema?.flat.keywords.format) ?? '';
    const saysUrl = /^ur[il]/.test(format) || /\b(?:ur[il]|link)\b/i.test(description);
    return words.NEXT_FIELDS.includes(member.name) && (isAddress || saysUrl);
  });
}

function cursorOf(
  inputs: readonly Member[],
  members: readonly Member[],
  list: Pick<Member, 'path' | 'shown'>,
): Pick<ListPaging, 'parameter' | 'next'> | undefined {
  const plain = members.filter((each) => each.shown.names().length === 0);
  const isDate = ({ shown }: Member): boolean =>
    /date/.test(String(shown.schema?.flat.keywords.format));
  const parameter =
    named(
      inputs.filter((each) => !isDate(each)),
      words.CURSOR_PARAMETERS,
      /string|number|^$/,
    ) ??
    // A `page` or an `offset` that is text is a cursor, if the response gives the next one.
    named(inputs, ['page', 'offset', 'start', 'token', 'from'], /string/);
  if (!parameter) return undefined;
  const { name } = parameter;
  const isPlain = words.CURSOR_PARAMETERS.includes(name);
  const names = [
    `next_${name}`,
    ...words.CURSOR_FIELDS,
    ...(isPlain ? [...words.NEXT_FIELDS, name] : []),
  ];
  const field = named(plain, names, /string|number|^$/);
  const takesId = words.LAST_ID_PARAMETERS.includes(name) && list.shown.item()?.member('id');
  const next = field?.path ?? (takesId ? [...list.path, '-1', 'id'] : undefined);
  return next && { parameter: parameter.path.join('.'), next };
}

/** Where a count of pages or of items begins. */
function startOf({ shown, description }: Member, usual: number): number {
  const { minimum, default: given } = shown.schema?.flat.keywords ?? {};
  if (words.COUNTS_FROM_ZERO.test(description)) return 0;
  if (words.COUNTS_FROM_ONE.test(description) || asNumber(minimum) === 1) return 1;
  return [asNumber(given), asNumber(minimum)].find((each) => each === 0 || each === 1) ?? usual;
}

/**
 * Nothing for an operation that shows no sign of paging. Without `style` or `items`, the document
 * does not tell enough. `style` asks for that one only.
 */
export function pagingOf(
  reader: OperationReader,
  style?: ListPaging['style'],
): ListPaging | undefined {
  const inputs = inputsOf(reader);
  const responses = responseContent(reader).toReversed();
  const members = responses.flatMap((each) => membersOf(each));
  const bare = responses.find((each) => each.item());
  const noun = segmentWords(reader.operation.path).at(-1) ?? '';
  const list = bare ? { path: [], shown: bare } : itemsIn(members, noun);
  const items = list?.path;
  const pathOf = (names: readonly string[], type: RegExp): readonly string[] | undefined =>
    named(members, names, type)?.path;
  const more = pathOf(words.MORE_FIELDS, /boolean/);
  const hasSize = inputs.some(({ name }) => words.SIZE_PARAMETER.test(name));
  const counters = hasSize
    ? inputs.filter(({ description }) => !words.NO_COUNT.test(description))
    : [];
  const offset =
    named(inputs, words.OFFSET_PARAMETERS, /number/) ??
    named(counters, words.VAGUE_OFFSET_PARAMETERS, /number/) ??
    named(inputs, ['offset', 'skip'], /string|^$/);
  const page = named(inputs, words.PAGE_PARAMETERS, /number|string|^$/);
  const isGet = reader.operation.method === 'GET';
  const url = isGet ? nextUrlIn(members) : undefined;
  const cursor = list && cursorOf(inputs, members, list);
  // Some servers refuse a page past the end, so whatever tells the last one is used.
  const ends = {
    more: more ?? pathOf(words.NEXT_FIELDS, /string|number/),
    total: pathOf(words.TOTAL_FIELDS, /number/),
  };
  const found: (ListPaging | false | undefined)[] = [
    url && { style: 'url', next: url.path, more },
    cursor && { style: 'cursor', ...cursor, more },
    isGet && documentsHeader(successResponse(reader), 'link') && { style: 'link' },
    offset &&
      !words.NO_OFFSET.test(offset.description) && {
        style: 'offset',
        parameter: offset.path.join('.'),
        start: startOf(offset, 0),
        ...ends,
      },
    page && {
      style: 'page',
      parameter: page.path.join('.'),
      start: startOf(page, 1),
      ...ends,
      totalPages: pathOf(words.TOTAL_PAGES_FIELDS, /number/),
    },
  ];
  const paging = found.find((each) => each && (style ?? each.style) === each.style) || undefined;
  const hasSigns = hasSize || more || offset || named(inputs, words.CURSOR_PARAMETERS);
  return paging || hasSigns || style ? { ...paging, items } : undefined;
}
