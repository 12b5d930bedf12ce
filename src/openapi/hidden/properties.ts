import type { Warning } from '../../base/diagnostics';
import { isContainer, type Json, type JsonObject } from '../../base/json';
import { childPointer } from '../../base/pointer';
import { asFields, asList, asTexts, type Fields, type Located, own } from '../../base/read';
import type { Resolver } from '../resolver';
import { isMarkedHidden } from './marks';

/** A schema as it is written, which may be a `$ref` or no object at all. */
export interface Written {
  readonly schema: unknown;
  readonly pointer: string;
}

export function requiredWarning(what: string, name: string, pointer: string): Warning {
  const message = `The ${what} "${name}" is marked internal, but it is required, so it is published.`;
  return { code: 'hidden-required', message, pointer };
}

function under({ node, pointer }: Located, key: string): Written[] {
  const value = node[key];
  if (!Array.isArray(value)) return value ? [{ schema: value, pointer: `${pointer}/${key}` }] : [];
  return value.map((schema, index) => ({ schema, pointer: `${pointer}/${key}/${index}` }));
}

export function declared({ node, pointer }: Located, name: string): Written[] {
  const schema = own(asFields(node.properties), name);
  return schema ? [{ schema, pointer: childPointer(`${pointer}/properties`, name) }] : [];
}

function subtypesOf({ node, pointer }: Located): Written[] {
  const names = asTexts(Object.values(asFields(asFields(node.discriminator).mapping)));
  return names.map((name) => ({
    schema: { $ref: name.includes('/') ? name : `#/components/schemas/${name}` },
    pointer,
  }));
}

function branchGroups(part: Located): Written[][] {
  const { oneOf, anyOf, discriminator } = part.node;
  if ((oneOf ?? anyOf ?? discriminator) === undefined) return [];
  return [under(part, 'oneOf'), under(part, 'anyOf'), subtypesOf(part)];
}

/** Takes the properties that their schemas mark as internal out of a value, wherever it came from. */
export class HiddenProperties {
  private readonly resolver: Resolver;
  private readonly onRequired?: (warning: Warning) => void;

  constructor(resolver: Resolver, onRequired?: (warning: Warning) => void) {
    this.resolver = resolver;
    this.onRequired = onRequired;
  }

  /** The mark may stand on the property, or on the schema that it refers to. */
  isMarked({ schema, pointer }: Written): boolean {
    const node = asFields(schema);
    if ((node.$ref ?? node.allOf) === undefined) return isMarkedHidden(node);
    const wrapped = asList(node.allOf);
    return [schema, ...(wrapped.length === 1 ? wrapped : [])].some((each) =>
      this.resolver.chain(each, pointer).some(({ node }) => isMarkedHidden(node)),
    );
  }

  /**
   * The schema objects that apply together. With a value, only the branches that it may be of.
   * `isPublic` leaves out the marked branches, and the marked members of an `allOf`.
   */
  parts(
    schemas: readonly Written[],
    value?: Json,
    takesBranches = true,
    isPublic = false,
  ): Located[] {
    const found = new Map<Fields, Located>();
    const pending = [...schemas];
    // With no other to take its place, a marked one is needed.
    const offered = (group: Written[]): Written[] => {
      const open = isPublic ? group.filter((each) => !this.isMarked(each)) : group;
      return open.length > 0 ? open : group;
    };
    for (const { schema, pointer } of pending) {
      for (const part of this.resolver.chain(schema, pointer)) {
        if (found.has(part.node)) continue;
        found.set(part.node, part);
        pending.push(...offered(under(part, 'allOf')));
        if (!takesBranches) continue;
        for (const group of branchGroups(part).map(offered)) {
          const fitting =
            value instanceof Map ? group.filter((each) => this.fits(value, each)) : [];
          pending.push(...(fitting.length > 0 ? fitting : group));
        }
        pending.push(...under(part, 'then'), ...under(part, 'else'));
      }
    }
    return [...found.values()];
  }

