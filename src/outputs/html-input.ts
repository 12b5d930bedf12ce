import type { Warning } from '../base/diagnostics';
import { asFields, asText } from '../base/read';
import type { HarLog } from '../inputs/har';
import type { RequestFileOptions, RequestList } from '../inputs/types';
import type { Document } from '../openapi';
import { recognise } from '../openapi/load';
import type { Item } from '../request/item';

/** What a written request has that its HAR entry cannot say. */
export interface WrittenRequest {
  /** Among the file's requests, of which some may have given no entry. */
  readonly position: number;
  /** The outermost first. */
  readonly folders: readonly string[];
  readonly warnings: readonly Warning[];
}

/** A collection, a `.http` file or curl commands. */
export interface Written {
  readonly title?: string;
  /** The name of the environment that fills in its variables. */
  readonly environment?: string;
  /** One for each entry. */
  readonly requests: readonly WrittenRequest[];
  /** The file itself, which an export reads as the command does, and its entries unmasked. */
  readonly original?: {
    readonly data: object;
    readonly environment?: object;
    readonly har: HarLog;
  };
}

export interface TrafficInput {
  readonly kind: 'traffic';
  /** Masked, where there is a `written.original`. */
  readonly har: HarLog;
  readonly written?: Written;
}

export type PageInput = { kind: 'openapi'; doc: Document } | TrafficInput;

/** Each message starts with its line, if the file has lines, or else with `name`. */
function placedWarnings(list: RequestList, item: Item, name?: string): Warning[] {
  return item.requests('listing').warnings.map(({ code, message, pointer = '' }) => {
    const line = list.placeOf?.(pointer).position?.line;
    return { code, message: [line ? `Line ${line}` : name, message].filter(Boolean).join(': ') };
  });
}

function hasEntry(item: Item): boolean {
  return item.requests('listing').variants.length > 0;
}

function environmentName(environment: object): string {
  const { name } = asFields(asFields(environment).environment ?? environment);
  return (Array.isArray(asFields(environment).values) && asText(name)) || 'unnamed';
}

/** These items of an opened file, as the page holds them. */
export function trafficInput(
  list: RequestList,
  chosen: readonly Item[],
  { environment }: RequestFileOptions,
): TrafficInput {
  const har = list.toHar(chosen);
  if (!list.isConverted) return { kind: 'traffic', har };
  const positions = new Map(list.items.map((item, position) => [item, position]));
  const written: Written = {
    title: asText(list.about.title),
    environment: environment && environmentName(environment),
    requests: chosen.filter(hasEntry).map((item) => ({
      position: positions.get(item)!,
      folders: item.tags,
      warnings: placedWarnings(list, item),
    })),
  };
  return { kind: 'traffic', har, written };
}

/**
 * What the page can show, for a reader who owns the file and may see its credentials. Anything
 * else throws, naming what it is. `choose` takes some of a file's requests.
 */
export function toPageInput(
  data: unknown,
  name: string,
  options: RequestFileOptions = {},
  choose = (list: RequestList): readonly Item[] => list.items,
): PageInput {
  const format = recognise(data, name);
  if (!format) return { kind: 'openapi', doc: data as Document };
  const exact = format.open(data, { ...options, maskCredentials: false, onWarning: undefined });
  const chosen = choose(exact);
  // The page masks a recording as it is looked at, since that may be large.
  if (!exact.isConverted) return trafficInput(exact, chosen, options);

  const list = format.open(data, { ...options, maskCredentials: true });
  const wanted = new Set(chosen);
  const items = list.items.filter((_, position) => wanted.has(exact.items[position]!));
  for (const item of items.filter((each) => !hasEntry(each))) {
    for (const warning of placedWarnings(list, item, item.summary)) options.onWarning?.(warning);
  }
  const input = trafficInput(list, items, options);
  // A request may be readable only with its secret filled in, or only without.
  const kept = input.written!.requests.map(({ position }) => exact.items[position]!);
  const entries = kept.map(
    (item, at) => exact.toHar([item]).log.entries[0] ?? input.har.log.entries[at]!,
  );
  const original = {
    data: data as object,
    environment: options.environment,
    har: { log: { entries } },
  };
  return { ...input, written: { ...input.written!, original } };
}
