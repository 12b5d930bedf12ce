import { blankExtras } from '../json-text';
import { looksLikeJson } from '../parse-text';
import { readYamlEvents, type YamlEvents } from '../yaml-events';
import { blockWriter } from './block';
import { flowWriter } from './flow';
import { offsetMapper, type Splice } from './lines';
import { type Collection, YamlOutline, ownMember } from '../yaml-outline';
import { detectStyle } from './style';
import type { Writer } from './writer';

/** Collects changes to a YAML or JSON text. Every other character stays as it is. */
export interface Editor {
  /** Follows aliases and merge keys. */
  find(keys: readonly string[]): Collection | undefined;
  /** Only a collection that is written in this very place. */
  ownCollection(node: Collection, key: string): Collection | undefined;
  set(node: Collection, key: string, value: unknown): void;
  remove(node: Collection, key: string): void;
  /** Keeps the items at these positions, and appends others. */
  setItems(node: Collection, keep: readonly number[], add: readonly unknown[]): void;
  /** An anchor that the changes remove, though an alias to it stays. */
  lostAnchor(): string | undefined;
  result(): string;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** JSON is YAML, once the comments that the loader forgives are blanked out. */
function readEvents(text: string): YamlEvents {
  if (!looksLikeJson(text) || isJson(text)) return readYamlEvents(text);
  const blanked = blankExtras(text);
  return readYamlEvents(isJson(blanked) ? blanked : text);
}

export function createEditor(whole: string): Editor {
  const text = whole.replace(/^\ufeff+/, '');
  const parsed = readEvents(text);
  const { source } = parsed;
  const outline = new YamlOutline(parsed);
  const style = detectStyle(source);
  const [flow, block] = [flowWriter(source, outline, style), blockWriter(source, outline, style)];
  const writerOf = (node: Collection): Writer => (node.isFlow ? flow : block);
  const splices: Splice[] = [];

  function result(): string {
    const inText = offsetMapper(source, text);
    const pieces = [whole.slice(0, whole.length - text.length)];
    let copied = 0;
    for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      pieces.push(text.slice(copied, inText(splice.start)), splice.text);
      copied = inText(splice.end);
    }
    return pieces.join('') + text.slice(copied);
  }

  function lostAnchor(): string | undefined {
    const removals = splices.filter(({ start, end }) => start < end);
    const isLost = (offset: number): boolean =>
      removals.some(({ start, end }) => start <= offset && offset < end);
    return outline.aliases().find((each) => isLost(each.anchorOffset) && !isLost(each.offset))
      ?.name;
  }

  return {
    result,
    lostAnchor,
    find: (keys) => outline.find(keys),
    ownCollection(node, key) {
      const member = ownMember(node, key);
      return member && outline.collection(member.value);
    },
    set(node, key, value) {
      const member = ownMember(node, key);
      const writer = writerOf(node);
      splices.push(
        ...(member ? writer.replace(node, member, value) : writer.add(node, key, value)),
      );
    },
    remove(node, key) {
      const member = ownMember(node, key);
      if (member) splices.push(...writerOf(node).rewrite(node, [member], []));
    },
    setItems(node, keep, add) {
      const removed = node.members.filter((_, index) => !keep.includes(index));
      splices.push(...writerOf(node).rewrite(node, removed, add));
    },
  };
}
