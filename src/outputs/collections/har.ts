import { asFields, isFields } from '../../base/read';
import { completeHar, withOwnPages } from '../../inputs/har/complete';
import { toHarEntry } from '../../inputs/har/to-entry';
import type { HarEntry, HarLog } from '../../inputs/har/types';
import type { CollectionOptions } from './types';
import { publication } from './published';

/** A recording stays as it is. What a person wrote may lack much that HAR requires. */
function isRecorded(entry: HarEntry): boolean {
  return isFields(entry.response) && Array.isArray(asFields(entry.request).headers);
}

/** The requests of any input as a HAR 1.2 log. Recorded entries keep their responses. */
export function getHar(input: object, options: CollectionOptions = {}): HarLog {
  const { list, requests } = publication(input, options);
  const own = list.toHar?.(requests.map(({ item }) => item)).log;
  const entries = requests.map(({ request, name }, index) => {
    const entry = own?.entries[index];
    return entry && isRecorded(entry) ? entry : { ...entry, ...toHarEntry(request, name) };
  });
  return completeHar(withOwnPages({ log: { ...own, entries } }));
}
