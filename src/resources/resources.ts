// Which paths, parameters and properties mean the same record, and which operation creates it.
import { addTo } from '../base/groups';
import { operationName, operationsAt } from '../openapi/operations';
import { hiddenTags } from '../openapi/hidden/marks';
import type { Document, Operation } from '../openapi/types';
import { CONTENT_WORD, NAME_FIELDS } from '../vocabulary/resources';
import { endings, keyName, namesNoun, nounKey } from './names';
import { type Collection, type PathIndex, pathIndex, type PathParameter } from './paths';
import { procedureResource, procedureRole } from './procedures';
import { hasMembers, nearestNamed, relatedTo } from './related';
import type { Action, Key, Resource, Role, Slot } from './types';
import { creates } from './verbs';

/** How many collections, and spellings of one, are read in search of a creator. */
const MOST_TRIED = 6;
const ITEM_ACTIONS: Readonly<Record<string, Action>> = {
  GET: 'read',
  HEAD: 'read',
  PUT: 'update',
  PATCH: 'update',
  POST: 'update',
  DELETE: 'delete',
};

/** Reads a path item only when asked about its resource. Make a new one after an edit. */
export class Resources {
  readonly doc: Document;
  private readonly isListed: boolean;
  private hiddenTags: ReadonlySet<string> | undefined;
  private scanned: PathIndex | undefined;
  private readonly read = new Map<string, Operation[]>();
  private readonly byCollection = new Map<Collection, Resource>();
  private readonly byNoun = new Map<string, Resource | undefined>();
  private readonly loose = new Map<string, Resource>();
  private readonly slots = new Map<string, readonly Slot[]>();

  /** `listed` are the document's operations, where the caller has them already. */
  constructor(doc: Document, listed: readonly Operation[] = []) {
    this.doc = doc;
    this.isListed = listed.length > 0;
    for (const each of listed) addTo(this.read, each.path, each);
  }

  /** `path` is that of the operation at hand. A call that lists them all compares all the keys. */
  private indexFor(path: string): PathIndex {
    return (this.scanned ??= pathIndex(this.doc, this.isListed ? '' : path));
  }

  private get index(): PathIndex {
    return this.indexFor('');
  }

  operationsAt(path: string): readonly Operation[] {
    let operations = this.read.get(path);
    if (!operations)
      this.read.set(
        path,
        (operations = operationsAt(
          this.doc,
          path,
          undefined,
          (this.hiddenTags ??= hiddenTags(this.doc)),
        )),
      );
    return operations;
  }

  /** The operation that `operationName` calls so. */
  operation(name: string): Operation | undefined {
    const path = name.slice(name.indexOf(' ') + 1);
    return this.operationsAt(path).find((each) => operationName(each) === name);
  }

  /** What each parameter of a path picks. One that says nothing, as in `/v1/{name}`, is left out. */
  slotsOf(path: string): readonly Slot[] {
    let slots = this.slots.get(path);
    if (!slots) {
      const all = this.indexFor(path)
        .at(path)
        .parameters.map((each) => this.slotFor(each, path));
      this.slots.set(path, (slots = all.filter((each) => each !== undefined)));
    }
    return slots;
  }

  slotNamed(path: string, name: string): Slot | undefined {
    return this.slotsOf(path).find(({ parameter }) => parameter === name);
  }

  /** What an operation does to which resource; `undefined` for any other kind of call. */
  roleOf({ path, method }: Pick<Operation, 'path' | 'method'>): Role | undefined {
    const { collection, item, procedure } = this.indexFor(path).at(path);
    const called = procedure && this.procedures(procedure.noun);
    if (called) return procedureRole(procedure, method, called, this.slotsOf(path).at(-1));
    if (
      collection &&
      (hasMembers(collection) || collection.isPlural || this.related(collection)[0])
    ) {
      const isCreate = this.creatorsIn(collection).some((each) => each.method === method);
      if (!isCreate && method !== 'GET') return undefined;
      return { resource: this.resourceIn(collection), action: isCreate ? 'create' : 'list' };
    }
    const slot = item && this.slotsOf(path).findLast(({ parameter }) => parameter === item.name);
    if (!slot || slot.resource !== this.resourceIn(item.collection!)) return undefined;
    const { resource } = slot;
    // `/teams/{id}/repos/{repo}` ties a repository to a team, and does not make or delete it.
    if (item.collection!.depth > resource.depth) return undefined;
    const isCreate = resource.creators.includes(operationName({ method, path }));
    const action = isCreate ? 'create' : ITEM_ACTIONS[method];
    return action && { resource, action, slot };
  }

  /** What a property or a query parameter refers to: `customer`, `flow_id`, `parentTeamIds`. */
  referenceIn(name: string, path: string): Key | undefined {
    const { stem, field } = keyName(name);
    if (stem === '' || (field === '' && CONTENT_WORD.test(stem))) return undefined;
    const resource = this.named(field === '' ? [stem] : endings(stem), path) ?? this.looseAt(name);
    return resource && { resource, field };
  }

  /** The resource of the first noun that has one: that in the path itself, else the nearest. */
  named(nouns: readonly string[], path: string): Resource | undefined {
    for (const noun of nouns) {
      const found = nearestNamed(this.indexFor(path), noun, path);
      const resource = found ? this.resourceIn(found) : this.procedures(noun);
      if (resource) return resource;
    }
    return undefined;
  }

