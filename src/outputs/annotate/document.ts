import type { Document } from '../../openapi';
import { valueAt } from '../../base/pointer';
import { copyDocument } from '../copy';
import type { AnnotateOptions, StaleOperation, Targets } from '../types';
import { editedValue, type ListEdit } from './lists';
import { isStale, planAnnotation } from './plan';

function applyEdit(doc: Document, edit: ListEdit): void {
  const [key, ...rest] = edit.keys;
  if (key === undefined) {
    const list = valueAt(doc, edit.pointer) as unknown[];
    list.splice(0, list.length, ...(editedValue(list, [], edit) as unknown[]));
    return;
  }
  const holder = valueAt(doc, edit.pointer) as Record<string, unknown>;
  holder[key] = editedValue(holder[key], rest, edit);
  if (holder[key] === undefined) delete holder[key];
}

/** A copy of a document in memory, with samples. */
export function annotateDocument(
  doc: Document,
  targets: Targets,
  options: AnnotateOptions = {},
): Document {
  const { edits } = planAnnotation(doc, targets, options);
  const copy = copyDocument(doc);
  for (const edit of edits) applyEdit(copy, edit);
  return copy;
}

/** The operations that annotation would change. */
export function getStaleOperations(
  doc: Document,
  targets: Targets,
  options: AnnotateOptions = {},
): StaleOperation[] {
  return planAnnotation(doc, targets, options).plans.flatMap(({ operations, lists }) => {
    if (!lists.some(isStale)) return [];
    const reason = lists.some(({ list }) => list.generated.length > 0) ? 'outdated' : 'missing';
    return operations.map(({ method, path, operationId }) => ({
      method,
      path,
      ...(operationId !== undefined && { operationId }),
      reason,
    }));
  });
}
