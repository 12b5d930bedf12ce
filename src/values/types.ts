import type { Warn } from '../base/diagnostics';
import type { Json } from '../base/json';
import type { FlatSchema, SchemaContext } from '../schema';

export type PropertyChoice = 'typical' | 'required' | 'examples' | 'all';

export type ValueOrigin =
  | 'caller'
  /** Its own example, or `x-snippet-value`. */
  | 'example'
  /** The author's own code sample. */
  | 'sample'
  /** An example of the same resource. */
  | 'resource'
  | 'description'
  /** `const`, `default` or an enum. */
  | 'schema'
  | 'invented';

/** What sampling needs from the document and the options. One serves a whole operation. */
export interface SampleContext extends SchemaContext {
  readonly seed: string | number | undefined;
  readonly locale: string | undefined;
  /** The document's `info.version`, for a parameter such as `api-version`. */
  readonly apiVersion?: string;
  readonly warn: Warn;
  /** The default is `typical`. */
  readonly properties?: PropertyChoice;
  readonly onValue?: (noted: NotedValue) => void;
}

export interface SamplePlace {
  /** The parameter's or property's name; empty for a whole body. */
  readonly name: string;
  /** Where the schema stands in the document. */
  readonly pointer: string;
  /** Seeds the value. Equal keys give equal values, whatever else was sampled before. */
  readonly key: string;
  /** What a bare name such as `id` or `name` belongs to: `pets`. */
  readonly owner?: string;
  /** The parameter's own prose, which may name a format or list values. */
  readonly description?: string;
  readonly missing: 'fake' | 'placeholder';
  /** The value stands in a URL or a header: keep invented text short, ASCII and not empty. */
  readonly compact?: boolean;
  /** The value stands in a path, where a noun such as `webhook` means the thing's id. */
  readonly isSegment?: boolean;
  /** Samples find a thing by the value, so a number is the first that a server gives out. */
  readonly isKey?: boolean;
  /** The properties that lead to it, when it is one member of the value that `key` seeds. */
  readonly inside?: readonly string[];
  readonly surroundings?: Surroundings;
  /** Gives the value of a schema that means a file. Without it, such a schema gets plain text. */
  readonly file?: (schema: Readonly<Record<string, unknown>>, name: string) => Json;
}

/** A value, and how it is known. */
export interface Evidence {
  readonly value: Json;
  readonly source: ValueOrigin;
  /** Where it is stated, or for an invented one where it should be, if not at its own schema. */
  readonly from?: string;
  /** It is just one of a catalogue that no sample adds to, so what the place itself names is better. */
  readonly isAnyMember?: boolean;
}

/** A place inside a parameter or a body that needs a value. */
export interface Question {
  /** The names from the root down to it, without the positions in lists. */
  readonly path: readonly string[];
  /** An item has the name of its list. */
  readonly name: string;
  readonly siblings: readonly string[];
  readonly schema: FlatSchema;
}

/**
 * `key`: later samples find the new thing by it. `kept`: they do, and this call must not change it.
 * `reference`: it names another thing.
 */
export type Bearing = 'key' | 'kept' | 'reference';

/** What the rest of the document knows about the value that is being sampled. */
export interface Surroundings {
  /** `act` does something to a thing that the path picks, and `call` is any other operation. */
  readonly action: 'create' | 'update' | 'act' | 'call';
  /** The nouns at the end of the path, in the singular: `conversation` and `topic` in `/conversations.setTopic`. */
  readonly topics: readonly string[];
  /** The operation's own prose. */
  readonly description?: string;
  /** Whether the object there is the thing itself: the body, or what its envelope holds. */
  isMain(path: readonly string[]): boolean;
  bearingOf(question: Question): Bearing | undefined;
  /** Best first. */
  valuesFor(question: Question): Iterable<Evidence>;
}

export interface NotedValue extends Evidence {
  /** Its definition, after following `$ref`s. */
  readonly pointer: string;
  /** The keys from the sampled value's root down to this one. */
  readonly path: readonly string[];
}
