import { SpecsnipError, type Warn } from '../../base/diagnostics';
import { percentDecode } from '../../base/bytes';
import { childPointer, joinPointer, splitPointer, valueAt } from '../../base/pointer';
import { fragmentOf } from '../../base/reference';
import { Resolver } from '../resolver';
import { type Fields, isBareReference, isFields, referenceIn } from '../../base/read';
import { exact } from '../../base/spellings';
import type { Document } from '../types';
import { findPiece, type LoadedFile, type LoadedFiles, localReference, type Piece } from './files';
import { MAX_DEPTH, TOO_DEEP } from '../../source/limits';
import { makePlain } from '../../source/plain-data';
import { EXTERNAL_KEY, type Place, setOrigin } from './origin';
import { isContainer, mappedReferences, memberRole, type Role } from './references';

/** Where a value was written, and where it stands in the loaded document. */
interface Site {
  readonly file: LoadedFile;
  readonly pointer: string;
  readonly role: Role;
  readonly depth: number;
}

/** A reference that is rewritten once every piece with a natural place has taken it. */
interface Link {
  readonly holder: Record<string, unknown>;
  readonly key: string;
  readonly site: Site;
}

/**
 * The places where the content of another file is put in directly: a path item, an operation, a
 * component, a part of the root.
 */
const NATURAL_PLACE =
  /^\/(?:(?:paths|webhooks|components)(?:\/[^/]*){1,2}|(?:tags|servers)\/\d+|[^/]*)$|^\/(?:definitions|parameters|responses|securityDefinitions)\/[^/]*$/;

