import { type Fields, isFields } from '../../base/read';
import { absoluteId, baseWithin } from '../anchors';

/**
 * What the keys of an object are: `keywords` of the specification, `names` that the author chose,
 * or `data`, in which a `$ref` is a key like any other.
 */
export type Role = 'keywords' | 'names' | 'data';

const DATA_KEYWORDS = new Set([
  ...['example', 'x-example', 'x-examples', 'value', 'dataValue'],
  ...['default', 'const', 'enum', 'x-snippet-value'],
]);

const NAMING_KEYWORDS = new Set([
  ...['paths', 'webhooks', 'pathItems', 'additionalOperations', 'callbacks', 'links'],
  ...['schemas', 'definitions', '$defs', 'properties', 'patternProperties', 'dependentSchemas'],
  ...['parameters', 'headers', 'requestBodies', 'responses', 'examples', 'content', 'encoding'],
  ...['mediaTypes', 'securitySchemes', 'securityDefinitions', 'variables'],
]);

export function memberRole(parent: Role, key: string, member: unknown): Role {
  if (parent !== 'keywords') return parent === 'data' ? 'data' : 'keywords';
  // A list of allowed values may live in a file of its own.
  if (key === 'enum' && isFields(member)) return 'keywords';
  if (DATA_KEYWORDS.has(key) || (key === 'examples' && Array.isArray(member))) return 'data';
  return NAMING_KEYWORDS.has(key) ? 'names' : 'keywords';
}

export function isContainer(value: unknown): value is Fields {
  return Array.isArray(value) || isFields(value);
}

/** The values of a discriminator's mapping are references too, unless they are bare names. */
export function mappedReferences(node: Fields): [name: string, reference: string][] {
  const mapping = isFields(node.discriminator) ? node.discriminator.mapping : undefined;
  return Object.entries(isFields(mapping) ? mapping : {}).filter(
    (entry): entry is [string, string] =>
      typeof entry[1] === 'string' && /[#/]|\.(?:json|ya?ml)$/i.test(entry[1]),
  );
}

/**
 * The references that name another file. Without a role, as for a file whose use is not known yet,
 * those in examples count too.
 */
export function outwardReferences(root: unknown, rootRole?: Role): Set<string> {
  const references: [written: string, base: string][] = [];
  const identifiers = new Set<unknown>();
  // The map is the queue: its iterator also visits what is added, and each object is added once.
  const places = new Map<Fields, { role?: Role; outer?: string }>();
  if (isContainer(root)) places.set(root, { role: rootRole });
  for (const [node, { role, outer }] of places) {
    const base = baseWithin(node, outer);
    if (typeof node.$ref === 'string') references.push([node.$ref, base]);
    if (node.$id ?? node.$self) identifiers.add(node.$id).add(base);
    if (node.discriminator)
      for (const [, each] of mappedReferences(node)) references.push([each, base]);
    for (const key of Object.keys(node)) {
      const member = node[key];
      if (!isContainer(member) || places.has(member)) continue;
      const next = role && memberRole(role, key, member);
      if (next !== 'data') places.set(member, { role: next, outer: base });
    }
  }
  const isOutward = ([reference, base]: [string, string]): boolean => {
    const [address = ''] = reference.split('#', 1);
    return (
      address !== '' && !identifiers.has(address) && !identifiers.has(absoluteId(address, base))
    );
  };
  return new Set(references.filter(isOutward).map(([reference]) => reference));
}

/** A quick test on the text, which spares most documents a walk. */
export function mayReferOutward(text: string): boolean {
  return /\$ref(?!["']? ?: ?["']#)|\\u0024/.test(text);
}