  /**
   * The value itself when it holds nothing hidden, and `undefined` when it is of a marked branch.
   * A required property stays.
   */
  without(value: Json, schemas: readonly Written[]): Json | undefined {
    if (!isContainer(value) || schemas.length === 0) return value;
    const parts = this.parts(schemas, value);
    if (value instanceof Map) {
      if (parts.some((part) => this.fitsOnlyMarked(value, part))) return undefined;
      const open = parts.length > 1 ? this.parts(schemas, value, true, true) : parts;
      return this.fromObject(value, parts, open);
    }
    const itemSchemas = parts.flatMap((part) => [
      ...under(part, 'items'),
      ...under(part, 'prefixItems'),
    ]);
    if (
      value.length > 0 &&
      itemSchemas.length > 0 &&
      itemSchemas.every((each) => this.isMarked(each))
    )
      return [];
    const items = value.map((item) => this.without(item, itemSchemas));
    if (items.every((item, index) => item === value[index])) return value;
    return items.filter((item) => item !== undefined);
  }

  /** For an example that is XML or a form already: whether it names a property that has to go. */
  showIn(text: string, schema: Written): boolean {
    const seen = new Set<Fields>();
    const pending = [schema];
    for (const each of pending) {
      const parts = this.parts([each]).filter(({ node }) => !seen.has(node) && seen.add(node));
      const required = parts.flatMap(({ node }) => requiredIn(node));
      for (const part of parts) {
        pending.push(...under(part, 'items'), ...under(part, 'additionalProperties'));
        for (const name of Object.keys(asFields(part.node.properties))) {
          for (const property of declared(part, name)) {
            const spellings = asTexts([name, asFields(asFields(property.schema).xml).name]);
            const isNamed = spellings.some((word) => text.includes(word));
            if (isNamed && !required.includes(name) && this.isMarked(property)) return true;
            pending.push(property);
          }
        }
      }
    }
    return false;
  }

  private fits(value: JsonObject, branch: Written): boolean {
    return this.parts([branch], value, false).every(({ node }) => {
      const agrees = ([name, member]: [string, Json]): boolean => {
        const { const: constant, enum: choices } = asFields(own(asFields(node.properties), name));
        const allowed = asList(constant ?? choices);
        return typeof member !== 'string' || allowed.length === 0 || allowed.includes(member);
      };
      return requiredIn(node).every((name) => value.has(name)) && [...value].every(agrees);
    });
  }

  private fitsOnlyMarked(value: JsonObject, part: Located): boolean {
    return branchGroups(part).some((group) => {
      const open = group.filter((each) => !this.isMarked(each));
      if (open.length === 0 || open.length === group.length) return false;
      const fits = (branch: Written): boolean => this.fits(value, branch);
      return !open.some(fits) && group.some(fits);
    });
  }

  /** `open` are the parts that are not marked themselves. */
  private fromObject(
    value: JsonObject,
    parts: readonly Located[],
    open: readonly Located[],
  ): JsonObject | undefined {
    const members: JsonObject = new Map();
    const isRequired = (name: string): boolean =>
      parts.some(({ node }) => requiredIn(node).includes(name));
    let isChanged = false;
    for (const [name, member] of value) {
      const declarations = parts.flatMap((part) => declared(part, name));
      const isOpen = open === parts || open.some((part) => declared(part, name).length > 0);
      const marked = declarations.find((each) => !isOpen || this.isMarked(each));
      if (marked && !isRequired(name)) {
        isChanged = true;
        continue;
      }
      if (marked) this.onRequired?.(requiredWarning('property', name, marked.pointer));
      const schemas = declarations.length > 0 ? declarations : parts.flatMap(undeclaredSchemas);
      const rest = this.without(member, schemas);
      if (rest !== undefined) members.set(name, rest);
      else if (isRequired(name)) return undefined;
      isChanged ||= rest !== member;
    }
    return isChanged ? members : value;
  }
}

export function requiredIn({ required }: Fields): string[] {
  return Array.isArray(required) ? asTexts(required) : [];
}

function undeclaredSchemas(part: Located): Written[] {
  const patterned = Object.values(asFields(part.node.patternProperties));
  const pointer = `${part.pointer}/patternProperties`;
  return [
    ...under(part, 'additionalProperties'),
    ...patterned.map((schema) => ({ schema, pointer })),
  ];
}
