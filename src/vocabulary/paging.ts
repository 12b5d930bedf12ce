// The names by which lists are paged, in snake case. In each list the likeliest comes first.

export const CURSOR_PARAMETERS = [
  ...['cursor', 'page_token', 'next_token', 'next_page_token', 'continuation_token', 'page_cursor'],
  ...['next_cursor', 'start_cursor', 'pagination_token', 'paging_token', 'skip_token', 'skiptoken'],
  ...['continuation', 'continue', 'marker', 'next_marker', 'scroll_id', 'bookmark', 'start_key'],
  ...['page_key', 'page_after', 'starting_after', 'start_after', 'after_id', 'after', 'next'],
  'next_page',
];

/** These take the id of the last item, unless the response gives a cursor. */
export const LAST_ID_PARAMETERS = ['starting_after', 'start_after', 'after_id'];

/** Besides the parameter's own name, with or without `next_`. */
export const CURSOR_FIELDS = [
  ...['next_cursor', 'next_page_token', 'next_token', 'next_page_cursor', 'next_marker'],
  ...['continuation_token', 'next_continuation_token', 'end_cursor', 'after_cursor', 'cursor_next'],
  ...['next_key', 'last_id'],
];

/** These hold the next page's URL. */
export const NEXT_URL =
  /(?:^|_)next_(?:page_|results_)?(?:url|uri|link|href)$|links?_next(?:_page)?$/;
/**
 * Finds it in a `Link` header. Printed programs use it too, so it has no flag and only the syntax
 * that all their languages share.
 */
export const NEXT_LINK =
  '<([^>]*)>[^<]*[; ][Rr][Ee][Ll] *= *"?(?:[^",;]* )?[Nn][Ee][Xx][Tt](?:[ ",;]|$)';
/** These hold its URL, its cursor or its number. */
export const NEXT_FIELDS = ['next', 'next_page'];

export const OFFSET_PARAMETERS = ['offset', 'skip', 'page_offset', 'start_at', 'start_index'];
/** These are offsets only beside a page size. */
export const VAGUE_OFFSET_PARAMETERS = ['start', 'first', 'from', 'start_row', 'first_result'];
/** What says that such a parameter counts no items. */
export const NO_COUNT = /\b(?:time\w*|date|epoch|year|id|block|created)\b/i;
/** What says so of an `offset`: it is a time, a cursor or a page's size or number. */
export const NO_OFFSET =
  /timestamp|cursor|token|key\b|^number of \w+ to (?:retrieve|return|fetch)|\bpage (?:number|index)|number of pages/i;
export const PAGE_PARAMETERS = [
  'page',
  'page_number',
  'page_no',
  'page_num',
  'page_index',
  'current_page',
];
export const SIZE_PARAMETER =
  /^(?:(?:page_)?(?:limit|size)|pagesize|count|top|take|rows|max|max_(?:results?|items|records|count)|(?:items_|results_|records_)?per_?page)$/;

export const MORE_FIELDS = [
  'has_more',
  'has_next',
  'has_next_page',
  'more',
  'has_more_results',
  'is_truncated',
];
export const TOTAL_FIELDS = [
  'total_count',
  'total_items',
  'total_results',
  'total_elements',
  'total_records',
  'total_entries',
  'total',
];
export const TOTAL_PAGES_FIELDS = ['total_pages', 'page_count', 'last_page', 'number_of_pages'];

/** Lists in a response that are not its items. */
export const SIDE_LIST =
  /^(?:errors?|warnings?|messages?|links|included|facets|aggregations|schemas|sort|filters?|fields|columns|headers)$/;

export const COUNTS_FROM_ZERO =
  /\b(?:zero|0)[- ](?:based|indexed)|\b(?:start|begin)\w* (?:at|from|with) `?(?:0|zero)\b|first page is `?0\b/i;
export const COUNTS_FROM_ONE =
  /\b(?:one|1)[- ](?:based|indexed)|\b(?:start|begin)\w* (?:at|from|with) `?(?:1|one)\b/i;

/** The states of a job that has ended without success. */
export const FAILED_STATE =
  /(?:^|_)(?:fail(?:ed|ure)?|error(?:ed)?|cancell?ed|aborted|rejected|expired|timed_?out|timeout|crashed|terminated|killed|declined|denied|faulted)(?:_|$)/;
