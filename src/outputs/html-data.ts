import type { SnippetOptions } from '../api/types';
import { ExactNumber, toJson } from '../base/json';
import { exact } from '../base/spellings';
import type { PageInput } from './html-input';

/** The id of the script element that holds the page's data. */
export const DATA_ELEMENT = 'specsnip-data';

/** What a page is published with. */
export interface PageData {
  /** The file's name, for the title bar and for exports. */
  name: string;
  input: PageInput;
  /** The address that the document's relative servers resolve against. */
  url?: string;
  /** Operations that are in the document only as steps of the others. */
  unlisted?: string[];
  targets: string[];
  options: SnippetOptions;
  /** The recorded credentials are gone, so the page need not offer to show them. */
  masked: boolean;
}

type Path = string[];
type Holder = Record<string, unknown>;

/** Plain JSON, which parses fast, and the few places that it cannot carry. */
interface Packed {
  root: { value?: unknown };
  numbers: [at: Path, text: string][];
  /** Objects met a second time, as in a dereferenced document, with the place of the first. */
  links: [at: Path, first: Path][];
}

interface Visit {
  readonly source: object;
  readonly copy: Holder;
  readonly key: string;
  readonly parent?: Visit;
}

function pathOf(visit: Visit): Path {
  return visit.parent ? [...pathOf(visit.parent), visit.key] : [];
}

function scalarOf(value: unknown): unknown {
  return typeof value === 'bigint' || value instanceof Date ? toJson(value) : value;
}

/** JSON text for any data: exact numbers keep their digits, and cycles stay cycles. */
export function pack(value: unknown): string {
  const packed: Packed = { root: {}, numbers: [], links: [] };
  const top: Visit = { source: { value }, copy: packed.root, key: '' };
  // Breadth first, so that each object of a cyclic document is written at its shallowest place.
  const visits = new Map<object, Visit>([[top.source, top]]);
  for (const parent of visits.values()) {
    const { source, copy } = parent;
    for (const [key, member] of source instanceof Map ? source : Object.entries(exact(source))) {
      const item = scalarOf(member);
      if (typeof item !== 'object' || item === null) {
        copy[key] = item;
        continue;
      }
      const first = visits.get(item);
      copy[key] = null;
      if (item instanceof ExactNumber) packed.numbers.push([[...pathOf(parent), key], item.text]);
      else if (first) packed.links.push([[...pathOf(parent), key], pathOf(first)]);
      else {
        copy[key] = Array.isArray(item) ? [] : Object.create(null);
        visits.set(item, { source: item, copy: copy[key] as Holder, key, parent });
      }
    }
  }
  return JSON.stringify(packed);
}

export function unpack<T>(text: string): T {
  const { root, numbers, links } = JSON.parse(text) as Packed;
  const read = (path: Path): Holder =>
    path.reduce((holder: Holder, key) => holder[key] as Holder, root);
  // Each place holds a null of its own, so that even `__proto__` is a plain member here.
  const write = (path: Path, value: unknown): void => {
    read(path.slice(0, -1))[path.at(-1) ?? ''] = value;
  };
  for (const [at, digits] of numbers) write(at, new ExactNumber(digits));
  for (const [at, first] of links) write(at, read(first));
  return root.value as T;
}
