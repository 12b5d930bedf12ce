import type { Warn } from '../base/diagnostics';
import type { Json } from '../base/json';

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

export interface ResolvedReference {
  readonly target: unknown;
  readonly pointer: string;
}

/** What sampling needs from the document and the options. One serves a whole operation. */
export interface SampleContext {
  /** Follows one `$ref`; `undefined` when it leads nowhere (the resolver has warned by then). */
  readonly resolve: (reference: string, fromPointer: string) => ResolvedReference | undefined;
  /** The same for a `$dynamicRef`. */
  readonly resolveDynamic?: SampleContext['resolve'];
  /** The component name of a schema object, for documents that have no `$ref`s left. */
  readonly nameOf: (schema: object) => string | undefined;
  readonly seed: string | number | undefined;
  readonly locale: string | undefined;
  /** The document's `info.version`, for a parameter such as `api-version`. */
  readonly apiVersion?: string;
  readonly warn: Warn;
  readonly onInvented?: (invented: InventedValue) => void;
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
  /** Gives the value of a schema that means a file. Without it, such a schema gets plain text. */
  readonly file?: (schema: Readonly<Record<string, unknown>>, name: string) => Json;
}

export interface InventedValue {
  /** The definition that lacks an example, after following `$ref`s. */
  readonly pointer: string;
  /** The keys from the sampled value's root down to this one. */
  readonly path: readonly string[];
  readonly value: Json;
}

export type SchemaType = 'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object' | 'null';

/** A schema and where it stands. Hand it to `flattenSchema` or `sampleSchema`: do not read it. */
export interface SchemaAt {
  readonly schema: unknown;
  readonly pointer: string;
}

/** One view of a schema, with its `$ref`, its `allOf` and the chosen `oneOf`/`anyOf` branch. */
export interface FlatSchema {
  /** `format`, `xml`, `enum`, `contentMediaType`, ...: the outermost schema that has one wins. */
  readonly keywords: Readonly<Record<string, unknown>>;
  /** The declared type (not `null` when there is another), else the one its keywords imply. */
  readonly type: SchemaType | undefined;
  /** The component's name: `Pet`. */
  readonly name: string | undefined;
  /** Where the definition stands, after following `$ref`s. */
  readonly pointer: string;
  readonly required: ReadonlySet<string>;
}
