import { listOperations } from '../../openapi/operations';
import { createScope, type Scope } from '../scope';
import type { Document } from '../../openapi/types';
import { type ownSample as readOwnSample, type OwnSample, writtenSamples } from './own-sample';

export * from './own-sample';

let provided: typeof readOwnSample | undefined;

/** Settled once for a document, since the values that its operations share are remembered. */
const firstUnread = new WeakMap<Document, string | undefined>();

export function provideOwnSample(read: typeof readOwnSample): void {
  provided = read;
}

function firstSample(doc: Document): string | undefined {
  for (const operation of listOperations(doc)) {
    const [sample] = writtenSamples(createScope(doc, operation));
    if (sample) return sample.pointer;
  }
  return undefined;
}

/** One operation's sample gives values to its neighbours too, so all of them are warned. */
export function ownSample(scope: Scope): OwnSample | undefined {
  const { doc } = scope;
  if (!firstUnread.has(doc)) firstUnread.set(doc, provided ? undefined : firstSample(doc));
  const pointer = firstUnread.get(doc);
  if (pointer === undefined) return provided?.(scope);
  const message =
    "The document's own curl samples were not read for values. Add, before the first call: import 'specsnip/parts/curl-samples'";
  scope.warn({ code: 'missing-part', message, pointer });
  return undefined;
}
