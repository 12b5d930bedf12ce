// Tells the sampler where a value goes.
import type { Wish } from '../openapi/examples';
import type { ValueSource } from '../openapi/parameters';
import type { ValueLocation } from '../openapi/types';
import type { SamplePlace, Source } from '../values';
import { missingAt, type Scope } from './scope';
import { lastWordOf, OperationUsage } from './sources/usage';

/** Which value of an operation is wanted. */
export interface Choice extends Wish {
  readonly name: string;
  readonly location: ValueLocation;
  /** The caller's value. */
  readonly given?: unknown;
  readonly description?: string;
  readonly takesFiles?: boolean;
  /** The keys that lead to it, when it is one member of the body, and is sampled on its own. */
  readonly inside?: readonly string[];
}

export interface Place extends SamplePlace {
  readonly scope: Scope;
  readonly source: ValueSource;
  readonly choice: Choice;
  readonly usage: OperationUsage | undefined;
}

/** A body has no name, but its media type may say what kind of text it is. */
function textKind(mediaType = ''): string {
  return /\/(?:x-)?(csv|html|markdown|yaml|sql|uri)\b/.exec(mediaType)?.[1] ?? '';
}

export function placeOf(scope: Scope, source: ValueSource, choice: Choice): Place {
  const { name, location, inside } = choice;
  const { operation } = scope;
  // Servers, webhooks and the token request have nothing to do with the API's resources.
  const usage =
    location === 'server' || operation.role ? undefined : new OperationUsage(scope, choice);
  // A path parameter or a server variable means one thing throughout the document.
  const isGlobal = location === 'path' || location === 'server';
  const owner = isGlobal ? '' : (usage?.noun ?? lastWordOf(operation.path) ?? '');
  return {
    scope,
    source,
    choice,
    usage: inside ? undefined : usage,
    name: name || textKind(choice.mediaType),
    sources: scope.context.sources,
    // The operation is no part of it, so an update has the values of its create.
    seedKeys: [owner, location, ...(inside ?? (name ? [name] : []))],
    owner,
    description: choice.description,
    missing: missingAt(scope, location),
    compact: location !== 'body',
    isSegment: location === 'path',
    takesFiles: choice.takesFiles,
  };
}

/** One source of values. */
export type Find = Source<Place>['find'];
