import { type Group, groupItems } from '../list/rows';
import type { Exchange } from './exchange';

const GROUP_LABELS = {
  None: () => undefined,
  Folder: ({ folder }) => folder || 'No folder',
  Thread: ({ thread }) => (thread ? `Thread ${thread}` : 'No thread recorded'),
  Connection: ({ connection, host }) =>
    connection ? `Connection ${connection} to ${host}` : 'No connection recorded',
  Host: ({ host }) => host || 'No host',
} satisfies Record<string, (exchange: Exchange) => string | undefined>;

const SORT_KEYS = {
  Method: ({ method }) => method,
  Status: ({ status }) => status,
  URL: ({ host, path }) => host + path,
  Type: ({ type }) => type,
  Size: ({ size }) => size ?? -1,
  Time: ({ total }) => total ?? -1,
} satisfies Record<string, (exchange: Exchange) => string | number>;

export type Grouping = keyof typeof GROUP_LABELS;
export type Column = keyof typeof SORT_KEYS;

export const COLUMNS = Object.keys(SORT_KEYS) as Column[];

/** `undefined` is the order of the file. */
export type Sorting = { readonly column: Column; readonly descending: boolean } | undefined;

/** Those that the log has the data for. */
export function groupingsOf(exchanges: readonly Exchange[]): Grouping[] {
  return [
    'None',
    ...(exchanges.some(({ folder }) => folder) ? (['Folder'] as const) : []),
    ...(exchanges.some(({ thread }) => thread) ? (['Thread'] as const) : []),
    ...(exchanges.some(({ connection }) => connection) ? (['Connection'] as const) : []),
    'Host',
  ];
}

/** A heading goes from ascending to descending, and then back to the order of the file. */
export function nextSorting(sorting: Sorting, column: Column): Sorting {
  if (sorting?.column !== column) return { column, descending: false };
  return sorting.descending ? undefined : { column, descending: true };
}

export function sorted(exchanges: readonly Exchange[], sorting: Sorting): readonly Exchange[] {
  if (!sorting) return exchanges;
  const direction = sorting.descending ? -1 : 1;
  return exchanges
    .map((exchange) => ({ exchange, key: SORT_KEYS[sorting.column](exchange) }))
    .sort((a, b) => direction * (Number(a.key > b.key) - Number(a.key < b.key)))
    .map(({ exchange }) => exchange);
}

export function grouped(exchanges: readonly Exchange[], grouping: Grouping): Group[] {
  return groupItems(exchanges, (exchange) => [GROUP_LABELS[grouping](exchange)]);
}
