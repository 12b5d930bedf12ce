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
  const { list, chosen, requests } = publication(input, options);
  const made = new Map(requests.map((each) => [each.item, each]));
  // A recording also holds what gives no request, such as a WebSocket with its messages.
  const items = list.isConverted ? [...made.keys()] : chosen;
  const own = list.toHar?.(items).log;
  const entries = own
    ? items.flatMap((item, index) => {
        const [entry, each] = [own.entries[index], made.get(item)];
        if (entry && isRecorded(entry)) return entry;
        return each ? { ...entry, ...toHarEntry(each.request, each.name) } : [];
      })
    : requests.map(({ request, name }) => toHarEntry(request, name));
  return completeHar(withOwnPages({ log: { ...own, entries } }));
}
