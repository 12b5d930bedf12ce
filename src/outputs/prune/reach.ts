import { type Document, Resolver } from '../../openapi';
import { EXTERNAL_KEY } from '../../openapi/load';
import { childPointer, memberOf, splitPointer } from '../../base/pointer';
import { asFields, asList, asTexts, type Fields } from '../../base/read';
import { isCollection } from '../copy';

/** A place in a document. */
export interface Slot {
  readonly parent: Record<string, unknown>;
  readonly key: string;
}

const SWAGGER_SECTIONS = ['definitions', 'parameters', 'responses', 'securityDefinitions'];

/** The named parts that are there to be referred to. */
export function componentsOf(doc: Document): Slot[] {
  const sections = [
    ...Object.values(asFields(doc.components)),
    ...Object.values(asFields(doc[EXTERNAL_KEY])),
    ...SWAGGER_SECTIONS.map((key) => doc[key]),
  ];
  return sections
    .map(asFields)
    .flatMap((parent) => Object.keys(parent).map((key) => ({ parent, key })))
    .filter((slot) => isCollection(valueIn(slot)));
}

export function valueIn({ parent, key }: Slot): unknown {
  return parent[key];
}

export function slotTest(slots: readonly Slot[]): (parent: unknown, key: string) => boolean {
  const keys = new Map<unknown, Set<string>>();
  for (const { parent, key } of slots) keys.set(parent, (keys.get(parent) ?? new Set()).add(key));
  return (parent, key) => keys.get(parent)?.has(key) ?? false;
}

/** The places that a pointer passes. */
export function slotsAlong(doc: Document, pointer: string): Slot[] {
  let node: unknown = doc;
  return splitPointer(pointer).map((key) => {
    const slot = { parent: node as Slot['parent'], key };
    node = memberOf(node, key);
    return slot;
  });
}

/** Its `$ref`, the schemas of its discriminator, and its security schemes. */
function referencesIn(node: Fields, isClosed: (parent: unknown, key: string) => boolean): string[] {
  const open = (holder: unknown): unknown[] =>
    membersOf(holder).flatMap((slot) => (isClosed(holder, slot.key) ? [] : [valueIn(slot)]));
  const schemas = asTexts(open(asFields(node.discriminator).mapping)).map((name) =>
    name.includes('/') ? name : childPointer('#/components/schemas', name),
  );
  const schemes = open(asList(node.security))
    .flatMap((requirement) => Object.keys(asFields(requirement)))
    .flatMap((name) =>
      ['#/components/securitySchemes', '#/securityDefinitions'].map((at) => childPointer(at, name)),
    );
  return [...(typeof node.$ref === 'string' ? [node.$ref] : []), ...schemas, ...schemes];
}

/**
 * Every object inside the roots or referred to from there. Only a reference leads into a component
 * or a closed slot, and one into a component reaches all of it.
 */
export function reach(
  doc: Document,
  roots: readonly unknown[],
  closed: readonly Slot[],
): Set<unknown> {
  const resolver = new Resolver(doc);
  const components = componentsOf(doc);
  const isComponent = slotTest(components);
  const isClosed = slotTest([...components, ...closed]);
  const followed = new Set<string>();
  // A set's iterator sees what is added meanwhile, so this is a queue that ends on cycles.
  const reached = new Set<unknown>(roots);

  function follow(reference: string): void {
    followed.add(reference);
    const found = resolver.resolve(reference, '');
    if (!found || found.target === doc) return;
    const whole = slotsAlong(doc, found.pointer).find(({ parent, key }) =>
      isComponent(parent, key),
    );
    reached.add(whole ? valueIn(whole) : found.target);
  }

  for (const node of reached) {
    if (!isCollection(node)) continue;
    for (const [key, member] of Object.entries(node)) {
      if (isCollection(member) && !isClosed(node, key)) reached.add(member);
    }
    for (const reference of referencesIn(node, isClosed))
      if (!followed.has(reference)) follow(reference);
  }
  return reached;
}

export function membersOf(parent: unknown): Slot[] {
  return isCollection(parent) ? Object.keys(parent).map((key) => ({ parent, key })) : [];
}
