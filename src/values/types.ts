import type { Warn } from '../base/diagnostics';
import type { Json } from '../base/json';
import type { Located } from '../base/read';
import type { SchemaContext } from '../schema';
import type { View } from '../schema/view';
import type { Sampling } from './sample/sampling';
import type { Site } from './sample/site';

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
}

/** The parameter or body that is being sampled. */
export interface SamplePlace {
  /** The parameter's or property's name; empty for a whole body. */
  readonly name: string;
  /** Asked in order for the whole value, and then for each member of it. */
  readonly sources: readonly Source[];
  /** Equal keys give equal values, whatever else was sampled before. */
  readonly seedKeys: readonly string[];
  /** What a bare name such as `id` or `name` belongs to: `pets`. */
  readonly owner?: string;
  /** The parameter's own prose, which may name a format or list values. */
  readonly description?: string;
  readonly missing: 'fake' | 'placeholder';
  /** The value stands in a URL or a header: keep invented text short, ASCII and not empty. */
  readonly compact?: boolean;
  /** The value stands in a path, where a noun such as `webhook` means the record's id. */
  readonly isSegment?: boolean;
  /** Samples find a record by the value, so a number is the first that a server gives out. */
  readonly isKey?: boolean;
  /** A schema that means a file gets a file's name, and not text. */
  readonly takesFiles?: boolean;
  readonly usage?: Usage;
}

/** A value, and how it is known. */
export interface Found {
  readonly value: Json;
  readonly source: ValueOrigin;
  /** Where it is stated, or for an invented one where it should be, if not at its own schema. */
  readonly from?: string;
  /** It was invented, and nothing told what it means. */
  readonly isGuess?: boolean;
  /** The text as it is sent, when the document gives that. */
  readonly serialized?: string;
  /** The parameter or media type that holds the example. */
  readonly holder?: Located;
}

export interface Source<Place extends SamplePlace = SamplePlace> {
  find(view: View, site: Site, sampling: Sampling<Place>): Found | undefined;
  /** A person wrote its values for this very place, so they are used even if the schema refuses. */
  readonly isStated?: boolean;
}

/** Where one part of a sampled value came from. */
export interface Note {
  readonly found: Found;
  /** Its definition, after following `$ref`s. */
  readonly pointer: string;
  readonly site: Site;
}

/** What the operation does with the value, which decides on its optional properties. */
export interface Usage {
  /** `act` does something to a record that the path picks, and `call` is any other operation. */
  readonly action: 'create' | 'update' | 'act' | 'call';
  /** The nouns at the end of the path, in the singular: `room` and `topic` in `/rooms.setTopic`. */
  readonly topics: readonly string[];
  /** The operation's own prose. */
  readonly description?: string;
  /** Whether the object there is the record itself: the body, or what its envelope holds. */
  isMain(path: readonly string[]): boolean;
  /** The call or later samples find the record by this field, so it is sent. */
  isKey(site: Site, view: View): boolean;
  /** Samples find the record by this field, so this update must not change it. */
  isKept(site: Site): boolean;
  /** The field names another record. */
  isReference(site: Site, view: View): boolean;
}
