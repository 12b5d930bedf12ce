import { asFields, asText, type Fields, isFields, NO_FIELDS } from '../base/read';
import type { SchemaContext, SchemaAt } from './types';
import { nameInReference, type Part, partName } from './parts';
import type { View } from './view';

export interface Discriminator {
  readonly property: string;
  /** `undefined` when the schema has no name. */
  readonly value: string | undefined;
}

function mappingOf({ node }: Part): Fields {
  return asFields(asFields(node.discriminator).mapping);
}

/** A mapping may have thousands of entries, so only the likely ones are parsed. */
function keyFor(name: string, mapping: Fields): string | undefined {
  return Object.keys(mapping).find((key) => {
    const target = asText(mapping[key]) ?? '';
    return (target.includes(name) || /[%~]/.test(target)) && nameInReference(target) === name;
  });
}

/** Where a base schema is used on its own, the schemas that its mapping offers in its place. */
export function subtypes(base: Part, parts: readonly Part[], context: SchemaContext): SchemaAt[] {
  const later = parts.slice(parts.indexOf(base) + 1);
  const isExtended =
    later.some(({ node, reference }) => (node.properties ?? reference) !== undefined) ||
    later.some((part) => partName(part, context) !== undefined);
  if (isExtended) return [];
  const mapping = mappingOf(base);
  const targets = Object.values(mapping).filter((target) => typeof target === 'string');
  if (targets.length === 0 || keyFor(partName(base, context) ?? '', mapping) !== undefined)
    return [];
  return targets
    .map((target) =>
      /[/#]|\.(?:json|ya?ml)$/.test(target) ? target : `#/components/schemas/${target}`,
    )
    .filter((target) => target.startsWith('#'))
    .map(($ref) => ({ schema: { $ref }, pointer: `${base.pointer}/discriminator/mapping` }));
}

/** The discriminator's property, and the mapping's key for this schema, else its name. */
export function discriminatorOf(view: View, context: SchemaContext): Discriminator | undefined {
  if (view.keywords.discriminator === undefined) return undefined;
  const holder = view.ranked.find(({ node }) => node.discriminator !== undefined)!;
  const { discriminator } = holder.node;
  const property = asText(isFields(discriminator) ? discriminator.propertyName : discriminator);
  if (property === undefined) return undefined;
  const mapping = mappingOf(holder);
  let own: string | undefined;
  // Naming a part that has no `$ref` means a search of all schemas, so stop at the first answer.
  for (const part of view.parts.toReversed()) {
    const name = part === holder && own !== undefined ? undefined : partName(part, context);
    if (name === undefined) continue;
    const key = keyFor(name, mapping);
    if (key !== undefined) return { property, value: key };
    const { node } = part;
    own ??= asText(node['x-discriminator-value'] ?? node['x-ms-discriminator-value']) ?? name;
    if (mapping === NO_FIELDS) break;
  }
  return { property, value: own };
}
