import { childPointer } from '../base/pointer';
import { asFields, isFields, own } from '../base/read';
import { Budget } from './limits';
import { patterns } from './pattern';
import type { SchemaAt } from './types';
import { allOf, type Part } from './parts';
import type { View } from './view';

type Holder = Pick<Part, 'node' | 'pointer'>;

/** What one schema object asks of a property. */
export function propertyRules({ node, pointer }: Holder, name: string, budget: Budget): SchemaAt[] {
  const schema = own(asFields(node.properties), name);
  const rules: SchemaAt[] =
    schema === undefined ? [] : [{ schema, pointer: childPointer(`${pointer}/properties`, name) }];
  if (node.patternProperties !== undefined && isFields(node.patternProperties)) {
    for (const [pattern, schema] of Object.entries(node.patternProperties)) {
      if (!patterns().matchesPattern(pattern, name, budget)) continue;
      rules.push({ schema, pointer: childPointer(`${pointer}/patternProperties`, pattern) });
    }
  }
  if (rules.length > 0 || node.additionalProperties === undefined) return rules;
  return [{ schema: node.additionalProperties, pointer: `${pointer}/additionalProperties` }];
}

/** The positions that one schema object describes one by one. */
export function tupleOf({ node }: Holder): readonly unknown[] {
  const tuple = node.prefixItems ?? node.items;
  return Array.isArray(tuple) ? tuple : [];
}

/** What one schema object asks of an item. */
export function itemRules(holder: Holder, index: number): SchemaAt[] {
  const { node, pointer } = holder;
  const tuple = tupleOf(holder);
  if (index < tuple.length) {
    const key = node.prefixItems ? 'prefixItems' : 'items';
    return [{ schema: tuple[index], pointer: `${pointer}/${key}/${index}` }];
  }
  const key = Array.isArray(node.items) ? 'additionalItems' : 'items';
  return node[key] === undefined ? [] : [{ schema: node[key], pointer: `${pointer}/${key}` }];
}

export function declaredNames({ parts }: View): string[] {
  if (parts.length === 1) return Object.keys(asFields(parts[0]!.node.properties));
  return [...new Set(parts.flatMap(({ node }) => Object.keys(asFields(node.properties))))];
}

export function propertyAt(view: View, name: string, budget = new Budget()): SchemaAt {
  const { parts, pointer } = view;
  const rules =
    parts.length === 1
      ? propertyRules(parts[0]!, name, budget)
      : parts.flatMap((part) => propertyRules(part, name, budget));
  return allOf(rules, pointer);
}

export function itemAt({ parts, pointer }: View, index: number): SchemaAt {
  if (parts.length === 1) return allOf(itemRules(parts[0]!, index), pointer);
  return allOf(
    parts.flatMap((part) => itemRules(part, index)),
    pointer,
  );
}
