export interface ResolvedReference {
  readonly target: unknown;
  readonly pointer: string;
}

/** What reading a schema needs from its document. A `Resolver` is one. */
export interface SchemaContext {
  /** Follows one `$ref`; `undefined` when it leads nowhere (the resolver has warned by then). */
  readonly resolve: (reference: string, fromPointer: string) => ResolvedReference | undefined;
  /** The same for a `$dynamicRef`. */
  readonly resolveDynamic?: SchemaContext['resolve'];
  /** The component name of a schema object, for documents that have no `$ref`s left. */
  readonly nameOf: (schema: object) => string | undefined;
  /** A branch that its author keeps from the public is taken only when there is no other. */
  readonly isHidden?: (branch: SchemaAt) => boolean;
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
