import { harEntries, type HarLog } from '../inputs/har';
import { traceToHar } from '../inputs/trace';
import type { Document } from '../openapi';
import { requireKind } from '../openapi/load';

export type PageInput = { kind: 'openapi'; doc: Document } | { kind: 'traffic'; har: HarLog };

/** What the page can show, in one of its two forms. Anything else throws, naming what it is. */
export function toPageInput(data: unknown, name: string): PageInput {
  const kind = requireKind(data, name, ['openapi', 'har-log', 'har-request', 'trace']);
  if (kind === 'openapi') return { kind, doc: data as Document };
  if (kind === 'trace') return { kind: 'traffic', har: traceToHar(data) };
  const log = { ...(kind === 'har-log' && (data as HarLog).log), entries: harEntries(data) };
  return { kind: 'traffic', har: { log } };
}
