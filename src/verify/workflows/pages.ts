// Walks the pages of a list as the printed programs do, and sees where such a walk would go wrong.
import { isContainer, type Json, stringifyJson, valueText } from '../../base/json';
import { type HttpRequest, NO_BODY } from '../../request/model';
import { isCredential } from '../../request/prepare';
import type { JsonPath } from '../../request/text';
import { parseQuery } from '../../request/url';
import { NO_NEW_PAGE, type Paging } from '../../workflow/model';
import { withPageParameter } from '../../workflow/page-parameter';
import { jsonAt, withMember } from '../../workflow/values';
import { isBlank, membersOf, nextLink, pointsOn } from '../records/listing';
import { bodyJson, headerOf, isSuccess } from '../send/response';
import type { HttpResponse } from '../send/types';

/** A list may be long or endless, and a few pages show whether the walk works. */
export const MOST_PAGES = 20;

function itemsIn(json: Json | undefined, { items }: Paging): Json[] {
  const list = jsonAt(json, items);
  return Array.isArray(list) ? list : [];
}

/** The cursor or the URL of the next page. */
function nextIn(response: HttpResponse, json: Json | undefined, paging: Paging): Json | undefined {
  if (paging.style === 'link') return nextLink(response);
  if (!('next' in paging)) return undefined;
  return 'header' in paging.next
    ? headerOf(response, paging.next.header.toLowerCase())
    : jsonAt(json, paging.next);
}

/** The last response. `urlOf` gives the address that a request goes to. */
export async function walkPages(
  request: HttpRequest,
  paging: Paging,
  send: (request: HttpRequest) => Promise<HttpResponse>,
  urlOf: (request: HttpRequest) => string,
): Promise<HttpResponse> {
  let position: Json | undefined = 'start' in paging ? paging.start : undefined;
  let current = request;
  const seen = new Set<string>();
  for (let pages = 1, count = 0; ; pages++) {
    if ('parameter' in paging) {
      current = withPageParameter(
        request,
        paging.parameter,
        position === undefined ? undefined : { json: position },
      );
    }
    const response = await send(current);
    const json = bodyJson(response);
    if (
      !isSuccess(response) ||
      response.fault ||
      (paging.more && isBlank(jsonAt(json, paging.more)))
    )
      return response;
    const next = nextIn(response, json, paging);
    const withoutNewPage = paging.more ? { ...response, fault: `${NO_NEW_PAGE}.` } : response;
    if ('start' in paging) {
      const items = itemsIn(json, paging);
      const { length } = items;
      if (length > 0 && seen.has(stringifyJson(items))) {
        const promisedMore = paging.more ?? paging.total ?? paging.totalPages;
        return promisedMore
          ? { ...response, fault: 'The server sent the same page again.' }
          : response;
      }
      seen.add(stringifyJson(items));
      const hasReached = (number: number, path?: JsonPath): boolean =>
        path !== undefined && number >= Number(jsonAt(json, path) ?? NaN);
      count += length;
      if (length === 0 || hasReached(count, paging.total) || hasReached(pages, paging.totalPages))
        return response;
      position = paging.start + (paging.style === 'offset' ? count : pages);
    } else if (isBlank(next)) return withoutNewPage;
    else if (paging.style === 'cursor') {
      if (seen.has(valueText(next!))) return withoutNewPage;
      seen.add(valueText(next!));
      position = next;
    } else {
      const before = urlOf(current);
      const { origin, pathname, search } = new URL(valueText(next!), before);
      const query = parseQuery(search.slice(1));
      // Servers seldom repeat a key of the query in the links that they give.
      const keys = request.query.filter(
        (pair) => isCredential(pair) && !query.some(({ name }) => name === pair.name),
      );
      current = {
        ...request,
        method: 'GET',
        baseUrl: origin + pathname,
        query: [...query, ...keys],
        body: NO_BODY,
      };
      if (seen.add(before).has(urlOf(current))) return withoutNewPage;
    }
  }
}

