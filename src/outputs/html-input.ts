import type { Warn } from '../base/diagnostics';
import type { HarLog } from '../inputs/har';
import type { RequestFileOptions, RequestList } from '../inputs/types';
import type { Document } from '../openapi';
import { recognise } from '../openapi/load';

export type PageInput = { kind: 'openapi'; doc: Document } | { kind: 'traffic'; har: HarLog };

/** The page reads the entries, which do not hold what went wrong in making them. */
export function reportConverted(list: RequestList, items: RequestList['items'], warn?: Warn): void {
  for (const item of list.isConverted ? items : []) {
    for (const warning of item.requests('listing').warnings) warn?.(warning);
  }
}

/** What the page can show, in one of its two forms. Anything else throws, naming what it is. */
export function toPageInput(
  data: unknown,
  name: string,
  options: RequestFileOptions = {},
): PageInput {
  const list = recognise(data, name)?.open(data, options);
  if (!list) return { kind: 'openapi', doc: data as Document };
  reportConverted(list, list.items, (warning) => {
    const line = list.placeOf?.(warning.pointer ?? '').position?.line;
    const place = line
      ? `Line ${line}`
      : list.items.find(({ pointer }) => pointer === warning.pointer)?.summary;
    options.onWarning?.({
      code: warning.code,
      message: [place, warning.message].filter(Boolean).join(': '),
    });
  });
  return { kind: 'traffic', har: list.toHar(list.items) };
}
