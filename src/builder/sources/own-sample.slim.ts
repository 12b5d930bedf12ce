import { listOperations } from '../../openapi/operations';
import { createScope, type Scope } from '../scope';
import { type ownSample as readOwnSample, type OwnSample, writtenSamples } from './own-sample';

export * from './own-sample';

let provided: typeof readOwnSample | undefined;

export function provideOwnSample(read: typeof readOwnSample): void {
  provided = read;
}

function firstSample({ context, doc }: Scope): string | undefined {
  for (const operation of listOperations(doc)) {
    const [sample] = writtenSamples(createScope(context, operation));
    if (sample) return sample.pointer;
  }
  return undefined;
}

/** One operation's sample gives values to its neighbours too, so all of them are warned. */
export function ownSample(scope: Scope): OwnSample | undefined {
  if (provided) return provided(scope);
  const { results } = scope.context;
  if (!results.has('unread sample')) results.set('unread sample', firstSample(scope));
  const pointer = results.get('unread sample') as string | undefined;
  if (pointer === undefined) return undefined;
  const message =
    "The document's own curl samples were not read for values. Add, before the first call: import 'specsnip/parts/curl-samples'";
  scope.warn({ code: 'missing-part', message, pointer });
  return undefined;
}
