import type { Json } from '../../base/json';
import type { Field } from '../../builder/fields';
import type { OperationItem } from '../../builder/items';
import type { Scope } from '../../builder/scope';
import type { OperationOptions, OperationRequests } from '../../builder/types';
import type {
  DependencyGraph,
  Effect,
  Need as ModelNeed,
  OperationNode,
  Resource,
  Role,
} from '../../resources';

export type { Field };

/** A response that a value is to be taken from, by a link or by the config. */
export interface Source {
  readonly step: Step;
  /** A runtime expression of OpenAPI, or a constant. */
  readonly expression: unknown;
  readonly isConfigured: boolean;
}

/** A field that may take its value from an earlier response. */
export interface Need extends Field, Omit<ModelNeed, 'resource'> {
  readonly resource?: Resource;
  /** The steps of its links, or the one that the config names. */
  readonly sources: Source[];
  /** Its value is that of the variable from which the samples read it. */
  readonly isFromEnv?: boolean;
}

export type Phase = Effect;

/** What differs from the published sample, by value key. */
export interface Edits {
  readonly values: ReadonlyMap<string, Json>;
  readonly omit: readonly string[];
  readonly mediaType?: string;
  /** A type of JSON that the document does not offer, so that only the header changes. */
  readonly contentType?: string;
  /** The index of a security alternative. */
  readonly security?: number;
}

/** One published sample. */
export interface Step {
  readonly operation: OperationItem;
  /** `GET /pets/{id}`. */
  readonly name: string;
  /** The name of its example or its variant, where the operation has several samples. */
  readonly sample?: string;
  /** Where a hand-written page shows it with options of its own: `docs/guide.md:12`. */
  readonly place?: string;
  /** The path without the names of its parameters: `/pets/{}`. */
  readonly shape: string;
  readonly phase: Phase;
  readonly role?: Role;
  /** What the model of resources says of this sample: where its response has which field, and more. */
  readonly node: OperationNode;
  readonly graph: DependencyGraph;
  /** It changes nothing, by its method and by its words. */
  readonly isSafe: boolean;
  /** Where its path names a procedure: the shapes of the paths that list its resource. */
  readonly call?: { readonly lists: readonly string[] };
  /** The need that picks what a procedure works on, where that is not in the path. */
  readonly subject?: Need;
  /** What its response is about, as `nounKey`s. */
  readonly nouns: readonly string[];
  /** The address that it is sent to. There is none for a server that is not mapped. */
  readonly server?: string;
  /** What makes it this sample. */
  readonly overrides: OperationOptions;
  readonly scope: Scope;
  /** As published. A step that is never sent has none, and no fields. */
  readonly requests?: OperationRequests;
  readonly fields: readonly Field[];
  /** Those of the path first, from left to right. */
  readonly needs: Need[];
  /** The fields that name what it makes. */
  readonly names: readonly Field[];
  readonly expected?: readonly number[];
  /** It passes the filters. */
  readonly isChosen: boolean;
  /** It has an `until`, so it is sent until its job is done. */
  readonly isAwaited: boolean;
  /** Why it is never sent. */
  readonly skip?: string;
}
