import type { Warn } from '../../base/diagnostics';
import { isContainer, stringifyJson, toJson } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { childPointer } from '../../base/pointer';
import { asFields, asList, asText, isFields, isTrue, type Located } from '../../base/read';
import { type Document, Resolver } from '../../openapi';
import { hiddenTags, isMarkedHidden } from '../../openapi/hidden/marks';
import {
  declared,
  HiddenProperties,
  requiredIn,
  requiredWarning,
  type Written,
} from '../../openapi/hidden/properties';
import { memberRole, type Role } from '../../openapi/load/references';
import { isGenerated } from '../annotate/lists';
import { isCollection } from '../copy';
import { markedSlots } from './marked';
import { mentionSlots } from './mentions';
import { componentsOf, membersOf, type Slot, valueIn } from './reach';
import { removeSlots, removeTags } from './remove';

type Holder = Record<string, unknown>;

const OWN_EXAMPLES = ['example', 'x-example', 'default'];
const ENTRY_VALUES = ['value', 'dataValue', 'serializedValue'];

/** Every object whose keys are keywords, once. */
function keywordObjects(doc: Document): Located[] {
  const found = new Map<unknown, { role: Role; pointer: string }>([
    [doc, { role: 'keywords', pointer: '' }],
  ]);
  for (const [node, { role, pointer }] of found) {
    for (const [key, member] of Object.entries(node as Holder)) {
      const next = memberRole(role, key, member);
      if (!isCollection(member) || next === 'data' || found.has(member)) continue;
      found.set(member, { role: next, pointer: childPointer(pointer, key) });
    }
  }
  return [...found].flatMap(([node, { role, pointer }]) =>
    role === 'keywords' && isFields(node) ? { node, pointer } : [],
  );
}

function exampleSlots({ node, pointer }: Located, resolver: Resolver): Slot[] {
  const entries = [...membersOf(node.examples), ...membersOf(node['x-examples'])].flatMap(
    (slot) => {
      const entry = resolver.chain(valueIn(slot), pointer).at(-1)?.node;
      const values = membersOf(entry).filter(({ key }) => ENTRY_VALUES.includes(key));
      return values.length > 0 && !Array.isArray(node.examples) ? [...values, slot] : slot;
    },
  );
  const spec = membersOf(node['x-snippet-value']).filter(({ key }) => key === 'value');
  return [...OWN_EXAMPLES.map((key) => ({ parent: node as Holder, key })), ...spec, ...entries];
}

/** One that changes becomes `Json`, which only `pack` is to read. */
function scrubExample({ parent, key }: Slot, schema: Written, hidden: HiddenProperties): void {
  const written = parent[key];
  const isText = typeof written === 'string';
  const value = isText ? parseJson(written) : toJson(written);
  if (isContainer(value)) {
    const rest = hidden.without(value, [schema]);
    if (rest === undefined) delete parent[key];
    else if (rest !== value) parent[key] = isText ? stringifyJson(rest) : rest;
  } else if (isText && hidden.showIn(written, schema)) delete parent[key];
}

function scrubExamples(
  objects: readonly Located[],
  resolver: Resolver,
  hidden: HiddenProperties,
): void {
  for (const at of objects) {
    const { node, pointer } = at;
    const schema = { schema: isFields(node.schema) ? node.schema : node, pointer };
    const inline = asList(node.allOf).flatMap((each) =>
      isFields(each) ? { node: each, pointer } : [],
    );
    for (const slot of [at, ...inline].flatMap((holder) => exampleSlots(holder, resolver))) {
      scrubExample(slot, schema, hidden);
    }
  }
}

function propertySlots(objects: readonly Located[], hidden: HiddenProperties, warn: Warn): Slot[] {
  const marked = objects.flatMap((at) =>
    membersOf(at.node.properties).filter(({ key }) =>
      declared(at, key).some((each) => hidden.isMarked(each)),
    ),
  );
  if (marked.length === 0) return [];
  // Any schema that extends its holder may require it.
  const needed = new Set<unknown>();
  for (const { node, pointer } of objects) {
    if ((node.required ?? node.allOf ?? node.oneOf ?? node.anyOf) === undefined) continue;
    const parts = hidden.parts(
      [{ schema: node, pointer }],
      undefined,
      node.properties !== undefined,
    );
    for (const name of parts.flatMap((part) => requiredIn(part.node))) {
      const property = parts
        .flatMap((part) => declared(part, name))
        .find((each) => hidden.isMarked(each));
      if (!property || needed.has(property.schema)) continue;
      needed.add(property.schema);
      warn(requiredWarning('property', name, property.pointer));
    }
  }
  return marked.filter((slot) => !needed.has(valueIn(slot)));
}

function parameterSlots(
  { node, pointer }: Located,
  resolver: Resolver,
  hidden: HiddenProperties,
  warn: Warn,
): Slot[] {
  const listed = Array.isArray(node.parameters) ? membersOf(node.parameters) : [];
  const headers = pointer === '/components' ? [] : membersOf(node.headers);
  return [...listed, ...headers].filter((slot) => {
    const found = resolver.follow(valueIn(slot), pointer);
    if (!found) return false;
    const holders = [found.node, ...Object.values(asFields(found.node.content)).map(asFields)];
    const hasMarkedSchema = holders.some(({ schema }) => hidden.isMarked({ schema, pointer }));
    if (!isMarkedHidden(found.node) && !hasMarkedSchema) return false;
    if (found.node.in === undefined || !(found.node.in === 'path' || isTrue(found.node.required)))
      return true;
    warn(requiredWarning('parameter', asText(found.node.name) ?? '', found.pointer));
    return false;
  });
}

/** Samples from an earlier annotation may show what has been hidden since. */
function generatedSlots({ node }: Located): Slot[] {
  const lists = Object.values(node).filter(Array.isArray);
  return lists.flatMap(membersOf).filter((slot) => isGenerated(valueIn(slot)));
}

/** Removes, in place, all that is marked as internal and that no request needs. */
export function removeHidden(doc: Document, warn: Warn): void {
  const resolver = new Resolver(doc);
  const hidden = new HiddenProperties(resolver);
  const objects = keywordObjects(doc);
  const properties = propertySlots(objects, hidden, warn);
  const marked = objects.flatMap((at) => markedSlots({ doc, resolver, hidden }, at, warn));
  if (properties.length + marked.length > 0) scrubExamples(objects, resolver, hidden);
  if (properties.length > 0) properties.push(...mentionSlots(objects, hidden, properties));
  const others = objects.flatMap((at) => [
    ...parameterSlots(at, resolver, hidden, warn),
    ...generatedSlots(at),
  ]);
  const isAllHidden = isMarkedHidden(doc);
  const components = componentsOf(doc)
    .map(valueIn)
    .filter((each) => isAllHidden || isMarkedHidden(asFields(each)));
  if (properties.length + marked.length + others.length + components.length > 0) {
    removeSlots(doc, [...properties, ...marked, ...others], components);
  }
  const tags = hiddenTags(doc);
  removeTags(doc, (name = '') => isAllHidden || tags.has(name));
}
