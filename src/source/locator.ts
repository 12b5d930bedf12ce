import { splitPointer } from '../base/pointer';
import { type JsonOutline, outlineJson } from './json-outline';
import { blankExtras } from './json-text';
import { looksLikeJson } from './parse-text';
import { createPositionFinder, type Position } from './position';
import { readYamlEvents } from './yaml-events';
import { YamlOutline } from './yaml-outline';

export type Locator = (pointer: string) => Position;

function jsonOutline(text: string): JsonOutline | undefined {
  for (const prepare of looksLikeJson(text) ? [String, blankExtras] : []) {
    try {
      return outlineJson(prepare(text));
    } catch {
      // It has comments, or is YAML in brackets.
    }
  }
  return undefined;
}

function offsetInJson(root: JsonOutline, keys: readonly string[]): number {
  let node = root;
  for (const key of keys) {
    const member = node.members?.get(key);
    if (!member) break;
    node = member;
  }
  return node.offset;
}

/** What an alias or a merge key brings stands at its anchor. */
function offsetInYaml(outline: YamlOutline, keys: readonly string[]): number {
  const member = outline.follow(keys).at(-1);
  return member ? outline.offsetOf(member) : (outline.root()?.start ?? 0);
}

/** Finds pointers in a text that `parseText` can read. A missing member gives its parent's place. */
export function createLocator(text: string): Locator {
  const json = jsonOutline(text);
  if (json) {
    const positionAt = createPositionFinder(text);
    return (pointer) => positionAt(offsetInJson(json, splitPointer(pointer)));
  }
  const outline = new YamlOutline(readYamlEvents(text));
  const positionAt = createPositionFinder(outline.source);
  return (pointer) => positionAt(offsetInYaml(outline, splitPointer(pointer)));
}
