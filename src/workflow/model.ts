// A workflow as plain data. Clients print it and `verify` runs it, both by the rules given here.
import type { ExactNumber, Json } from '../base/json';
import type { HttpRequest } from '../request/model';
import type { JsonPath, Text, ValueSource } from '../request/text';

export type Scalar = null | boolean | number | string | ExactNumber;

/** As a value in a path, these would address the collection or its parent in place of an item. */
export const NO_SEGMENTS: readonly string[] = ['', '.', '..'];

/** Why a walk by cursor or URL fails, where `more` is true and there is no page to go on to. */
export const NO_NEW_PAGE = 'The server has more, but named no new page';

/** The place in the request that selects a page. */
export type PageParameter =
  | { readonly in: 'query' | 'header'; readonly name: string }
  /** A member of a JSON body, or with one key a field of a form. */
  | { readonly in: 'body'; readonly path: readonly string[] };

interface AnyPaging {
  /** The list in a response; empty when the response is the list. A missing list has no items. */
  readonly items: JsonPath;
  /** What one item is, for its variable: `task`. */
  readonly itemName?: string;
  /** The last page is one where this is missing, null, false or empty: `has_more`, `next`. */
  readonly more?: JsonPath;
}

/**
 * An offset grows by the items that arrived, and a page number by 1. The walk ends at a page that
 * is empty or the same as the one before. The latter fails it where `more` or a total promised more.
 */
export interface CountedPaging extends AnyPaging {
  readonly style: 'offset' | 'page';
  /** Replaces what the request has there. */
  readonly parameter: PageParameter;
  readonly start: number;
  /** The number of all items. The walk also ends when that many have arrived. */
  readonly total?: JsonPath;
  /** The number of all pages. The walk also ends when that many have arrived. */
  readonly totalPages?: JsonPath;
}

/**
 * The walk ends when the next cursor is missing, null, empty, 0 or one that was sent before. That
 * fails it where `more` is true.
 */
export interface CursorPaging extends AnyPaging {
  readonly style: 'cursor';
  /** Left out of the first request. */
  readonly parameter: PageParameter;
  /** `['data', -1, 'id']` is the last item's id. */
  readonly next: JsonPath | { readonly header: string };
}

/**
 * The next page is a GET of a URL, which may be relative, with the same headers and credentials.
 * `link` takes it from `rel="next"` in the `Link` header. The walk ends when the URL is missing,
 * null, empty or one that was read. It fails if `more` is true then, or if credentials would go to
 * another origin.
 */
export type UrlPaging = AnyPaging &
  ({ readonly style: 'url'; readonly next: JsonPath } | { readonly style: 'link' });

/** Walks all pages and prints each item. Later steps see the last page. */
export type Paging = CountedPaging | CursorPaging | UrlPaging;

/** Repeats the request until its response has all `wanted` values, and fails after `maxWait`. */
export interface Until {
  readonly wanted: readonly { readonly path: JsonPath; readonly value: Scalar }[];
  /** Any of these fails the step at once. */
  readonly failOn: readonly { readonly path: JsonPath; readonly value: Scalar }[];
  /** In seconds. */
  readonly interval: number;
  readonly maxWait: number;
}

/** A missing value is null. `status` is that of the step whose condition this is. */
export type Operand = ValueSource | 'status' | { readonly literal: Scalar };

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Condition =
  | { readonly kind: 'all' | 'any'; readonly of: readonly Condition[] }
  | { readonly kind: 'not'; readonly of: Condition }
  /**
   * Text is compared without regard to case. Beside a number, numeric text is a number. `<` and
   * its kin hold only between numbers.
   */
  | {
      readonly kind: 'compare';
      readonly operator: Comparison;
      readonly left: Operand;
      readonly right: Operand;
    };

/** Sends a failed step's request again. */
export interface Retry {
  /** Without one, after any failure. */
  readonly when?: Condition;
  /** How often it is repeated at most. */
  readonly limit: number;
  /** Seconds. A `Retry-After` header that gives seconds wins. */
  readonly after: number;
}

/** What follows a successful step, in place of the next one. */
export type Jump = { readonly when?: Condition } & (
  | { readonly kind: 'end' }
  /** To this step or an earlier one, which makes a loop. Loops may nest, but not overlap. */
  | { readonly kind: 'goto'; readonly step: string }
);

export interface Step {
  /** Unique in its workflow. A `ValueSource` names it. */
  readonly id: string;
  /** For the step's comment: `Create a project`. */
  readonly title: string;
  /** What the response holds, for its variable: `project`. The id stands in when there is none. */
  readonly resultName?: string;
  /**
   * Its text may hold values of earlier steps (`valueFrom`). The program fails when such a value
   * is missing or null. In a loop it may also hold one of this step or a later one, as the whole
   * value of a query parameter, header or JSON member, which is left out while there is none.
   */
  readonly request: HttpRequest;
  /** A step has at most one of `paging`, `until` and `retries`. */
  readonly paging?: Paging;
  readonly until?: Until;
  /** In place of "the status is 2xx". A step that fails prints its response and stops all. */
  readonly success?: Condition;
  /** After a failure, the first that matches and is not used up. */
  readonly retries?: readonly Retry[];
  /** After a success, the first that matches. */
  readonly jumps?: readonly Jump[];
}

/** A value that the reader sets at the top of the program. */
export type Input = { readonly name: string } & (
  { readonly value: Json } | { readonly text: Text }
);

export interface Output {
  readonly name: string;
  readonly from: ValueSource;
}

export interface Workflow {
  readonly name: string;
  /** What the steps' URLs start with, so that the program states it once. */
  readonly server?: Text;
  readonly inputs?: readonly Input[];
  readonly steps: readonly Step[];
  /** Printed at the end, in place of the last response. A missing one is null. */
  readonly outputs?: readonly Output[];
}
