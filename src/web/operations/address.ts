import type { Anchors } from '../list/use-browser';
import type { Listed } from './catalogue';
import { entryName } from './programs';

/** An operation is linked by its id, or by `GET /path` where that is missing or taken. */
export function operationAnchors(listed: readonly Listed[]): Anchors {
  const find = (name: string): number | undefined =>
    (
      listed.find(({ operation }) => operation.operationId === name) ??
      listed.find(({ operation }) => entryName(operation) === name)
    )?.id;
  return {
    find,
    of(id) {
      const { operation } = listed[id]!;
      const { operationId } = operation;
      return operationId && find(operationId) === id ? operationId : entryName(operation);
    },
  };
}
