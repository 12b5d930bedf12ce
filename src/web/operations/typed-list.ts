import type { Json } from '../../base/json';
import { callerJson, flatten } from '../../builder/choose';
import type { Scope } from '../../builder/scope';
import { itemSchema, type SchemaAt } from '../../schema';

/** JSON, or a list as it stands in a URL. The engine reads both. */
const SPELLED_OUT = /^\s*[[{]|[&=|]|^$/;

/** The items of `a, b`, for the parameter's style to join. `undefined` for any other text. */
export function typedList(scope: Scope, source: SchemaAt, text: string): Json[] | undefined {
  const flat = flatten(scope, source);
  if (flat.type !== 'array' || SPELLED_OUT.test(text)) return undefined;
  const items = text.split(',').flatMap((item) => item.trim() || []);
  return items.map((item, index) => callerJson(scope, item, itemSchema(flat, index)));
}
