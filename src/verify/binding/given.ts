import { type Json, valueText } from '../../base/json';
import type { Step } from '../plan/types';
import { keyFields } from '../records/key-fields';
import { exists, keyValue } from '../records/record';
import type { RecordStore } from '../records/store';
import type { Pins } from '../runner/types';

/** Values that a workflow has chosen, each bound to the created record that holds it, if one does. */
export function givenPins(step: Step, values: ReadonlyMap<string, Json>, store: RecordStore): Pins {
  const records = store.created.filter(exists).reverse();
  const given = step.needs.filter(({ key }) => values.has(key));
  return new Map(
    given.map((need) => {
      const value = values.get(need.key)!;
      const holders = records.flatMap((record) =>
        [...keyFields(need, record), ...record.fields.keys()]
          .filter((field) => valueText(record.fields.get(field)!) === valueText(value))
          .map((field) => keyValue(record, field)),
      );
      const ofResource = holders.find(
        ({ record }) => record!.step.role?.resource === need.resource,
      );
      return [need.key, ofResource ?? holders[0] ?? { value }];
    }),
  );
}
