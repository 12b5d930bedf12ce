import { childPointer } from '../base/pointer';
import { asFields, type Located, referenceIn } from '../base/read';
import { isContainer, memberRole, type Role } from '../openapi/load/references';
import type { Resolver } from '../openapi/resolver';

/**
 * Each object of the specification that the roots hold or refer to, once. Examples and extensions
 * are not entered. The resolver warns of every `$ref` that is broken.
 */
export function* specifiedObjects(
  roots: readonly Located[],
  resolver: Resolver,
): Generator<Located> {
  const queue = new Map<object, { pointer: string; role: Role }>();
  const add = (node: unknown, pointer: string, role: Role): void => {
    if (isContainer(node) && role !== 'data' && !queue.has(node))
      queue.set(node, { pointer, role });
  };
  for (const { node, pointer } of roots) add(node, pointer, 'keywords');
  // A map's iterator sees what is added meanwhile.
  for (const [node, { pointer, role }] of queue) {
    if (role === 'keywords' && !Array.isArray(node)) yield { node: asFields(node), pointer };
    const reference = referenceIn(node);
    const found = reference === undefined ? undefined : resolver.resolve(reference, pointer);
    if (found) add(found.target, found.pointer, role);
    // In a 2.0 response, `examples` maps media types to data.
    const holdsData = role === 'names' && /\/responses\/[^/]+\/examples$/.test(pointer);
    for (const [key, member] of holdsData ? [] : Object.entries(node)) {
      if (role === 'keywords' && key.startsWith('x-')) continue;
      if (isContainer(member))
        add(member, childPointer(pointer, key), memberRole(role, key, member));
    }
  }
}
