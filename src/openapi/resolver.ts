import type { Warn } from '../base/diagnostics';
import { fragmentOf, MAX_DETOURS, walkPointer } from '../base/reference';
import { remembered } from '../base/remembered';
import type { ResolvedReference } from '../schema';
import { dynamicAnchorAround, findIdentified } from './anchors';
import { memberOf, splitPointer, valueAt } from '../base/pointer';
import { asFields, isBareReference, isFields, type Located, referenceIn } from '../base/read';
import { exact } from '../base/spellings';
import { referenceProblem } from './load/origin';
import type { Document } from './types';

const COMPONENT = /^#(\/(?:components\/(\w+)|(definitions|parameters|responses))\/([\w.-]+))$/;

const componentIn = /* @__PURE__ */ remembered((reference) => COMPONENT.exec(reference) ?? false);

/** A schema that has several names keeps the first. */
function schemaNames(doc: Document): Map<unknown, string> {
  const schemas = Object.entries(asFields(asFields(doc.components).schemas ?? doc.definitions));
  return new Map(schemas.reverse().map(([name, schema]) => [schema, name]));
}

/** Follows `$ref`s on demand. One serves one call, so the document may change between calls. */
export class Resolver {
  private readonly doc: Document;
  private readonly warn: Warn;
  /** The `$ref`s that were followed, each as its place and its target's: the dynamic scope. */
  private readonly trail: string[] = [];
  /** The places of `$ref`s that are known to lead somewhere, which keeps a long chain linear. */
  private sound: Set<string> | undefined;
  private names: Map<unknown, string> | undefined;

  constructor(doc: Document, warn: Warn = () => {}) {
    this.doc = doc;
    this.warn = warn;
  }

  /** Follows one `$ref`. `from` is the pointer of the object that holds it. */
  readonly resolve = (reference: string, from: string): ResolvedReference | undefined => {
    const direct = this.component(reference);
    const found = direct
      ? { target: direct.node, pointer: direct.pointer }
      : this.find(reference, from);
    if (found && (direct || !this.loops(found))) {
      this.trail.push(from, found.pointer);
      return found;
    }
    let problem = found ? 'only leads back to itself' : 'points at nothing';
    if (!found && !reference.startsWith('#')) {
      problem = 'leaves the document, which only loadDocument can follow';
    }
    const message =
      referenceProblem(this.doc, from) ?? `The $ref ${JSON.stringify(reference)} ${problem}.`;
    this.warn({ code: 'broken-ref', message, pointer: from });
    return undefined;
  };

  /** Follows a `$dynamicRef`: to the outermost anchor of its name on the way that led here. */
  readonly resolveDynamic = (reference: string, from: string): ResolvedReference | undefined => {
    const { doc, trail } = this;
    const name = fragmentOf(reference);
    let outermost: ResolvedReference | undefined;
    for (let index = trail.length - 2, at = from; index >= 0; index -= 2) {
      if (!`${at}/`.startsWith(`${trail[index + 1]}/`)) continue;
      at = trail[index]!;
      outermost = dynamicAnchorAround(doc, at, name) ?? outermost;
    }
    return outermost ?? this.resolve(reference, from);
  };

  /** The component name of a schema, for documents that have no `$ref`s left. */
  readonly nameOf = (schema: object): string | undefined =>
    (this.names ??= schemaNames(this.doc)).get(schema);

  /** The object itself, then each one that its chain of `$ref`s leads to. */
  chain(node: unknown, pointer: string): Located[] {
    const links: Located[] = [];
    let next: ResolvedReference | undefined = { target: node, pointer };
    while (next && isFields(next.target)) {
      links.push({ node: next.target, pointer: next.pointer });
      const reference = referenceIn(next.target);
      next = reference === undefined ? undefined : this.resolve(reference, next.pointer);
    }
    return links;
  }

  /** The object at the end of a chain of `$ref`s. Keys written beside a `$ref` win over its own. */
  follow(node: unknown, pointer: string): Located | undefined {
    if (!isFields(node)) return undefined;
    if (typeof node.$ref !== 'string') return { node, pointer };
    const direct = this.component(node.$ref);
    if (direct && isBareReference(node)) return direct;
    const links = this.chain(node, pointer);
    const last = links.pop()!;
    if (referenceIn(last.node) !== undefined) return undefined;
    return links.reduceRight((merged, link) => {
      if (isBareReference(link.node)) return merged;
      const node = { ...exact(merged.node), ...exact(link.node), $ref: undefined };
      return { node, pointer: last.pointer };
    }, last);
  }

  /** The short way for nearly all references: a plain name that leads straight to an object. */
  private component(reference: string): Located | undefined {
    const match = componentIn(reference);
    if (!match) return undefined;
    const section = match[2] ? memberOf(this.doc.components, match[2]) : this.doc[match[3]!];
    const node = memberOf(section, match[4]!);
    return isFields(node) && node.$ref === undefined ? { node, pointer: match[1]! } : undefined;
  }

  private loops(start: ResolvedReference): boolean {
    const passed = new Set<string>();
    for (let at: ResolvedReference | undefined = start; at && !this.sound?.has(at.pointer);) {
      const reference = referenceIn(at.target);
      if (reference === undefined) break;
      if (passed.has(at.pointer)) return true;
      passed.add(at.pointer);
      at = this.find(reference, at.pointer);
    }
    for (const pointer of passed) (this.sound ??= new Set()).add(pointer);
    return false;
  }

  private find(reference: string, from: string): ResolvedReference | undefined {
    const [address = '', written = ''] = reference.split(/#(.*)/s);
    const fragment = fragmentOf(reference);
    const isAnchor = fragment !== '' && !fragment.startsWith('/');
    if (isAnchor || address !== '') {
      // Before 3.1 there are no identifiers, and looking for one reads the whole document.
      if (!/^3\.[1-9]/.test(String(this.doc.openapi))) return undefined;
      const found = findIdentified(this.doc, address, isAnchor ? fragment : '', from);
      return found && (isAnchor ? found : this.descend(found.target, found.pointer, fragment));
    }
    return (
      this.inSchemaResource(fragment, from) ??
      this.descend(this.doc, '', fragment) ??
      (written.includes('%') ? this.descend(this.doc, '', written) : undefined) ??
      this.inSchemaResource(fragment, from, true)
    );
  }

  /** In a schema that was written to stand alone, `#/$defs/x` and `#` start from that schema. */
  private inSchemaResource(
    path: string,
    from: string,
    takesAnyPath = false,
  ): ResolvedReference | undefined {
    if (!takesAnyPath && path !== '' && !path.startsWith('/$defs/')) return undefined;
    for (let base = from; base !== ''; base = base.slice(0, Math.max(base.lastIndexOf('/'), 0))) {
      const schema = valueAt(this.doc, base);
      if (!isFields(schema) || (schema.$id ?? schema.$defs) === undefined) continue;
      const found = this.descend(schema, base, path);
      if (found) return found;
    }
    return undefined;
  }

  private descend(
    target: unknown,
    pointer: string,
    path: string,
    budget = { detours: MAX_DETOURS },
  ): ResolvedReference | undefined {
    return walkPointer({ target, pointer }, splitPointer(path), (reference) =>
      reference.startsWith('#/') && budget.detours-- > 0
        ? this.descend(this.doc, '', fragmentOf(reference), budget)
        : undefined,
    );
  }
}