/** A program takes a missing member for the end of the list, so a renamed one would go unnoticed. */
function firstPageProblem(
  response: HttpResponse,
  json: Json | undefined,
  paging: Paging,
): string | undefined {
  const members = membersOf(json);
  const lacks = (
    path: JsonPath,
    isLike: (name: string, value: Json) => boolean,
  ): string | undefined => {
    const other =
      jsonAt(json, path) === undefined &&
      members.find(([keys, value]) => isLike(keys.join('/'), value));
    return other
      ? `The response has no ${path.join('/')}, but it has ${other[0].join('/') || 'a list'}.`
      : undefined;
  };
  const next =
    'next' in paging && !('header' in paging.next) && !paging.next.includes(-1)
      ? paging.next
      : undefined;
  const lastWord = (name: string): string => /[A-Z]?[a-z]*$/.exec(name)![0].toLowerCase();
  const isLikeNext = (name: string, value: Json): boolean =>
    pointsOn(name) &&
    !isContainer(value) &&
    (!isBlank(value) || lastWord(name) === lastWord(next!.join('/')));
  const promisesMore =
    paging.more &&
    'next' in paging &&
    !isBlank(jsonAt(json, paging.more)) &&
    isBlank(nextIn(response, json, paging));
  return (
    lacks(paging.items, (_, value) => Array.isArray(value) && value.length > 0) ??
    (next && lacks(next, isLikeNext)) ??
    (paging.more && lacks(paging.more, (name, value) => pointsOn(name) && value === true)) ??
    (promisesMore
      ? `${paging.more.join('/')} promises another page, but the response does not say where it is.`
      : undefined)
  );
}

type Replacement = readonly [path: JsonPath, value: Json];

/** `json` is the response's body. A member that it lacks is not added. */
function withReplaced(
  response: HttpResponse,
  json: Json | undefined,
  replacements: readonly Replacement[],
): HttpResponse {
  let changed: Json | undefined;
  for (const [path, value] of replacements) {
    if (jsonAt(json, path) !== undefined) changed = withMember(changed ?? json, path, value);
  }
  if (changed === undefined) return response;
  return { ...response, body: new TextEncoder().encode(stringifyJson(changed)) };
}

/** The response with another cursor or URL for its next page. `null` makes it the last page. */
function withNext(
  response: HttpResponse,
  json: Json | undefined,
  paging: Paging,
  next: string | null,
): HttpResponse {
  const noMore: Replacement[] = next === null && paging.more ? [[paging.more, false]] : [];
  const header =
    paging.style === 'link'
      ? 'link'
      : 'next' in paging && 'header' in paging.next && paging.next.header.toLowerCase();
  if (header)
    return {
      ...withReplaced(response, json, noMore),
      headers: {
        ...response.headers,
        [header]: next === null ? undefined : `<${next}>; rel="next"`,
      },
    };
  const inBody: Replacement =
    'next' in paging ? [paging.next as JsonPath, next] : [paging.items, []];
  return withReplaced(response, json, [...noMore, inBody]);
}

/** Watches one walk, by specsnip or by a program, and ends it at the cap. */
export class PageWatch {
  /** The path and the query that the latest page has named for the next. */
  nextUrl: string | undefined;
  private readonly paging: Paging;
  private pages = 0;
  private lastItems = '';

  constructor(paging: Paging) {
    this.paging = paging;
  }

  /** `url` is that of the request. `origin` is where the walker must send its next one. */
  pass(response: HttpResponse, url: URL, origin: string): HttpResponse {
    const { paging } = this;
    if (!isSuccess(response) || response.fault) return response;
    const json = bodyJson(response);
    const end = (fault?: string): HttpResponse => ({
      ...withNext(response, json, paging, null),
      fault,
    });
    if (json === undefined)
      return end(response.body.length > 0 ? 'The page is not JSON, or is too large.' : undefined);
    const items = stringifyJson(itemsIn(json, paging));
    const problem = ++this.pages === 1 ? firstPageProblem(response, json, paging) : undefined;
    if (problem) return end(problem);
    if (items === this.lastItems && items !== '[]' && this.pages === 2) {
      return end(
        'The second page is the same as the first: the server ignores what selects a page.',
      );
    }
    this.lastItems = items;
    if (this.pages >= MOST_PAGES) return end();
    const next =
      paging.style === 'url' || paging.style === 'link'
        ? nextIn(response, json, paging)
        : undefined;
    if (isBlank(next)) return response;
    const target = URL.canParse(valueText(next!), url.href)
      ? new URL(valueText(next!), url)
      : undefined;
    if (target?.origin !== url.origin)
      return end(`The next page is on another host: ${valueText(next!)}`);
    this.nextUrl = target.pathname + target.search;
    return withNext(response, json, paging, origin + this.nextUrl);
  }
}
