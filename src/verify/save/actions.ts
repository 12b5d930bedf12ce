// The actions that `--save` writes. Each carries an id, by which a later run finds it again.
import { type Json, type JsonObject, toJson } from '../../base/json';
import { childPointer, splitPointer, valueAt } from '../../base/pointer';
import { asFields, type Fields, isFields, type Located, referenceIn } from '../../base/read';
import { exact } from '../../base/spellings';
import { localReference } from '../../openapi/load/files';
import { jsonPath } from '../../openapi/overlay/json-path';
import { Resolver } from '../../openapi/resolver';
import type { Document, Operation } from '../../openapi/types';
import { operationName } from '../../openapi/operations';

export const ID_KEY = 'x-specsnip';

export interface Action {
  /** What it is and whose: `response POST /pets`. */
  readonly id: string;
  readonly target: string;
  /** An action without one removes its target. */
  readonly update?: Json;
}

/** None for an action that a person has written. */
export function readAction(written: unknown): Action | undefined {
  const { [ID_KEY]: id, target, update } = exact(asFields(written));
  if (typeof id !== 'string') return undefined;
  return { id, target: String(target), update: update === undefined ? undefined : toJson(update) };
}

export function actionData({ id, target, update }: Action): JsonObject {
  return new Map<string, Json>([
    [ID_KEY, id],
    ['target', target],
    update === undefined ? ['remove', true] : ['update', update],
  ]);
}

export function nested(keys: readonly string[], value: Json): Json {
  return keys.reduceRight<Json>((inner, key) => new Map([[key, inner]]), value);
}

export function targetIn({ pointer }: Operation, keys: readonly string[]): string {
  return jsonPath([...splitPointer(pointer), ...keys]);
}

/** A copy of a shared object whose schemas still refer to the shared ones, and so follow the API. */
export function ownCopy({ node, pointer }: Located): Fields {
  const entries = Object.entries(exact(node)).flatMap(([key, member]) => {
    const at = childPointer(pointer, key);
    if (member === undefined) return [];
    if (!isFields(member) || referenceIn(member) !== undefined) return [[key, member]];
    if (key === 'schema') return [[key, { $ref: localReference(at) }]];
    if (key !== 'content') return [[key, member]];
    const media = Object.entries(member).map(([type, each]) => [
      type,
      ownCopy({ node: asFields(each), pointer: childPointer(at, type) }),
    ]);
    return [[key, Object.fromEntries(media)]];
  });
  return Object.fromEntries(entries);
}

/**
 * A request body or a response behind a `$ref` belongs to other operations too, so this one gets
 * its own. These actions give the same result wherever they stand among the others.
 */
export function inlining(doc: Document, operation: Operation, keys: readonly string[]): Action[] {
  const at = keys.reduce(childPointer, operation.pointer);
  const written = valueAt(doc, at);
  const shared = referenceIn(written) !== undefined && new Resolver(doc).follow(written, at);
  if (!shared) return [];
  const name = `${operationName(operation)} ${keys.at(-1)}`;
  return [
    { id: `unlink ${name}`, target: targetIn(operation, [...keys, '$ref']) },
    { id: `inline ${name}`, target: targetIn(operation, keys), update: toJson(ownCopy(shared)) },
  ];
}
