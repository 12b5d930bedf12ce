import type { Warn } from '../base/diagnostics';
import { percentDecode } from '../base/bytes';
import type { ResolvedReference } from '../values/types';
import { findIdentified } from './anchors';
import { childPointer, memberOf, splitPointer, valueAt } from '../base/pointer';
import { asFields, type Fields, isFields, type Located, referenceIn } from '../base/read';
import { exact } from '../base/spellings';
import { referenceProblem } from './load/origin';
import type { Document } from './types';

/** Longer chains are taken for cycles. */
const MAX_HOPS = 100;
const COMPONENT = /^#\/components\/(\w+)\/([\w.-]+)$/;

export function namedSchemas(doc: Document): Fields {
  return asFields(asFields(doc.components).schemas ?? doc.definitions);
}

/** Follows `$ref`s on demand. It remembers nothing, so the document may change between calls. */
export class Resolver {
  private readonly doc: Document;
  private readonly warn: Warn;

  constructor(doc: Document, warn: Warn = () => {}) {
    this.doc = doc;
    this.warn = warn;
  }

  /** Follows one `$ref`. `from` is the pointer of the object that holds it. */
  readonly resolve = (reference: string, from: string): ResolvedReference | undefined => {
    const direct = this.component(reference);
    if (direct) return { target: direct.node, pointer: direct.pointer };
    const found = this.find(reference, from);
    if (found && !this.loops(found)) return found;
    let problem = found ? 'only leads back to itself' : 'points at nothing';
    if (!found && !reference.startsWith('#')) {
      problem = 'leaves the document, which only loadDocument can follow';
    }
    const message =
      referenceProblem(this.doc, from) ?? `The $ref ${JSON.stringify(reference)} ${problem}.`;
    this.warn({ code: 'broken-ref', message, pointer: from });
    return undefined;
  };

  /** The component name of a schema, for documents that have no `$ref`s left. */
  readonly nameOf = (schema: object): string | undefined => {
    const schemas = namedSchemas(this.doc);
    return Object.keys(schemas).find((name) => schemas[name] === schema);
  };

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
    if (direct && Object.keys(node).length === 1) return direct;
    const links = this.chain(node, pointer);
    const last = links.pop()!;
    if (referenceIn(last.node) !== undefined) return undefined;
    return links.reduceRight((merged, link) => {
      if (Object.keys(link.node).length === 1) return merged;
      const node = { ...exact(merged.node), ...exact(link.node), $ref: undefined };
      return { node, pointer: last.pointer };
    }, last);
  }

  /** The short way for nearly all references: a plain name that leads straight to an object. */
  private component(reference: string): Located | undefined {
    const match = COMPONENT.exec(reference);
    if (!match) return undefined;
    const node = memberOf(memberOf(this.doc.components, match[1]!), match[2]!);
    return isFields(node) && node.$ref === undefined
      ? { node, pointer: reference.slice(1) }
      : undefined;
  }

  private loops(start: ResolvedReference): boolean {
    let at: ResolvedReference | undefined = start;
    for (let hops = 0; hops < MAX_HOPS; hops++) {
      const reference = referenceIn(at?.target);
      if (!at || reference === undefined) return false;
      at = this.find(reference, at.pointer);
    }
    return true;
  }

  private find(reference: string, from: string): ResolvedReference | undefined {
    const hash = reference.indexOf('#');
    const written = hash < 0 ? '' : reference.slice(hash + 1);
    const fragment = percentDecode(written) ?? written;
    const isAnchor = fragment !== '' && !fragment.includes('/');
    if (isAnchor) return this.identified(`#${fragment}`);
    if (hash !== 0) {
      const base = this.identified(hash < 0 ? reference : reference.slice(0, hash));
      return base && this.descend(base.target, base.pointer, fragment);
    }
    // `#components/schemas/Pet` is a common slip.
    const path = fragment === '' || fragment.startsWith('/') ? fragment : `/${fragment}`;
    return (
      this.inSchemaResource(path, from) ??
      this.descend(this.doc, '', path) ??
      (written === fragment ? undefined : this.descend(this.doc, '', written))
    );
  }

  private identified(name: string): ResolvedReference | undefined {
    // Before 3.1 there are no identifiers, and looking for one reads the whole document.
    if (!/^3\.[1-9]/.test(String(this.doc.openapi))) return undefined;
    const pointer = findIdentified(this.doc, name);
    return pointer === undefined ? undefined : { target: valueAt(this.doc, pointer), pointer };
  }

  /** In a schema that was written to stand alone, `#/$defs/x` and `#` start from that schema. */
  private inSchemaResource(path: string, from: string): ResolvedReference | undefined {
    if (path !== '' && !path.startsWith('/$defs/')) return undefined;
    for (let base = from; base !== ''; base = base.slice(0, Math.max(base.lastIndexOf('/'), 0))) {
      const schema = valueAt(this.doc, base);
      if (!isFields(schema) || (schema.$id ?? schema.$defs) === undefined) continue;
      const found = this.descend(schema, base, path);
      if (found) return found;
    }
    return undefined;
  }

  /** A pointer may pass through local `$ref`s, as it would in the dereferenced document. */
  private descend(root: unknown, base: string, path: string): ResolvedReference | undefined {
    let target = root;
    let pointer = base;
    let keys = splitPointer(path);
    for (let index = 0, hops = 0; index < keys.length; index++) {
      const member = memberOf(target, keys[index]!);
      if (member !== undefined) {
        target = member;
        continue;
      }
      const detour = referenceIn(target);
      if (!detour?.startsWith('#/') || ++hops > MAX_HOPS) return undefined;
      keys = [...splitPointer(percentDecode(detour) ?? detour), ...keys.slice(index)];
      [target, pointer, path, index] = [this.doc, '', keys.reduce(childPointer, ''), -1];
    }
    return { target, pointer: pointer + path };
  }
}
