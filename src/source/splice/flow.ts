import { jsonString, stringifyJson, toJson } from '../../base/json';
import { matchAt } from '../position';
import type { Collection, Member, Outline } from '../outline';
import { marginBefore, type Splice, startOfLine } from './lines';
import { escapeLacking, type TextStyle } from './style';
import { type Entry, Merge, type Writer } from './writer';

/**
 * Two spaces after a bracket mark an author's own empty `[]` or `{}`, which `--remove` must leave.
 * JSON has no comment to say so. The mark is stored in files, so it can never change.
 */
const WAS_EMPTY = '  ';

export interface FlowWriter extends Writer {
  /** Fills an author's own `[]` or `{}`. */
  fillOwn(node: Collection, value: object): Splice;
  wasEmpty(node: Collection): boolean;
}

/** Edits collections in brackets. It writes JSON, which is YAML too. */
export function flowWriter(source: string, outline: Outline, style: TextStyle): FlowWriter {
  const space = !style.isJson || /^[^:]*: /.test(outline.source) ? ' ' : '';

  const wasEmpty = ({ isFlow, start, members }: Collection): boolean =>
    isFlow && members[0]?.start === start + 3 && source.startsWith(WAS_EMPTY, start + 1);

  /** The line end and margin of the line that opens the collection, in JSON that has lines. */
  function outerBreak({ start }: Collection): string {
    if (!style.isJson || !style.indent) return '';
    return style.lineEnd + matchAt(/[ \t]*/y, source, startOfLine(source, start))![0];
  }

  /** The line end and margin before each member; empty when they share a line. */
  function breakIn(node: Collection): string {
    const last = node.members.at(-1);
    const margin = last && marginBefore(source, last.start);
    if (margin !== undefined) return style.lineEnd + margin;
    return node.isList && wasEmpty(node) ? outerBreak(node) : '';
  }

  function spell(value: unknown, lineBreak: string): string {
    if (value instanceof Merge) return `{<<: *${value.anchor}}`;
    const json = stringifyJson(toJson(value), lineBreak && (style.indent || '  '), lineBreak);
    return escapeLacking(json, style);
  }

  function spellAll(items: readonly unknown[], lineBreak: string): string {
    return items.map((item) => spell(item, lineBreak)).join(`,${lineBreak}`);
  }

  function spellEntry(node: Collection, { key, value, note }: Entry, lineBreak: string): string {
    // A comment takes the rest of its line.
    const margin = note && ' '.repeat(node.start - startOfLine(source, node.start) + 2);
    const gap = note ? ` ${note}${style.lineEnd}${margin}` : space;
    return escapeLacking(`${jsonString(key)}:${gap}`, style) + spell(value, lineBreak);
  }

  /** Puts the first members into `{}` or `[]`. */
  function fill(node: Collection, spellMembers: (lineBreak: string) => string): Splice {
    const outer = outerBreak(node);
    const inner = outer && outer + style.indent;
    return {
      start: node.start + 1,
      end: node.start + 1,
      text: inner + spellMembers(inner) + outer,
    };
  }

  /** Takes back all that `fill` or `fillOwn` wrote. */
  function empty(node: Collection, end: number): Splice {
    const first = node.members[0]!.start;
    const before = source.slice(node.start + 1, first);
    if (before.trim()) return { start: first, end, text: '' };
    const closing = /[\r\n]/.test(before) ? outerBreak(node) : '';
    const after = source.startsWith(closing, end) ? closing : '';
    return { start: node.start + 1, end: end + after.length, text: '' };
  }

  /** What stands between two neighbours besides their comma, unless that is only white space. */
  function commentsBetween(one: Member, next: Member): string {
    const gap = source.slice(outline.endOf(one), next.start);
    return /^\s*,\s*\S/.test(gap) ? gap.replace(',', '') : '';
  }

  function add(node: Collection, entry: Entry): Splice[] {
    const last = node.members.at(-1);
    if (!last) return [fill(node, (lineBreak) => spellEntry(node, entry, lineBreak))];
    // After the last member, that one's line would have to change for the comma.
    const lineBreak = breakIn(node);
    const text = `${spellEntry(node, entry, lineBreak)},${lineBreak || space}`;
    return [{ start: last.start, end: last.start, text }];
  }

  function rewrite(
    node: Collection,
    removed: readonly Member[],
    items: readonly unknown[],
  ): Splice[] {
    const { members } = node;
    if (members.length === 0) return [fill(node, (lineBreak) => spellAll(items, lineBreak))];
    const lineBreak = breakIn(node);
    const added = spellAll(items, lineBreak);
    const end = outline.endOf(members.at(-1)!);
    const lastKept = members.findLastIndex((member) => !removed.includes(member));
    if (lastKept < 0)
      return [added ? { start: members[0]!.start, end, text: added } : empty(node, end)];
    const removals = members.slice(0, lastKept).flatMap((member, index) => {
      if (!removed.includes(member)) return [];
      const next = members[index + 1]!;
      return {
        start: member.start,
        end: next.start,
        text: commentsBetween(member, next).trimStart(),
      };
    });
    const firstGone = members[lastKept + 1];
    const comments = firstGone ? commentsBetween(members[lastKept]!, firstGone) : '';
    const text = added ? `,${comments || lineBreak || space}${added}` : comments;
    return [...removals, { start: outline.endOf(members[lastKept]!), end, text }];
  }

  function fillOwn(node: Collection, value: object): Splice {
    const lineBreak = outerBreak(node);
    const members = Array.isArray(value)
      ? spellAll(value, lineBreak)
      : Object.entries(value).map(([key, item]) =>
          spellEntry(node, { key, value: item }, lineBreak),
        );
    return { start: node.start + 1, end: node.start + 1, text: `${WAS_EMPTY}${members}` };
  }

  const overwrite = (member: Member, text: string): Splice[] => [
    { start: member.start, end: outline.endOf(member), text },
  ];

  return {
    add,
    rewrite,
    fillOwn,
    wasEmpty,
    replace: (node, member, entry) => overwrite(member, spellEntry(node, entry, breakIn(node))),
    restore: (member, { replaced }) => overwrite(member, replaced),
  };
}
