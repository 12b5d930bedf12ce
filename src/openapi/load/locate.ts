import { splitPointer } from '../../base/pointer';
import { outlineJson } from '../../source/json-outline';
import { blankExtras } from '../../source/json-text';
import { placeOf, type Source } from './origin';
import { looksLikeJson } from '../../source/parse-text';
import {
  createPositionFinder,
  formatPosition,
  type Outline,
  type Position,
} from '../../source/position';
import { readYamlEvents } from '../../source/yaml-events';
import { outlineYaml } from '../../source/yaml-outline';

export type Locator = (pointer: string) => Position;

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function outlineOf(text: string): { root: Outline; source: string } {
  const root =
    looksLikeJson(text) &&
    (attempt(() => outlineJson(text)) ?? attempt(() => outlineJson(blankExtras(text))));
  if (root) return { root, source: text };
  const parsed = readYamlEvents(text);
  return { root: outlineYaml(parsed), source: parsed.source };
}

/** Finds pointers in a text that `parseText` can read. A missing member gives its parent's place. */
export function createLocator(text: string): Locator {
  const { root, source } = outlineOf(text);
  const positionAt = createPositionFinder(source);
  return (pointer) => {
    let node = root;
    for (const key of splitPointer(pointer)) {
      const member = node.members?.get(key);
      if (!member) break;
      node = member;
    }
    return positionAt(node.offset);
  };
}

const locators = new WeakMap<Source, Locator | undefined>();

/** There is none when the source has no text, or its file has gone since it was read. */
export function positionIn(source: Source, pointer: string): Position | undefined {
  const { text } = source;
  if (!locators.has(source)) locators.set(source, text && attempt(() => createLocator(text())));
  return locators.get(source)?.(pointer);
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
