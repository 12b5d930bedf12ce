// Which paths, parameters and properties mean the same thing, and which operation makes it.
import { operationsAt } from '../operations';
import type { Document, Operation } from '../types';
import { endings, namesNoun, nounKey } from './names';
import { type Collection, type PathIndex, pathIndex, type PathParameter } from './paths';
import type { Action, Key, Resource, Role, Slot } from './types';

/** A noun such as `items` may stand in thousands of places. Only so many are compared. */
const MOST_NAMESAKES = 40;
const MOST_TRIED = 6;
/** They say on whose behalf a thing is made, not what it is. */
const NEUTRAL_WORD = /^(?:user|me|my|self|admin|account)$/;
/** As a property, these hold the thing itself, though an API may have a resource of that name. */
const CONTENT_WORD =
  /^(?:content|message|comment|note|text|body|title|description|email|phone|address|url|link|token|secret|password|status|state|type|tag|label|value|data|query|search|filter|version|language|currency|country|color|image|file|reason|action|event|limit|page|format|scope|permission|prompt|input|source|target|path|amount|date|time|mode|ref|context|config|setting|summary|subject|answer|question|quantity|order|sort)$/;
const ITEM_ACTIONS: Readonly<Record<string, Action>> = {
  GET: 'read',
  HEAD: 'read',
  PUT: 'update',
  PATCH: 'update',
  POST: 'update',
  DELETE: 'delete',
};

function hasMembers({ itemPaths, deeperPaths }: Collection): boolean {
  return itemPaths.length + deeperPaths.length > 0;
}

/** `/issues/comments` and `/issues/{}/comments` may hold the same things; `/gists/{}/comments` not. */
function areKin(a: Collection, b: Collection): boolean {
  const within = (inner: Collection, outer: Collection): boolean =>
    inner.context.every((word) => NEUTRAL_WORD.test(word) || outer.context.includes(word));
  return within(a, b) || within(b, a);
}

/** Those that share most with the context first, then the least nested. */
function nearestFirst(all: readonly Collection[], context: readonly string[]): Collection[] {
  const shared = (each: Collection): number =>
    each.context.filter((word) => context.includes(word)).length;
  return all.toSorted(
    (a, b) => shared(b) - shared(a) || a.depth - b.depth || a.context.length - b.context.length,
  );
}

/** Reads a path item only when asked about its resource. Make a new one after an edit. */
export class Resources {
  readonly doc: Document;
  private scanned: PathIndex | undefined;
  private readonly read = new Map<string, readonly Operation[]>();
  private readonly byCollection = new Map<Collection, Resource>();
  private readonly loose = new Map<string, Resource>();
  private readonly slots = new Map<string, readonly Slot[]>();

  constructor(doc: Document) {
    this.doc = doc;
  }

  private get index(): PathIndex {
    return (this.scanned ??= pathIndex(this.doc));
  }

  operationsAt(path: string): readonly Operation[] {
    if (!this.read.has(path)) this.read.set(path, operationsAt(this.doc, path));
    return this.read.get(path)!;
  }

  /** What each parameter of a path picks. One that says nothing, as in `/v1/{name}`, is left out. */
  slotsOf(path: string): readonly Slot[] {
    if (!this.slots.has(path)) {
      this.slots.set(
        path,
        this.index.at(path).parameters.flatMap((each) => this.slotFor(each, path) ?? []),
      );
    }
    return this.slots.get(path)!;
  }

  /** What an operation does to which resource; `undefined` for any other kind of call. */
  roleOf({ path, method }: Pick<Operation, 'path' | 'method'>): Role | undefined {
    const { collection, item } = this.index.at(path);
    if (collection && (hasMembers(collection) || collection.isPlural || this.kin(collection)[0])) {
      const isCreate = this.creatorsIn(collection).some((each) => each.method === method);
      if (!isCreate && method !== 'GET') return undefined;
      return { resource: this.resourceIn(collection), action: isCreate ? 'create' : 'list' };
    }
    const slot = item && this.slotsOf(path).findLast(({ parameter }) => parameter === item.name);
    if (!slot || slot.resource !== this.resourceIn(item.collection!)) return undefined;
    const { resource } = slot;
    // `/teams/{id}/repos/{repo}` ties a repository to a team, and does not make or delete it.
    if (item.collection!.depth > resource.depth) return undefined;
    const isCreate = resource.creators.some((each) => each.path === path && each.method === method);
    const action = isCreate ? 'create' : ITEM_ACTIONS[method];
    return action && { resource, action, slot };
  }

  /** What a property or a query parameter refers to: `customer`, `flow_id`, `parentTeamIds`. */
  referenceIn(name: string, path: string): Key | undefined {
    const { stem, field } = this.index.keyName(name);
    if (stem === '' || (field === '' && CONTENT_WORD.test(stem))) return undefined;
    const resource = this.named(field === '' ? [stem] : endings(stem), path) ?? this.looseAt(name);
    return resource && { resource, field };
  }

