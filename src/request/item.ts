import type { Warning } from '../base/diagnostics';
import type { Fields } from '../base/read';
import type { HttpRequest } from './model';

/** What names an item, and all that filters look at. */
export interface ItemIdentity {
  /** As it is sent: `GET`. */
  readonly method: string;
  /** An operation's key under `paths`, or the path of a request's URL. */
  readonly path: string;
  /** Where it stands in its input. */
  readonly pointer: string;
  readonly operationId?: string;
  readonly summary?: string;
  readonly description?: string;
  readonly tags: readonly string[];
  readonly deprecated: boolean;
  /** Its author keeps it from the public. */
  readonly internal: boolean;
  /** Only a workflow has these: its name, and the operations of its steps. */
  readonly workflow?: string;
  readonly operations?: readonly ItemIdentity[];
}

/** A listing holds everything. What is published has one request per example, and nothing hidden. */
export type Audience = 'listing' | 'published';

export interface RequestVariant {
  readonly request: HttpRequest;
  /** The document's media type, when there is a body. */
  readonly mediaType?: string;
  /** The example's name, with `allExamples`. */
  readonly example?: string;
  /** Its name under the `variants` option. */
  readonly variant?: string;
}

export interface ItemRequests {
  /** Without a query. An operation's holds its path template. */
  readonly url: string;
  /** The same with the path parameters filled in, where there are any. */
  readonly filledUrl?: string;
  /** The last segment of the path that is no parameter. */
  readonly resource: string;
  /** None when the item failed, which a warning explains. */
  readonly variants: readonly RequestVariant[];
  readonly warnings: readonly Warning[];
  /** In place of the general `ignoreWarnings`. */
  readonly ignored?: readonly string[];
}

/** The one thing that a reader gives: an operation, a recorded request, a command. */
export interface Item extends ItemIdentity {
  /** Never throws for a fault in the input, so that one bad item does not cost the others. */
  readonly requests: (audience: Audience) => ItemRequests;
}

/** How an item appears in a folder or a ZIP. */
export interface ItemFiling {
  /** For its files. Without one, the name comes from its id, or its method and path. */
  readonly stem?: string;
  /** For `_metadata.json` and `_errors.json`. */
  readonly about: Fields;
}

/** One input, read with the options of one call. */
export interface ItemList<T extends Item = Item> {
  readonly items: readonly T[];
  /** For messages: `operations`, `entries`. */
  readonly noun: string;
  /** For `_metadata.json`. */
  readonly about: Fields;
  filing(item: T): ItemFiling;
}

/** The names by which options and markers may refer to an operation. */
export function operationKeys({
  method,
  path,
  operationId,
}: Pick<ItemIdentity, 'method' | 'path' | 'operationId'>): string[] {
  const names = [`${method} ${path}`, `${method.toLowerCase()} ${path}`];
  return operationId === undefined ? names : [operationId, ...names];
}
