import type { Operation } from '../types';

/** One kind of thing that an API keeps. There is one object for each, so compare by identity. */
export interface Resource {
  /** Unique in the document: `/orgs/{}/teams`. */
  readonly id: string;
  /** In snake case and the singular: `work_pool`. */
  readonly noun: string;
  /** How many path parameters it takes to say where one is made. */
  readonly depth: number;
  /** Where they are listed and made: `/orgs/{org}/teams`. */
  readonly collectionPaths: readonly string[];
  /** Where one is read, changed and deleted: `/teams/{id}`. */
  readonly itemPaths: readonly string[];
  /** A few more paths that name one: `/teams/{id}/archive`. */
  readonly otherPaths: readonly string[];
  /** The operations that make one. A POST or PUT to the item counts when there is no other. */
  readonly creators: readonly Operation[];
}

/** One way to say which member of a resource is meant. */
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
  /** The path parameter that picks the member, where the path has one. */
  readonly slot?: Slot;
}
