// What the keys of `paths` say on their own. No path item is read here.
import { addTo } from '../base/groups';
import { asFields, type Fields } from '../base/read';
import { remembered } from '../base/remembered';
import type { Document } from '../openapi/types';
import { CREATE_SEGMENT } from '../vocabulary/resources';
import { singular, snakeCase } from '../vocabulary/words';
import { depthOf, keyName, type KeyName, namesNoun, nounKey } from './names';
import { type Procedure, procedureAt } from './procedures';

/** A place such as `/orgs/{}/teams`, whatever its parameters are called. */
export interface Collection {
  readonly shape: string;
  /** In the singular: `team`. */
  readonly noun: string;
  readonly isPlural: boolean;
  /** The nouns of the segments before it. */
  readonly context: readonly string[];
  /** How many parameters stand before it. */
  readonly depth: number;
  /** The keys that end in it, or in a verb such as `/new` after it. */
  readonly paths: string[];
  /** The keys that end in one of its members: `/orgs/{org}/teams/{id}`. */
  readonly itemPaths: string[];
  /** The first keys that go on from a member. */
  readonly deeperPaths: string[];
  /** Filled by `relatedTo`, at first use. */
  related?: readonly Collection[];
}

export interface PathParameter extends KeyName {
  readonly name: string;
  /** The collection that it picks from. `owner` in `/repos/{owner}/{repo}` has none. */
  readonly collection?: Collection;
}

export interface PathKey {
  readonly parameters: readonly PathParameter[];
  /** The collection that it ends in. */
  readonly collection?: Collection;
  /** The parameter that it ends in. */
  readonly item?: PathParameter;
  readonly procedure?: Procedure;
}

const MOST_DEEPER_PATHS = 4;
const VARIABLE = /\{[+*]?([^{}:=+*]+)(?:[:=+*](?:[^{}]|\{[^{}]*})*)?}|(?<=\/):(\w+)/g;
const NOT_A_NOUN = /^(?:v?\d.*|api|rest|)$/;

/** What the text between two slashes says on its own, once its parameters are numbered. */
interface Segment {
  readonly text: string;
  readonly words: string;
  readonly isNoun: boolean;
  /** Of the parameters in it. */
  readonly numbers: readonly number[];
  readonly endsInParameter: boolean;
}

const readSegment = /* @__PURE__ */ remembered((text): Segment => {
  const words = snakeCase(text.split('{', 1)[0]!.replace(/\(.*/, ''));
  return {
    text,
    words,
    isNoun: !NOT_A_NOUN.test(words),
    numbers: text.includes('{')
      ? Array.from(text.matchAll(/\{(\d+)}/g), (match) => Number(match[1]))
      : [],
    endsInParameter: /}'?\)?(?:\.\{\d+})?$/.test(text),
  };
});