  /** The resource of the first noun that has one: that in the path itself, else the nearest. */
  named(nouns: readonly string[], path: string): Resource | undefined {
    const { parameters, collection } = this.index.at(path);
    const picked = parameters.flatMap((each) => each.collection ?? []);
    const last = collection ?? picked.at(-1);
    const context = last ? [...last.context, last.noun] : [];
    for (const noun of nouns) {
      const own = picked.find((each) => nounKey(each.noun) === nounKey(noun));
      const found = own ?? nearestFirst(this.namesakes(noun).filter(hasMembers), context)[0];
      if (found) return this.resourceIn(found);
    }
    return undefined;
  }

  private namesakes(noun: string): readonly Collection[] {
    return this.index.collections.get(nounKey(noun))?.slice(0, MOST_NAMESAKES) ?? [];
  }

  /** The other places where the same things may be picked. */
  private kin(collection: Collection, suits = hasMembers): Collection[] {
    const others = this.namesakes(collection.noun).filter(
      (each) => each !== collection && suits(each) && areKin(each, collection),
    );
    return nearestFirst(others, collection.context).slice(0, MOST_TRIED);
  }

  private slotFor(parameter: PathParameter, path: string): Slot | undefined {
    const { name, stem, field, collection } = parameter;
    if (collection && (stem === '' || namesNoun(stem, collection.noun))) {
      return { parameter: name, resource: this.resourceIn(collection), field };
    }
    if (stem === '') return undefined;
    // `/members/{username}` picks a user, but `/limits/tag/{tag}` a limit by its tag.
    const isOwnField = collection && field === '' && this.creatorsIn(collection).length > 0;
    const other = isOwnField ? undefined : this.named(endings(stem), path);
    // `template_owner` is an `owner`.
    const loose = endings(name).findLast(
      (each) => this.index.keyName(each).stem && this.looseAt(each),
    );
    const resource = other ?? (loose === undefined ? undefined : this.looseAt(loose));
    if (resource) return { parameter: name, resource, field };
    return (
      collection && { parameter: name, resource: this.resourceIn(collection), field: field || stem }
    );
  }

  /** What only a parameter's name speaks of, as `owner`. */
  private looseAt(name: string): Resource | undefined {
    const path = this.index.firstPaths.get(name);
    if (path !== undefined && !this.loose.has(name)) {
      const noun = this.index.keyName(name).stem;
      const empty = { collectionPaths: [], itemPaths: [], creators: [] };
      this.loose.set(name, { id: `{${name}}`, noun, depth: 0, otherPaths: [path], ...empty });
    }
    return this.loose.get(name);
  }

  private creatorsIn({ paths }: Collection): Operation[] {
    const all = paths.flatMap((path) => this.operationsAt(path));
    const posts = all.filter(({ method }) => method === 'POST');
    // Beside a GET, a PUT replaces the whole list.
    return posts.length > 0 || all.length > 1
      ? posts
      : all.filter(({ method }) => method === 'PUT');
  }

  private resourceIn(collection: Collection): Resource {
    if (!this.byCollection.has(collection)) {
      const home = this.homeOf(collection);
      if (!this.byCollection.has(home)) this.byCollection.set(home, this.describe(home));
      this.byCollection.set(collection, this.byCollection.get(home)!);
    }
    return this.byCollection.get(collection)!;
  }

  /** Where the things that are picked in a collection are made, if not there. */
  private makerFor(collection: Collection): Collection {
    if (this.creatorsIn(collection).length > 0) return collection;
    const listed = this.kin(collection, ({ paths }) => paths.length > 0);
    return listed.find((each) => this.creatorsIn(each).length > 0) ?? collection;
  }

  /** All collections that hold the same things have one home: that of their first creator. */
  private homeOf(collection: Collection): Collection {
    const maker = this.makerFor(collection);
    if (maker.itemPaths.length > 0) return maker;
    const isPicked = hasMembers(maker)
      ? ({ itemPaths }: Collection) => itemPaths.length > 0
      : hasMembers;
    const [picked] = this.kin(maker, isPicked);
    return picked ? this.makerFor(picked) : maker;
  }

  private describe(home: Collection): Resource {
    const guests = this.kin(home).filter(
      (each) => (!hasMembers(home) || each.paths.length === 0) && this.homeOf(each) === home,
    );
    const places = [home, ...guests.filter(({ depth }) => depth <= home.depth)];
    const itemPaths = places.flatMap((each) => each.itemPaths);
    const posts = this.creatorsIn(home);
    const named = (method: string): Operation[] =>
      itemPaths.flatMap((path) => this.operationsAt(path)).filter((each) => each.method === method);
    const creators = [posts, named('POST'), named('PUT')].find((each) => each.length > 0) ?? [];
    const otherPaths = places
      .flatMap((each) => each.deeperPaths)
      .filter((path, at) => {
        const below = this.index.at(path).collection;
        return !below || !hasMembers(below) || (at === 0 && itemPaths.length === 0);
      });
    const { shape: id, noun, depth, paths: collectionPaths } = home;
    return { id, noun, depth, collectionPaths, itemPaths, otherPaths, creators };
  }
}

const byListing = new WeakMap<object, Resources>();

/** Operations that were listed together share one model, so a later call sees later edits. */
export function resourcesFor(doc: Document, operation: Operation): Resources {
  const key = operation.listing ?? operation;
  if (byListing.get(key)?.doc !== doc) byListing.set(key, new Resources(doc));
  return byListing.get(key)!;
}
