// Tells the sampler where a value goes.
import type { SamplePlace } from '../values';
import { lastWordOf, OperationSurroundings } from './evidence/surroundings';
import { operationName } from '../openapi/operations';
import type { ValueLocation } from '../openapi/types';
import type { Wish } from '../openapi/examples';
import { missingAt, type Scope } from './scope';

export interface Choice extends Wish {
  readonly name: string;
  readonly location: ValueLocation;
  /** The caller's value. */
  readonly given?: unknown;
  readonly description?: string;
  readonly file?: SamplePlace['file'];
}

/** A body has no name, but its media type may say what kind of text it is. */
function textKind(mediaType = ''): string {
  return /\/(?:x-)?(csv|html|markdown|yaml|sql)\b/.exec(mediaType)?.[1] ?? '';
}

/** A path parameter or a server variable means one thing throughout the document. */
function isShared({ location }: Choice): boolean {
  return location === 'path' || location === 'server';
}

export function placeFor(
  scope: Scope,
  pointer: string,
  choice: Choice,
  surroundings?: OperationSurroundings,
): SamplePlace {
  const { name, location, file } = choice;
  const { operation } = scope;
  const shared = isShared(choice);
  return {
    name: name || textKind(choice.mediaType),
    pointer,
    key: `${shared ? '' : operationName(operation)} ${location}.${name}`,
    owner: shared ? undefined : (surroundings?.noun ?? lastWordOf(operation.path)),
    description: choice.description,
    missing: missingAt(scope, location),
    compact: location !== 'body',
    isSegment: location === 'path',
    surroundings,
    file,
  };
}

/** The same, with what the rest of the document knows about it. Webhooks stand outside the story. */
export function placeIn(scope: Scope, pointer: string, choice: Choice): SamplePlace {
  const { location } = choice;
  const isApart = location === 'server' || scope.operation.role !== undefined;
  return placeFor(
    scope,
    pointer,
    choice,
    isApart ? undefined : new OperationSurroundings(scope, location, choice),
  );
}