  /** The resource whose paths name procedures on that noun. */
  private procedures(noun: string): Resource | undefined {
    const key = nounKey(noun);
    const all = this.index.procedures.get(key);
    if (all && !this.byNoun.has(key)) {
      // Beside `/pets/{id}`, `POST /pets/create` belongs to that resource.
      const isUsual = ({ depth, itemPaths }: Collection): boolean =>
        depth === 0 && itemPaths.some((path) => !this.index.at(path).procedure);
      const isApart = !this.index.collections.get(key)?.some(isUsual);
      const found = isApart && procedureResource(all, (path) => this.operationsAt(path));
      this.byNoun.set(key, found || undefined);
    }
    return this.byNoun.get(key);
  }

  private related(collection: Collection, suits = hasMembers): Collection[] {
    return relatedTo(this.index, collection).filter(suits).slice(0, MOST_TRIED);
  }

  private slotFor(parameter: PathParameter, path: string): Slot | undefined {
    const { name, stem, field, collection } = parameter;
    const { procedure } = this.index.at(path);
    const called = procedure && procedure.action !== 'create' && this.procedures(procedure.noun);
    if (called) return { parameter: name, resource: called, field };
    if (collection && (stem === '' || namesNoun(stem, collection.noun))) {
      return { parameter: name, resource: this.resourceIn(collection), field };
    }
    if (stem === '') return undefined;
    // `/members/{username}` picks a user, but `/limits/tag/{tag}` a limit by its tag.
    const isOwnField = collection && field === '' && this.creatorsIn(collection).length > 0;
    const other = isOwnField ? undefined : this.named(endings(stem), path);
    // `template_owner` is an `owner`.
    const loose = other ? undefined : endings(name).findLast((each) => this.looseAt(each)?.noun);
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
      const noun = keyName(name).stem;
      const empty = { collectionPaths: [], itemPaths: [], creators: [] };
      this.loose.set(name, { id: `{${name}}`, noun, depth: 0, otherPaths: [path], ...empty });
    }
    return this.loose.get(name);
  }

  private operationsWith(method: string, paths: readonly string[]): Operation[] {
    const found: Operation[] = [];
    for (const path of paths.slice(0, MOST_TRIED)) {
      for (const each of this.operationsAt(path)) if (each.method === method) found.push(each);
    }
    return found;
  }

  private creatorsIn({ paths, noun }: Collection): Operation[] {
    const posts = this.operationsWith('POST', paths);
    // Beside a GET, a PUT replaces the whole list.
    const isAlone = paths.length === 1 && this.operationsAt(paths[0]!).length === 1;
    const all = posts.length === 0 && isAlone ? this.operationsWith('PUT', paths) : posts;
    return all.filter((each) => creates(each, noun, true));
  }

  private resourceIn(collection: Collection): Resource {
    if (!this.byCollection.has(collection)) {
      const home = this.homeOf(collection);
      if (!this.byCollection.has(home)) this.byCollection.set(home, this.describe(home));
      this.byCollection.set(collection, this.byCollection.get(home)!);
    }
    return this.byCollection.get(collection)!;
  }

  /** Where the records that are picked in a collection are created, if not there. */
  private creatorFor(collection: Collection): Collection {
    if (this.creatorsIn(collection).length > 0) return collection;
    const listed = this.related(collection, ({ paths }) => paths.length > 0);
    return listed.find((each) => this.creatorsIn(each).length > 0) ?? collection;
  }

  /** All collections that hold the same records have one home: that of their first creator. */
  private homeOf(collection: Collection): Collection {
    const created = this.creatorFor(collection);
    if (created.itemPaths.length > 0) return created;
    const isPicked = hasMembers(created)
      ? ({ itemPaths }: Collection) => itemPaths.length > 0
      : hasMembers;
    const [picked] = this.related(created, isPicked);
    return picked ? this.creatorFor(picked) : created;
  }

  /** A record that is deleted by its name was made somehow, and may be by a POST to that name. */
  private isNamedByCaller(path: string): boolean {
    const { field, stem = '' } = this.index.at(path).item ?? {};
    return NAME_FIELDS.includes(field || stem) && this.operationsWith('DELETE', [path]).length > 0;
  }

  private describe(home: Collection): Resource {
    const guests = this.related(home).filter(
      (each) => (!hasMembers(home) || each.paths.length === 0) && this.homeOf(each) === home,
    );
    const places = [home, ...guests.filter(({ depth }) => depth <= home.depth)];
    const itemPaths = home.itemPaths.concat(...places.slice(1).map((each) => each.itemPaths));
    let creators = this.creatorsIn(home);
    for (const method of ['POST', 'PUT']) {
      if (creators.length === 0)
        creators = this.operationsWith(method, itemPaths).filter((each) =>
          creates(each, home.noun, method === 'PUT' || this.isNamedByCaller(each.path)),
        );
    }
    const otherPaths = home.deeperPaths
      .concat(...places.slice(1).map((each) => each.deeperPaths))
      .filter((path, at) => {
        const below = this.index.at(path).collection;
        return !below || !hasMembers(below) || (at === 0 && itemPaths.length === 0);
      });
    const { shape: id, noun, depth, paths: collectionPaths } = home;
    return {
      id,
      noun,
      depth,
      collectionPaths,
      itemPaths,
      otherPaths,
      creators: creators.map(operationName),
    };
  }
}
