import type { Json } from '../../base/json';
import type { OperationItem } from '../../builder/items';
import type { Resource, Role } from '../../openapi/resources';
import type { Scope } from '../../builder/scope';
import type { OperationOptions, OperationRequests } from '../../builder/types';
import type { ValueLocation } from '../../openapi/types';
import type { FlatSchema } from '../../schema';
import type { Call } from './calls';

/** One value of a published sample: a parameter, or a leaf of the body. */
export interface Field {
  /** As in `values`: `body.labels.0`. */
  readonly key: string;
  readonly location: ValueLocation;
  /** In snake case. An item goes by the name of its list. */
  readonly name: string;
  /** The name of the object that holds it, unless that is the body or only an envelope. */
  readonly holder?: string;
  readonly value: Json;
  readonly schema: FlatSchema;
  readonly description: string;
  readonly isRequired: boolean;
  /** The user has set it. */
  readonly isGiven: boolean;
  /** The document's author has. */
  readonly isAuthored: boolean;
}

/** An answer that a value is to be taken from, by a link or by the config. */
export interface Source {
  readonly step: Step;
  /** A runtime expression of OpenAPI, or a constant. */
  readonly expression: unknown;
  readonly isConfigured: boolean;
}

/** A field that may take its value from an earlier answer. */
export interface Need extends Field {
  /**
   * A `reference` picks a thing. An `echo` repeats what the server knows of the thing at hand: its
   * id, its version. With `naming`, the last parameter of a PUT names what it makes.
   */
  readonly kind: 'reference' | 'echo' | 'naming';
  readonly resource?: Resource;
  /** What it may pick, as `nounKey`s. */
  readonly nouns: readonly string[];
  /** Which key of the thing is meant, where its name or its description says: `id`, `name`. */
  readonly keyField: string;
  /** For a path parameter, the shape of the path up to it: `/pets/{}`. */
  readonly prefix?: string;
  readonly sources: Source[];
}

/** A `setback`, such as a lock or a rename, is an update that others may not survive. */
export type Phase = 'create' | 'read' | 'update' | 'setback' | 'delete';

/** What differs from the published sample, by value key. */
export interface Edits {
  readonly values: ReadonlyMap<string, Json>;
  readonly omit: readonly string[];
}

/** One published sample. */
export interface Step {
  readonly operation: OperationItem;
  /** `GET /pets/{id}`. */
  readonly name: string;
  /** The name of its example or its variant, where the operation has several samples. */
  readonly sample?: string;
  /** The path without the names of its parameters: `/pets/{}`. */
  readonly shape: string;
  readonly phase: Phase;
  readonly role?: Role;
  /** Where its path names a procedure. That is then its role. */
  readonly call?: Call;
  /** The need that picks what a procedure works on, where that is not in the path. */
  readonly subject?: Need;
  /** What its answer is about, as `nounKey`s. */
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
  /** It is not the published sample, but a try at one that passes. */
  readonly repair?: Edits & { readonly of: Step };
  /** Why it is never sent. */
  readonly skip?: string;
}
