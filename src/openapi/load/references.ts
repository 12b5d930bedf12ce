import { type Fields, isFields } from '../../base/read';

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
  const references = new Set<string>();
  const identifiers = new Set<unknown>();
  // A map's iterator sees what is added meanwhile, so this is a queue that ends on cycles.
  const roles = new Map(isContainer(root) ? [[root, rootRole]] : []);
  for (const [node, role] of roles) {
    if (typeof node.$ref === 'string') references.add(node.$ref);
    if (node.$id) identifiers.add(node.$id);
    if (node.discriminator) for (const [, each] of mappedReferences(node)) references.add(each);
    for (const key of Object.keys(node)) {
      const member = node[key];
      if (!isContainer(member) || roles.has(member)) continue;
      const next = role && memberRole(role, key, member);
      if (next !== 'data') roles.set(member, next);
    }
  }
  const isOutward = (reference: string): boolean => {
    const [address] = reference.split('#', 1);
    return address !== '' && !identifiers.has(address);
  };
  return new Set([...references].filter(isOutward));
}

/** A quick test on the text, which spares most documents a walk. */
export function mayReferOutward(text: string): boolean {
  return /\$ref(?!["']? ?: ?["']#)|\\u0024/.test(text);
}
