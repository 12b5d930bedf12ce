import type { Document } from '../../openapi';
import { splitPointer } from '../../base/pointer';
import { copyDocument, shallowCopy } from '../copy';
import type { AnnotateOptions, StaleOperation, Targets } from '../types';
import { editedValue, type ListEdit } from './lists';
import { type Annotation, isStale, planAnnotation } from './plan';

type Holder = Record<string, unknown>;

/** Copies each object on the way, once, so that no other place that shares it changes too. */
function ownHolder(doc: Document, keys: readonly string[], owned: Set<unknown>): Holder {
  return keys.reduce((holder: Holder, key) => {
    if (!owned.has(holder[key])) owned.add((holder[key] = shallowCopy(holder[key] as Holder)));
    return holder[key] as Holder;
  }, doc);
}

function applyEdit(doc: Document, edit: ListEdit, owned: Set<unknown>): void {
  const way = splitPointer(edit.pointer);
  const [key = way.pop()!, ...rest] = edit.keys;
  const holder = ownHolder(doc, way, owned);
  holder[key] = editedValue(holder[key], rest, edit);
  if (holder[key] === undefined) delete holder[key];
}

export function applyAnnotation(doc: Document, { edits }: Annotation): Document {
  const copy = copyDocument(doc);
  const owned = new Set<unknown>();
  for (const edit of edits) if (edit.isNeeded) applyEdit(copy, edit, owned);
  return copy;
}

/** A copy of a document in memory, with samples. */
export function annotateDocument(
  doc: Document,
  targets: Targets,
  options: AnnotateOptions = {},
): Document {
  return applyAnnotation(doc, planAnnotation(doc, targets, options));
}

export function staleOperations({ plans }: Annotation): StaleOperation[] {
  return plans.flatMap(({ operations, lists }) => {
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

/** The operations that annotation would change. */
export function getStaleOperations(
  doc: Document,
  targets: Targets,
  options: AnnotateOptions = {},
): StaleOperation[] {
  return staleOperations(planAnnotation(doc, targets, options));
}