function define(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** A schema is known by the last key of its pointer, so that stays its name. */
function nameOf({ file, pointer }: Piece): string {
  const stem = new URL(file.base).pathname.replace(/^.*\/|\.[^./]*$/g, '');
  return splitPointer(pointer).at(-1) ?? percentDecode(stem) ?? stem;
}

/** Makes one document of many files. It copies, so a caller's object is never changed. */
class Bundler {
  readonly pieces = new Map<string, Place>();
  readonly problems = new Map<unknown, string>();
  readonly broken: { message: string; pointer: string }[] = [];
  private readonly copies = new Map<unknown, unknown>();
  /** Where each object was first put. */
  private readonly homes = new Map<unknown, string>();
  /** The references being replaced now. One that leads back here stays a reference. */
  private readonly replacing = new Set<unknown>();
  private readonly links: Link[] = [];
  private readonly external: Record<string, unknown>[] = [];
  private readonly root: LoadedFile;
  private readonly files: LoadedFiles;

  constructor(root: LoadedFile, files: LoadedFiles) {
    this.root = root;
    this.files = files;
  }

  run(): Document {
    const site = { file: this.root, pointer: '', role: 'keywords', depth: 0 } as const;
    const doc = this.copy(this.root.data, site) as Document;
    // Linking a piece for the first time adds its own links to the end.
    for (const link of this.links) this.link(link);
    if (this.external.length > 0) doc[EXTERNAL_KEY] = { ...this.external };
    return doc;
  }

  private copy(value: unknown, site: Site): unknown {
    if (!isContainer(value) || site.role === 'data') return value;
    if (this.copies.has(value)) return this.copies.get(value);
    if (site.depth > MAX_DEPTH) {
      throw new SpecsnipError('limit-exceeded', `${site.file.source.name}: ${TOO_DEEP}`);
    }
    const piece = this.pieceToInline(value, site);
    if (piece) return this.inline(value, piece, site);
    const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
    this.copies.set(value, copy);
    this.homes.set(value, site.pointer);
    for (const [key, member] of Object.entries(exact(value))) {
      const role = memberRole(site.role, key, member);
      const pointer = childPointer(site.pointer, key);
      define(copy, key, this.copy(member, { ...site, pointer, role, depth: site.depth + 1 }));
    }
    if (referenceIn(value) !== undefined) this.links.push({ holder: copy, key: '$ref', site });
    if (site.role === 'keywords') this.linkMapping(copy, site);
    return copy;
  }

  private linkMapping(schema: Fields, site: Site): void {
    for (const [key] of mappedReferences(schema)) {
      const holder = (schema.discriminator as Fields).mapping as Record<string, unknown>;
      const pointer = `${site.pointer}/discriminator/mapping`;
      this.links.push({ holder, key, site: { ...site, pointer } });
    }
  }

  /**
   * Another file's content replaces its `$ref` in a `NATURAL_PLACE`, and where the specification
   * allows no `$ref` though other tools do: for a whole map, a list or a text.
   */
  private pieceToInline(node: Fields, site: Site): Piece | undefined {
    const reference = referenceIn(node);
    if (reference === undefined || this.replacing.has(node)) return undefined;
    const piece = findPiece(this.files, reference, site.file);
    if (typeof piece === 'string' || piece.file === this.root) return undefined;
    if (!isFields(piece.target)) return piece;
    if (this.homes.has(piece.target) && site.role !== 'names') return undefined;
    if (site.role !== 'names' && !NATURAL_PLACE.test(site.pointer)) return undefined;
    return isBareReference(node) && !isAnchor(reference, piece) ? piece : undefined;
  }

  private inline(holder: Fields, piece: Piece, site: Site): unknown {
    this.replacing.add(holder);
    const isEnum = site.pointer.endsWith('/enum') && Array.isArray(piece.target);
    const value = this.place(piece, isEnum ? { ...site, role: 'data' } : site);
    this.replacing.delete(holder);
    return value;
  }

  private place({ file, pointer, target: value }: Piece, site: Site): unknown {
    // When the piece is itself only a reference, the piece at its end overwrites this.
    this.pieces.set(site.pointer, { source: file.source, pointer });
    if (!this.homes.has(value)) this.homes.set(value, site.pointer);
    return this.copy(value, { ...site, file, depth: site.depth + 1 });
  }

  private homeOf(piece: Piece, role: Role): string {
    if (piece.file === this.root) return piece.pointer;
    const known = this.homes.get(piece.target);
    if (known !== undefined) return known;
    const name = nameOf(piece);
    const slot = {};
    const pointer = joinPointer([EXTERNAL_KEY, this.external.push(slot) - 1, name]);
    define(slot, name, this.place(piece, { file: piece.file, pointer, role, depth: 0 }));
    return pointer;
  }

  private link({ holder, key, site }: Link): void {
    const reference = holder[key] as string;
    const isLocal = reference.startsWith('#');
    if (isLocal && site.file === this.root) return;
    const piece = findPiece(this.files, reference, site.file);
    if (typeof piece !== 'string') {
      const home = localReference(this.homeOf(piece, site.role));
      define(holder, key, isAnchor(reference, piece) ? `#${fragmentOf(reference)}` : home);
      return;
    }
    // Authors write `#/components/…` in a part and mean the root file.
    if (isLocal && typeof findPiece(this.files, reference, this.root) !== 'string') return;
    const message = `The $ref ${JSON.stringify(reference)} ${piece}`;
    this.problems.set(holder, message);
    this.broken.push({ message, pointer: site.pointer });
  }
}

function isAnchor(reference: string, piece: Piece): boolean {
  return piece.pointer === '' && fragmentOf(reference).replace(/^\/$/, '') !== '';
}

/** One document in which every reference that can be followed is local. */
export function bundle(root: LoadedFile, files: LoadedFiles, warn?: Warn): Document {
  const bundler = new Bundler(root, files);
  const doc = bundler.run();
  makePlain(doc, new Set());
  const { pieces, problems } = bundler;
  setOrigin(doc, { root: root.source, pieces, problems });
  const resolver = new Resolver(doc);
  for (const { message, pointer } of bundler.broken) {
    // A schema's `$id` looks like an address, and the resolver knows it.
    const reference = referenceIn(valueAt(doc, pointer));
    if (reference !== undefined && resolver.resolve(reference, pointer)) continue;
    warn?.({ code: 'broken-ref', message, pointer });
  }
  return doc;
}
