import type { HarLog } from '../inputs/har';
import type { Document } from '../openapi';
import { recognise } from '../openapi/load';

export type PageInput = { kind: 'openapi'; doc: Document } | { kind: 'traffic'; har: HarLog };

/** What the page can show, in one of its two forms. Anything else throws, naming what it is. */
export function toPageInput(data: unknown, name: string): PageInput {
  const list = recognise(data, name)?.open(data, {});
  if (!list) return { kind: 'openapi', doc: data as Document };
  return { kind: 'traffic', har: list.toHar(list.items) };
}
