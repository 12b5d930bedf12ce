// All of this is plain data. An operation goes by its name (`POST /pets`), a resource by its id.
import type { ValueLocation } from '../openapi/types';

/** One kind of record that an API keeps. */
export interface Resource {
  /** Unique in the document: `/orgs/{}/teams`, or `team()` where paths name procedures. */
  readonly id: string;
  /** In snake case and the singular: `work_pool`. */
  readonly noun: string;
  /** How many path parameters it takes to say where one is created. */
  readonly depth: number;
  /** Where they are listed and created: `/orgs/{org}/teams`. */
  readonly collectionPaths: readonly string[];
  /** Where one is read, changed and deleted: `/teams/{id}`. */
  readonly itemPaths: readonly string[];
  /** A few more paths that name one: `/teams/{id}/archive`. */
  readonly otherPaths: readonly string[];
  /** The operations that create one. A POST or PUT to the item counts when there is no other. */
  readonly creators: readonly string[];
  /** Its paths name procedures, as `/pets.delete` does, so a body or a query may pick the record. */
  readonly isRpc?: true;
}

/** One way to say which record of a resource is meant. */
export interface Key {
  readonly resource: Resource;
  /** As the name says it: `id`, `sid`, `name`, `slug`, `number`. Empty for a bare `customer`. */
  readonly field: string;
}

/** A path parameter, and what it picks. */
export interface Slot extends Key {
  readonly parameter: string;
}

export type Action = 'create' | 'list' | 'read' | 'update' | 'delete';

export interface Role {
  readonly resource: Resource;
  readonly action: Action;
  /** The path parameter that picks the record, where the path has one. */
  readonly slot?: Slot;
}

/**
 * What a call does on the server, whatever its method: a search by POST is a `read`, and
 * `GET /logout` a `delete`. `disable` is a change after which other calls may fail, such as a lock
 * or a transfer. Any other change, a setting or an action too, is an `update`.
 */
export type Effect = 'create' | 'read' | 'update' | 'disable' | 'delete';

/** One value of a request: a parameter, or a leaf of the body. */
export interface Input {
  /** As in `values`: `body.labels.0`. */
  readonly key: string;
  readonly location: ValueLocation;
  /** In snake case. An item goes by the name of its list. */
  readonly name: string;
  /** The name of the object that holds it, unless that is the body or only an envelope. */
  readonly holder?: string;
  /** `other` can be no key: a flag, a container, or a choice among fixed words. */
  readonly type: 'string' | 'number' | 'other';
  readonly description: string;
  readonly isRequired: boolean;
  /** Its value as text, where the document states one. */
  readonly stated?: string;
}

/** An edge of the dependency graph: an operation whose response may give a value. */
export interface Provider {
  readonly operation: string;
  readonly via: 'link' | 'create' | 'list';
  /**
   * A runtime expression of OpenAPI, or a link's constant. `$response.header.Location` stands for
   * the key in that address. There is none where the document does not show the value.
   */
  readonly expression?: unknown;
}

/** An input that may take its value from an earlier response. */
export interface Need {
  readonly key: string;
  /** The input's, with its holder's where that says more: `category_id` for `category.id`. */
  readonly name: string;
  /**
   * A `reference` picks a record. An `echo` repeats what the server knows of the record at hand:
   * its id, its version. With `naming`, the last parameter of a PUT names what it creates.
   */
  readonly kind: 'reference' | 'echo' | 'naming';
  readonly resource?: string;
  /** What it may pick, as `nounKey`s. */
  readonly nouns: readonly string[];
  /** Which key of the record is meant, where its name or its description says: `id`, `name`. */
  readonly keyField: string;
  /** The field of the record that has this key, as far as the document tells. */
  readonly field: string;
  /** For a path parameter, the shape of the path up to it: `/pets/{}`. */
  readonly prefix?: string;
  /** Links, then creates, then lists. */
  readonly providers: readonly Provider[];
}

/** What the documented success holds. */
export interface Output {
  /** What it is about, as `nounKey`s. */
  readonly nouns: readonly string[];
  /** The path to each plain field of the record, through envelopes. `0` is a list's first item. */
  readonly fields: Readonly<Record<string, readonly string[]>>;
  readonly hasLocation: boolean;
  readonly hasEtag: boolean;
  /** Of a login, the path to the token. */
  readonly token?: readonly string[];
}

/** A node of the dependency graph. */
export interface OperationNode {
  readonly name: string;
  /** The path without the names of its parameters: `/pets/{}`. */
  readonly shape: string;
  readonly effect: Effect;
  /** Both its method and its words say that it changes nothing. */
  readonly isSafe: boolean;
  /** Both are set when it is one of the five usual operations on a resource. */
  readonly resource?: string;
  readonly action?: Action;
  readonly session?: 'login' | 'logout' | 'signup';
  /** The key of the need that picks the record, where that is not in the path. */
  readonly subject?: string;
  /** Those of the path first, from left to right. */
  readonly needs: readonly Need[];
  /** The keys of the inputs that name what it creates or renames. */
  readonly names: readonly string[];
  readonly output: Output;
}

/** How a list is paged. Paths lead into the response, and `-1` is a list's last item. */
export interface ListPaging {
  readonly style?: 'offset' | 'page' | 'cursor' | 'url' | 'link';
  /** Empty when the response is the list. */
  readonly items?: readonly string[];
  /** The value key that selects a page. */
  readonly parameter?: string;
  /** The first offset or page number. */
  readonly start?: number;
  /** The next page's cursor or URL. */
  readonly next?: readonly string[];
  /** What is false, null or missing on the last page. */
  readonly more?: readonly string[];
  readonly total?: readonly string[];
  readonly totalPages?: readonly string[];
}
