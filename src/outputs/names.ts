import { operationName } from '../openapi';
import type { ItemIdentity } from '../request/item';
import { childSeed } from '../base/random';

const LONGEST_STEM = 80;

/** Equal for names that a file system may take for one, as `größe` and `GRÖSSE`. */
function folded(name: string): string {
  return name.toUpperCase().toLowerCase();
}

/** Hands out each name once, in any letter case: a repeat is numbered, from 2. */
export function uniqueNamer(
  numbered: (name: string, count: number) => string,
  taken: readonly string[] = [],
): (name: string) => string {
  const used = new Set(taken.map(folded));
  return (name) => {
    let candidate = name;
    for (let count = 2; used.has(folded(candidate)); count++) {
      candidate = numbered(name, count);
    }
    used.add(folded(candidate));
    return candidate;
  };
}

export function uniqueStems(): (stem: string) => string {
  return uniqueNamer((stem, count) => `${stem}-${count}`);
}

/** Lower-case words in any script, joined by hyphens: `listPets` gives `list-pets`. It may be empty. */
export function slug(text: string): string {
  const words = text
    .normalize('NFKC')
    .replace(/([\p{Ll}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '$1$2-')
    .toLowerCase()
    .replace(/\p{DI}/gu, '')
    .replace(/[^\p{L}\p{M}\p{N}]+\p{M}*|^\p{M}+/gu, '-')
    .replace(/-+/g, '-');
  // File systems count bytes.
  const { read } = new TextEncoder().encodeInto(words, new Uint8Array(LONGEST_STEM));
  return words.slice(0, read).replace(/^-|-$/g, '').normalize();
}

/**
 * File names without their extensions. Items that want the same one all get a hash of their
 * identity, so that a name never passes from one to another when the document is reordered.
 */
export function stableStems<T>(
  items: readonly T[],
  wanted: (item: T) => string,
  identity: (item: T) => string,
): Map<T, string> {
  const stems = items.map(wanted);
  const counts = new Map<string, number>();
  for (const stem of stems.map(folded)) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  const unique = uniqueStems();
  return new Map(
    items.map((item, index) => {
      const stem = stems[index]!;
      const hash = (childSeed(0, identity(item)) >>> 8).toString(16).padStart(6, '0');
      return [item, unique(counts.get(folded(stem)) === 1 ? stem : `${stem}-${hash}`)];
    }),
  );
}

/**
 * Starts with a letter and has a hyphen but no underscore. So it is no device of Windows (`con`),
 * shadows no Python module (`token`), and means nothing to Go (`_test`, `_linux`).
 */
function operationStem({ operationId = '', method, path, workflow }: ItemIdentity): string {
  if (workflow !== undefined) return slug(`workflow ${slug(workflow) || 'steps'}`);
  const id = slug(operationId);
  if (/^\p{L}.*-/u.test(id)) return id;
  return slug(`${slug(method) || 'call'} ${id || slug(path) || 'root'}`);
}

/** Pass all of a document's operations, so that no name depends on a filter. */
export function operationStems<T extends ItemIdentity>(all: readonly T[]): Map<T, string> {
  return stableStems(all, operationStem, (each) => each.workflow ?? operationName(each));
}
