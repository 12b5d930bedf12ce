// The alternatives of a schema, for a form in which a person picks one.
import type { Json } from '../base/json';
import { asText } from '../base/read';
import { Budget } from './limits';
import type { FlatSchema, SchemaContext, SchemaAt } from './types';
import { allViews, firstView } from './flatten';
import { allOf } from './parts';
import { Validator } from './validate';

export interface Branch {
  readonly label: string;
  readonly flat: FlatSchema;
  /** The whole schema with this branch taken, and then the branch alone. */
  readonly schemas: readonly SchemaAt[];
  readonly accepts: (value: Json) => boolean;
}

export function accepts(value: Json, at: SchemaAt, context: SchemaContext): boolean {
  return at.schema == null || new Validator(context, new Budget()).accepts(value, at);
}

function labelOf(at: SchemaAt, context: SchemaContext): string {
  const { name, keywords, type, required } = firstView(at, context);
  const members = required.size > 0 ? `with ${[...required].slice(0, 3).join(', ')}` : undefined;
  return asText(keywords.title) ?? name ?? members ?? type ?? 'other';
}

/** One for a schema with no `oneOf` or `anyOf`. */
export function branchesOf(at: SchemaAt, context: SchemaContext): Branch[] {
  const labels = new Map<string, number>();
  return [...allViews({ ...at, schema: at.schema ?? {} }, context)].map((view) => {
    const taken = view.choices.map(({ branches, taken: index }) => branches[index]!);
    const words = taken.map((each) => labelOf(each, context)).join(', ');
    const count = (labels.get(words) ?? 0) + 1;
    labels.set(words, count);
    return {
      label: count > 1 ? `${words} (${count})` : words,
      flat: view,
      schemas: [allOf([...taken, view.origin], at.pointer), ...taken.slice(-1)],
      accepts: (value) => taken.every((each) => accepts(value, each, context)),
    };
  });
}
