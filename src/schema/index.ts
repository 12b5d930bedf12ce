import { firstView } from './flatten';
import { declaredNames, itemAt, propertyAt } from './members';
import type { FlatSchema, SchemaAt, SchemaContext } from './types';
import type { View } from './view';

export { isFile as isFileSchema } from './file';
export { allOf } from './parts';
export { type Problem, problemsOf } from './problems';
export type * from './types';

/** One merged view of a schema, with the first `oneOf` or `anyOf` branch that is not null. */
export function flattenSchema(
  schema: unknown,
  pointer: string,
  context: SchemaContext,
): FlatSchema {
  return firstView({ schema, pointer }, context);
}

/** The declared properties, in the document's order. */
export function propertyNames(flat: FlatSchema): string[] {
  return declaredNames(flat as View);
}

export function requiredNames(flat: FlatSchema): string[] {
  return [...(flat as View).required];
}

/** A member's schema: its own, else that of `patternProperties` or `additionalProperties`. */
export function propertySchema(flat: FlatSchema, name: string): SchemaAt {
  return propertyAt(flat as View, name);
}

/** An item's schema: that of its position in a tuple, else `items`. */
export function itemSchema(flat: FlatSchema, index = 0): SchemaAt {
  return itemAt(flat as View, index);
}
