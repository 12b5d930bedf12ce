import { createLocator, type Locator } from '../../source/read-outline';
import { formatPosition, type Position } from '../../source/position';
import { placeOf, type Source } from './origin';

function locatorOf({ text }: Source): Locator | null {
  try {
    return text ? createLocator(text()) : null;
  } catch {
    return null;
  }
}

/** There is none when the source has no text, or its file has gone since it was read. */
export function positionIn(source: Source, pointer: string): Position | undefined {
  if (source.locator === undefined) source.locator = locatorOf(source);
  return source.locator?.(pointer);
}

/** `file:line:column`, or as much of it as is known. */
export function describePosition(source: Source, pointer: string): string {
  const position = positionIn(source, pointer);
  return position ? formatPosition(source.name, position) : source.name;
}

/** Where a pointer of a loaded document was written, as `file:line:column`. */
export function describePlace(doc: object, pointer: string): string | undefined {
  const place = placeOf(doc, pointer);
  return place && describePosition(place.source, place.pointer);
}
