import type { OpenAPI } from 'openapi-types';
import type { ItemIdentity } from '../request/item';

/** An OpenAPI 2 or 3 document in memory. Nothing in it is trusted to have its specified type. */
export type Document = Record<string, unknown>;

/** What the public functions take: any of `openapi-types`' documents, or one of your own type. */
export type ApiDocument = OpenAPI.Document | object;

export type ValueLocation = 'path' | 'query' | 'header' | 'cookie' | 'body' | 'server';

/** Its `pointer` is where the operation object stands, after following a path item's `$ref`. */
export interface Operation extends ItemIdentity {
  /** Set when it stands outside `paths`. A webhook's `path` is its name. */
  readonly role?: 'webhook' | 'token' | 'workflow';
  /** Where its path item stands. */
  readonly pathPointer: string;
  readonly definition: Readonly<Record<string, unknown>>;
  readonly pathItem: Readonly<Record<string, unknown>>;
}
