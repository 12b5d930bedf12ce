import { asFields, asText, isFields } from '../../request/read';
import type { SampleContext, SchemaAt } from '../types';
import { nameInReference, type Part, partName } from './parts';
import type { View } from './view';

export interface Discriminator {
  readonly property: string;
  /** `undefined` when the schema has no name. */
  readonly value: string | undefined;
}

function mappingOf({ node }: Part): (readonly [key: string, target: string])[] {
  const entries = Object.entries(asFields(asFields(node.discriminator).mapping));
  return entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string');
}

/** Where a base schema is used on its own, the schemas that its mapping offers in its place. */
export function subtypes(base: Part, parts: readonly Part[], context: SampleContext): SchemaAt[] {
  const targets = mappingOf(base).map(([, target]) => target);
  if (targets.length === 0) return [];
  const isExtended = parts
    .slice(parts.indexOf(base) + 1)
    .some((part) => part.node.properties !== undefined || partName(part, context) !== undefined);
  if (isExtended || targets.map(nameInReference).includes(partName(base, context) ?? '')) return [];
  return targets
    .map((target) =>
      /[/#]|\.(?:json|ya?ml)$/.test(target) ? target : `#/components/schemas/${target}`,
    )
    .filter((target) => target.startsWith('#'))
    .map(($ref) => ({ schema: { $ref }, pointer: `${base.pointer}/discriminator/mapping` }));
}

/** The discriminator's property, and the mapping's key for this schema, else its name. */
export function discriminatorOf(view: View, context: SampleContext): Discriminator | undefined {
  if (view.keywords.discriminator === undefined) return undefined;
  const holder = view.ranked.find(({ node }) => node.discriminator !== undefined)!;
  const { discriminator } = holder.node;
  const property = asText(isFields(discriminator) ? discriminator.propertyName : discriminator);
  if (property === undefined) return undefined;
  const named = view.parts
    .map((part) => ({ part, name: partName(part, context) }))
    .filter(({ name }) => name !== undefined)
    .reverse();
  const mapping = mappingOf(holder);
  for (const { part, name } of named) {
    if (part === holder && part !== named[0]!.part) continue;
    const key = mapping.find(([, target]) => nameInReference(target) === name)?.[0];
    if (key !== undefined) return { property, value: key };
  }
  const node = named[0]?.part.node;
  const declared = asText(node?.['x-discriminator-value'] ?? node?.['x-ms-discriminator-value']);
  return { property, value: declared ?? named[0]?.name };
}
