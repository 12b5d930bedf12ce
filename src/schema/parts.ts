import { percentDecode } from '../base/bytes';
import { splitPointer } from '../base/pointer';
import {
  asList,
  type Fields,
  isBareReference,
  isFields,
  NO_FIELDS,
  referenceIn,
} from '../base/read';
import type { ResolvedReference, SchemaContext, SchemaAt } from './types';
import { commonTypes, declaredTypes } from './type';

/** One of the schema objects that a value must satisfy together. */
export interface Part {
  readonly node: Fields;
  readonly pointer: string;
  /** The `$ref` that led here. */
  readonly reference: string | undefined;
  /** Other parts add to it, so its example shows only some of the value. */
  readonly isPartial: boolean;
}

/** Several schemas for one value, as when two `allOf` members declare the same property. */
export class AllOf {
  readonly members: readonly SchemaAt[];

  constructor(members: readonly SchemaAt[]) {
    this.members = members;
  }
}

/** Stands for the schema `false`. */
export const NOTHING: Fields = Object.freeze({ not: NO_FIELDS });

const MAX_PARTS = 500;

export function allOf(members: readonly SchemaAt[], pointer: string): SchemaAt {
  if (members.length === 1) return members[0]!;
  return { schema: new AllOf(members), pointer: members.at(-1)?.pointer ?? pointer };
}

/** The schemas in a keyword's list, such as `oneOf`. */
export function listed({ node, pointer }: Pick<Part, 'node' | 'pointer'>, key: string): SchemaAt[] {
  return asList(node[key]).map((schema, index) => ({
    schema,
    pointer: `${pointer}/${key}/${index}`,
  }));
}

export function keyword({ node, pointer }: Part, key: string): SchemaAt {
  return { schema: node[key], pointer: `${pointer}/${key}` };
}

/** `Pet` for `#/components/schemas/Pet` and for `./Pet.yaml`. */
export function nameInReference(reference: string): string {
  const last = splitPointer(`/${percentDecode(reference) ?? reference}`).at(-1)!;
  return reference.includes('#') ? last : last.replace(/\.(?:json|ya?ml)$/, '');
}

export function partName(part: Part, context: SchemaContext): string | undefined {
  return part.reference === undefined ? context.nameOf(part.node) : nameInReference(part.reference);
}

/** Before 3.1 a `type` beside a `$ref` is ignored, so generators leave wrong ones there. */
function contradicts(holder: Fields, target: unknown): boolean {
  const own = declaredTypes(holder);
  const referred = own && isFields(target) ? declaredTypes(target) : undefined;
  return referred !== undefined && commonTypes(own!, referred).length === 0;
}

/** Gathers a schema's parts, from the most general (its `$ref`, its `allOf`) to itself. */
export class PartCollector {
  readonly parts: Part[] = [];
  private readonly seen: Fields[] = [];
  private readonly context: SchemaContext;

  constructor(context: SchemaContext) {
    this.context = context;
  }

  /** Whether the schema, or what it refers to, is among the parts already. */
  holds({ schema, pointer }: SchemaAt): boolean {
    if (!isFields(schema)) return false;
    const { $ref } = schema;
    const target = typeof $ref === 'string' ? this.context.resolve($ref, pointer)?.target : schema;
    return this.seen.includes(target as Fields);
  }

  /** Bare `$ref`s add nothing, so a chain of them, however long, is no reason to recurse. */
  private endOfChain(reference: string, from: string): ResolvedReference | undefined {
    let found = this.context.resolve(reference, from);
    for (let next; found && (next = referenceIn(found.target)) !== undefined;) {
      if (!isBareReference(found.target)) break;
      found = this.context.resolve(next, found.pointer);
    }
    return found;
  }

  add(schema: unknown, pointer: string, isPartial = false, reference?: string): void {
    if (schema instanceof AllOf) {
      for (const member of schema.members) this.add(member.schema, member.pointer, true);
      return;
    }
    const node = schema === false ? NOTHING : schema;
    if (!isFields(node) || this.seen.includes(node) || this.seen.length >= MAX_PARTS) return;
    this.seen.push(node);
    const extendsBase = isPartial || node.properties !== undefined || Array.isArray(node.required);
    if (typeof node.$dynamicRef === 'string') {
      const found = this.context.resolveDynamic?.(node.$dynamicRef, pointer);
      if (found) this.add(found.target, found.pointer, extendsBase);
    }
    if (typeof node.$ref === 'string') {
      const found = this.endOfChain(node.$ref, pointer);
      if (found) this.add(found.target, found.pointer, extendsBase, reference ?? node.$ref);
      if (isBareReference(node) || contradicts(node, found?.target)) return;
    }
    if (node.allOf !== undefined) {
      const members = listed({ node, pointer }, 'allOf');
      for (const member of members) {
        this.add(member.schema, member.pointer, extendsBase || members.length > 1);
      }
    }
    this.parts.push({ node, pointer, reference, isPartial });
  }
}
