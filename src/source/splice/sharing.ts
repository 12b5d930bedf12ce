// Through anchors and merge keys, one place of a YAML text stands for several of its data.
import type { Collection, Member, Outline } from '../outline';
import type { Editor } from './editor';
import { Merge } from './writer';

const OWN_ANCHOR = /^specsnip-\d+$/;

/** A quick test, which spares most texts an outline. */
export function mayHaveAliases(text: string): boolean {
  return text.includes('&') && /[:[,-]\s*\*[^\s*,\]}]+[ \t]*(?:[,\]}#]|$)/m.test(text);
}

/** The first step along the keys that leads to something that is written elsewhere. */
function firstBorrowed(
  outline: Outline,
  keys: readonly string[],
): { node: Collection; member: Member } | undefined {
  let node = outline.root();
  for (const member of outline.follow(keys)) {
    const held = outline.resolved(member);
    const isAlias = held !== undefined && held.id !== member.value;
    if (isAlias || node!.byKey.get(member.key) !== member) return { node: node!, member };
    node = held;
  }
  return undefined;
}

export function isBorrowed({ outline }: Editor, keys: readonly string[]): boolean {
  return firstBorrowed(outline, keys) !== undefined;
}

/** Whether a change at these keys could show elsewhere too, or one elsewhere show here. */
export function isShared(editor: Editor, keys: readonly string[]): boolean {
  const { outline } = editor;
  const hasAnchor = ({ value }: Member): boolean => outline.anchorOf(value) !== '';
  return isBorrowed(editor, keys) || outline.follow(keys).some(hasAnchor);
}

/**
 * Gives each of these places one more mapping of its own, which merges the one that it borrowed.
 * The data stays the same. Repeat it until nothing changes.
 */
export function unshare(editor: Editor, places: Iterable<readonly string[]>): void {
  const { outline } = editor;
  const anchors = new Map<Member, string>();
  const done = new Set<string>();
  let count = 0;

  function anchorFor(member: Member): string {
    const known = outline.anchorOf(member.value) || anchors.get(member);
    if (known) return known;
    let name: string;
    do name = `specsnip-${++count}`;
    while (outline.source.includes(`&${name}`));
    const at = outline.afterKey(member);
    editor.splice({ start: at, end: at, text: ` &${name}` });
    anchors.set(member, name);
    return name;
  }

  for (const keys of places) {
    const step = firstBorrowed(outline, keys);
    if (!step || step.node.isList || outline.resolved(step.member)?.isList !== false) continue;
    const identity = `${step.node.id} ${step.member.key}`;
    if (done.has(identity)) continue;
    done.add(identity);
    editor.set(step.node, step.member.key, new Merge(anchorFor(step.member)));
  }
}

/** Removes the anchors that `unshare` wrote, once nothing refers to them. */
export function dropOwnAnchors(editor: Editor): void {
  const { outline } = editor;
  const used = new Set(outline.aliases().map(({ name }) => name));
  for (const { member } of outline.walk()) {
    const name = outline.anchorOf(member.value);
    if (!OWN_ANCHOR.test(name) || used.has(name)) continue;
    const start = outline.afterKey(member);
    const written = ` &${name}`;
    if (outline.source.startsWith(written, start)) {
      editor.splice({ start, end: start + written.length, text: '' });
    }
  }
}
