import { asList, asText, isFields, type Located } from '../../base/read';
import type { HiddenProperties } from '../../openapi/hidden/properties';
import { membersOf, type Slot, slotTest, valueIn } from './reach';

const BY_PROPERTY = ['dependentRequired', 'dependentSchemas', 'dependencies'];

/** The other places that name these properties: an `encoding`, a dependency, a second declaration. */
export function mentionSlots(
  objects: readonly Located[],
  hidden: HiddenProperties,
  properties: readonly Slot[],
): Slot[] {
  const isGoing = slotTest(properties);
  return objects.flatMap(({ node, pointer }) => {
    if (['encoding', 'allOf', ...BY_PROPERTY].every((key) => node[key] === undefined)) return [];
    const schema = isFields(node.encoding) ? node.schema : node;
    const names = new Set(
      hidden
        .parts([{ schema, pointer }], undefined, false)
        .flatMap((part) => membersOf(part.node.properties))
        .filter(({ parent, key }) => isGoing(parent, key))
        .map(({ key }) => key),
    );
    // A schema behind a `$ref` may be public in another place, so only those written here count.
    const declarations = [node, ...asList(node.allOf)]
      .filter(isFields)
      .map((each) => each.properties);
    const dependencies = BY_PROPERTY.flatMap((key) => membersOf(node[key]));
    const listed = dependencies.map(valueIn).filter(Array.isArray).flatMap(membersOf);
    return [
      ...[...[node.encoding, ...declarations].flatMap(membersOf), ...dependencies].filter(
        ({ parent, key }) => names.has(key) && !isGoing(parent, key),
      ),
      ...listed.filter((slot) => names.has(asText(valueIn(slot)) ?? '')),
    ];
  });
}
