// A loaded document holds what other files gave it under a key of ours, which no other tool knows.
import { percentDecode } from '../../base/bytes';
import { stringifyJson, toJson } from '../../base/json';
import { childPointer, joinPointer, splitPointer } from '../../base/pointer';
import { asFields, type Fields, isFields } from '../../base/read';
import { type Document, isSwagger2 } from '../../openapi';
import { EXTERNAL_KEY } from '../../openapi/load';
import { localReference } from '../../openapi/load/files';
import { mappedReferences, memberRole, type Role } from '../../openapi/load/references';
import { yamlText } from '../../source/yaml-writer';
import { isCollection } from '../copy';
import { uniqueNamer } from '../names';

type Holder = Record<string, unknown>;

/** The section for what is referred to from under this keyword, or from one of its members. */
const SECTIONS = new Map([
  ...['schema', 'schemas', 'definitions', 'itemSchema'].map((key) => [key, 'schemas'] as const),
  ...[
    'parameters',
    'responses',
    'headers',
    'examples',
    'links',
    'callbacks',
    'securitySchemes',
  ].map((key) => [key, key] as const),
  ...['requestBody', 'requestBodies'].map((key) => [key, 'requestBodies'] as const),
]);
const SWAGGER_SECTIONS = new Map([
  ['schemas', 'definitions'],
  ['parameters', 'parameters'],
  ['responses', 'responses'],
]);

interface Place {
  readonly role: Role;
  /** Where a piece belongs that is referred to from here. */
  readonly section?: string;
}

function placeWithin({ role, section }: Place, key: string, member: unknown): Place {
  const next = memberRole(role, key, member);
  if (role !== 'keywords' || /^\d+$/.test(key)) return { role: next, section };
  if (key.startsWith('x-')) return { role: next };
  return { role: next, section: section === 'schemas' ? section : SECTIONS.get(key) };
}

/** Moves the pieces into the components, in place. One that has no section there stays where it is. */
function settlePieces(doc: Document): void {
  const external = asFields(doc[EXTERNAL_KEY]) as Holder;
  const homes = new Map<string, string>();
  const namers = new Map<string, (name: string) => string>();
  const places = new Map<unknown, Place>([[doc, { role: 'keywords' }]]);

  function move(piece: unknown, name: string, section = ''): string | undefined {
    const isV2 = isSwagger2(doc);
    const key = isV2 ? SWAGGER_SECTIONS.get(section) : section;
    if (!key) return undefined;
    const parent = (isV2 ? doc : (doc.components ??= {})) as Holder;
    const members = asFields(parent[key]);
    const taken = Object.keys(members);
    if (!namers.has(key))
      namers.set(
        key,
        uniqueNamer((stem, count) => `${stem}-${count}`, taken),
      );
    const unique = namers.get(key)!(name.replace(/[^\w.-]/g, '_') || 'Unnamed');
    parent[key] = { ...members, [unique]: piece };
    return childPointer(isV2 ? `/${key}` : `/components/${key}`, unique);
  }

  function redirect(holder: Holder, key: string, section: string | undefined): void {
    const reference = String(holder[key]);
    const [first, slot = '', name = '', ...rest] = splitPointer(percentDecode(reference) ?? '');
    if (!reference.startsWith('#/') || first !== EXTERNAL_KEY) return;
    if (!homes.has(slot)) {
      const piece = asFields(external[slot])[name];
      const home = rest.length === 0 ? move(piece, name, section) : undefined;
      if (home !== undefined) delete external[slot];
      homes.set(slot, home ?? joinPointer([first, slot, name]));
      if (!places.has(piece)) places.set(piece, { role: 'keywords', section: home && section });
    }
    holder[key] = localReference(homes.get(slot) + joinPointer(rest));
  }

  // A map's iterator sees what is added meanwhile. References into a piece wait until it has moved.
  const inner: Holder[] = [];
  for (const [node, place] of places) {
    if (!isCollection(node) || place.role === 'data') continue;
    if (typeof node.$ref === 'string') {
      if (splitPointer(node.$ref).length > 3) inner.push(node);
      else redirect(node, '$ref', place.section);
    }
    for (const [key] of mappedReferences(node)) {
      redirect((node.discriminator as Fields).mapping as Holder, key, 'schemas');
    }
    for (const [key, member] of Object.entries(node)) {
      if (key === EXTERNAL_KEY || !isCollection(member) || places.has(member)) continue;
      places.set(member, placeWithin(place, key, member));
    }
  }
  for (const holder of inner) redirect(holder, '$ref', undefined);
  if (isFields(doc[EXTERNAL_KEY]) && Object.keys(external).length === 0) delete doc[EXTERNAL_KEY];
}

/** The text of one file that holds all of a loaded document, which it changes. */
export function bundledText(doc: Document, syntax: 'yaml' | 'json'): string {
  settlePieces(doc);
  return `${syntax === 'json' ? stringifyJson(toJson(doc), '  ') : yamlText(doc)}\n`;
}
