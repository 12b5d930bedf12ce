import { toJson } from '../../base/json';
import { asList, isFields } from '../../base/read';
import type { Document, Operation } from '../../openapi/types';
import { FAILED_STATE } from '../../vocabulary/paging';
import { snakeCase } from '../../vocabulary/words';
import type { Scalar, Until } from '../model';
import { responseSchemaAt } from '../response-schema';
import { toJsonPath } from '../values';
import type { WaitOptions } from './types';

/** The wait also fails on each member of a field's enum that means failure, unless it is wanted. */
export function untilOf(
  doc: Document,
  operation: Operation,
  wait: WaitOptions = {},
): Until | undefined {
  const { until, failOn, interval = 1, maxWait = 60 } = wait;
  if (!until) return undefined;
  const conditions = (path: string, values: Iterable<unknown>): Until['wanted'] =>
    Array.from(new Set(values), (value) => ({
      path: toJsonPath(path),
      value: toJson(value) as Scalar,
    }));
  const byPath = new Map(Object.entries(isFields(failOn) ? failOn : {}));
  for (const [path, wanted] of Object.entries(until)) {
    const listed = responseSchemaAt(doc, operation, toJsonPath(path))?.keywords.enum;
    const failures = asList(listed).filter(
      (each) => each !== wanted && FAILED_STATE.test(snakeCase(String(each))),
    );
    byPath.set(path, [...failures, ...asList(isFields(failOn) ? byPath.get(path) : failOn)]);
  }
  return {
    wanted: Object.entries(until).flatMap(([path, value]) => conditions(path, [value])),
    failOn: [...byPath].flatMap(([path, values]) => conditions(path, asList(values))),
    interval,
    maxWait,
  };
}
