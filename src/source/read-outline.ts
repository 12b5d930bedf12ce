import { splitPointer } from '../base/pointer';
import { jsonPositions } from './json-text';
import type { Outline } from './outline';
import { looksLikeJson } from './parse-text';
import { createPositionFinder, type Position } from './position';
import { readYamlEvents } from './yaml-events';
import { YamlOutline } from './yaml-outline';

export type Locator = (pointer: string) => Position;

/** Without the comments that the loader forgives. `undefined` for YAML in brackets. */
function plainJson(text: string): string | undefined {
  try {
    JSON.parse(text);
    return text;
  } catch {
    try {
      return jsonPositions().inspectJson(text).plain;
    } catch {
      return undefined;
    }
  }
}

/** Of a text that `parseText` can read. */
export function readOutline(text: string): Outline {
  const json = looksLikeJson(text) && plainJson(text);
  return json ? new (jsonPositions().JsonOutline)(json) : new YamlOutline(readYamlEvents(text));
}

/** A missing member gives its parent's place, and what an alias brings stands at its anchor. */
export function createLocator(text: string): Locator {
  const outline = readOutline(text);
  const positionAt = createPositionFinder(outline.source);
  return (pointer) => {
    const member = outline.follow(splitPointer(pointer)).at(-1);
    return positionAt(member ? outline.offsetOf(member) : (outline.root()?.start ?? 0));
  };
}