/** Adds the parameters' names to `names`. */
function segmentsOf(path: string, names: string[]): Segment[] {
  const isPlain = !/[?#&.]/.test(path);
  const numbered = (isPlain ? path : path.replace(/\{[?&].*?}/g, '')).replace(
    VARIABLE,
    (_, name, bare) => `{${names.push(name ?? bare) - 1}}`,
  );
  const rest = isPlain ? numbered : numbered.replace(/[?#].*/s, '').replace(/\.(?:json|xml)$/, '');
  return rest.split('/').filter(Boolean).map(readSegment);
}

export class PathIndex {
  readonly keys: readonly string[];
  /** By `nounKey`, in the document's order. */
  readonly collections = new Map<string, Collection[]>();
  /** The first key that has a parameter of each name outside any collection. */
  readonly firstPaths = new Map<string, string>();
  /** By `nounKey`. */
  readonly procedures = new Map<string, Procedure[]>();
  private readonly shapes = new Map<string, Collection>();
  private readonly parsed = new Map<string, PathKey>();

  constructor(keys: readonly string[]) {
    this.keys = keys;
    for (const key of keys) if (!key.startsWith('x-')) this.parsed.set(key, this.parse(key));
  }

  has(path: string): boolean {
    return this.parsed.has(path);
  }

  /** A webhook's name, for one, is no key. */
  at(path: string): PathKey {
    return this.parsed.get(path) ?? { parameters: [] };
  }

  private collection(shape: string, words: string, before: Collection | undefined): Collection {
    let found = this.shapes.get(shape);
    if (found) return found;
    const noun = singular(words);
    found = {
      shape,
      noun,
      isPlural: noun !== words,
      context: before ? [...before.context, before.noun] : [],
      depth: depthOf(shape),
      paths: [],
      itemPaths: [],
      deeperPaths: [],
    };
    this.shapes.set(shape, found);
    addTo(this.collections, nounKey(noun), found);
    return found;
  }

  private parse(path: string): PathKey {
    const names: string[] = [];
    const segments = segmentsOf(path, names);
    const parameters: PathParameter[] = [];
    let shape = '';
    let last: Collection | undefined;
    let open: Collection | undefined;
    let item: PathParameter | undefined;
    for (let index = 0; index < segments.length; index++) {
      const { text: segment, words, isNoun, numbers, endsInParameter } = segments[index]!;
      const next = this.nameIn(segments[index + 1]?.text, names);
      // In `/flows/name/{name}` the middle segment only says which key is meant.
      const isKeyWord = open && next !== undefined && this.isKeyWord(words, next);
      if (isNoun && !isKeyWord && !(open && CREATE_SEGMENT.test(words))) {
        shape += `/${words}`;
        last = open = this.collection(shape, words, last);
      } else if (/^v\d/.test(words)) shape += `/${words}`;
      item = undefined;
      for (let place = 0; place < numbers.length; place++) {
        const name = names[numbers[place]!] ?? '';
        const picks = place === 0 && open && this.picks(name, next, open, segment);
        const { stem, field } = keyName(name);
        const parameter = { name, stem, field, collection: picks ? open : undefined };
        parameters.push(parameter);
        if (!picks && !this.firstPaths.has(name)) this.firstPaths.set(name, path);
        if (picks && endsInParameter) item = parameter;
        if (picks) open = undefined;
        if (place === 0 && !segment.includes('.{')) shape += '/{}';
      }
    }
    const collection = shape.endsWith('}') ? undefined : open;
    collection?.paths.push(path);
    item?.collection!.itemPaths.push(path);
    const owner = item ? undefined : parameters.findLast((each) => each.collection)?.collection;
    if (owner && owner.deeperPaths.length < MOST_DEEPER_PATHS) owner.deeperPaths.push(path);
    const procedure = procedureAt(path);
    if (procedure) addTo(this.procedures, nounKey(procedure.noun), procedure);
    return { parameters, collection, item, procedure };
  }

  private nameIn(segment: string | undefined, names: readonly string[]): string | undefined {
    return segment?.[0] === '{' ? names[parseInt(segment.slice(1))] : undefined;
  }

  private isKeyWord(words: string, parameter: string): boolean {
    if (/^(?:by_.+|id|name|slug|key|uuid)$/.test(words)) return true;
    return words === snakeCase(parameter) && singular(words) === words;
  }

  /** Of several parameters in a row, the one that is called as the collection is, else the last. */
  private picks(
    name: string,
    next: string | undefined,
    from: Collection,
    segment: string,
  ): boolean {
    if (segment.includes('.{') && segment[0] !== '{') return false;
    const { stem } = keyName(name);
    return next === undefined || stem === '' || namesNoun(stem, from.noun);
  }
}

/** Listing the keys of a large document costs more than a sample, so one call lists this many. */
const KEYS_PER_CALL = 500;

/** The only cache that outlives a call: without it, a call for each operation would be quadratic. */
const indexes = new WeakMap<Fields, { index: PathIndex; unchecked: number }>();

/**
 * Made again when the keys have changed. With more keys than `KEYS_PER_CALL` they are compared only
 * every few calls, and whenever `path`, which the call is about, is new.
 */
export function pathIndex(doc: Document, path: string): PathIndex {
  const paths = asFields(doc.paths);
  const known = indexes.get(paths);
  if (known?.index.has(path) && (known.unchecked -= KEYS_PER_CALL) > 0) return known.index;
  const keys = Object.keys(paths);
  const old = known?.index;
  const isSame = old?.keys.length === keys.length && old.keys.every((key, at) => key === keys[at]);
  const index = isSame ? old : new PathIndex(keys);
  indexes.set(paths, { index, unchecked: keys.length });
  return index;
}
