import { matchAt } from '../position';
import { jsonString, stringifyJson, toJson } from '../../base/json';
import { marginBefore, type Splice, startOfLine } from './lines';
import type { Collection, Member, YamlOutline } from '../yaml-outline';
import type { TextStyle } from './style';
import type { Writer } from './writer';

/** JSON allows these two raw, and YAML does not. */
const NON_CHARACTERS = /[\ufffe\uffff]/g;

/** Edits collections in brackets. It writes JSON, which is YAML too. */
export function flowWriter(source: string, outline: YamlOutline, style: TextStyle): Writer {
  const isSpaced = !style.isJson || /^[^:]*: /.test(source);

  /** The line end and margin before each member; empty when they share a line. */
  function breakIn({ members }: Collection): string {
    const last = members.at(-1);
    const margin = last && marginBefore(source, last.start);
    return margin === undefined ? '' : style.lineEnd + margin;
  }

  function separator(lineBreak: string): string {
    return `,${lineBreak || (isSpaced ? ' ' : '')}`;
  }

  function spell(value: unknown, lineBreak: string, key?: string): string {
    const name = key === undefined ? '' : `${jsonString(key)}:${isSpaced ? ' ' : ''}`;
    const json = stringifyJson(toJson(value), lineBreak && (style.indent || '  '), lineBreak);
    return name + json.replace(NON_CHARACTERS, (each) => `\\u${each.charCodeAt(0).toString(16)}`);
  }

  /** Puts the first members into `{}` or `[]`. */
  function fill({ start }: Collection, spellAll: (lineBreak: string) => string): Splice {
    const inside = { start: start + 1, end: start + 1 };
    if (!style.isJson || !style.indent) return { ...inside, text: spellAll('') };
    const outer = style.lineEnd + matchAt(/[ \t]*/y, source, startOfLine(source, start))![0];
    const inner = outer + style.indent;
    return { ...inside, text: inner + spellAll(inner) + outer };
  }

  function add(node: Collection, key: string, value: unknown): Splice[] {
    const last = node.members.at(-1);
    if (!last) return [fill(node, (lineBreak) => spell(value, lineBreak, key))];
    // After the last member, that one's line would have to change for the comma.
    const lineBreak = breakIn(node);
    const text = spell(value, lineBreak, key) + separator(lineBreak);
    return [{ start: last.start, end: last.start, text }];
  }

  function rewrite(
    node: Collection,
    removed: readonly Member[],
    items: readonly unknown[],
  ): Splice[] {
    const { members } = node;
    const spellAll = (lineBreak: string): string =>
      items.map((item) => spell(item, lineBreak)).join(`,${lineBreak}`);
    if (members.length === 0) return [fill(node, spellAll)];
    const lineBreak = breakIn(node);
    const end = outline.endOf(members.at(-1)!);
    const lastKept = members.findLastIndex((member) => !removed.includes(member));
    if (lastKept < 0) return [{ start: members[0]!.start, end, text: spellAll(lineBreak) }];
    const removals = members.slice(0, lastKept).flatMap((member, index) => {
      if (!removed.includes(member)) return [];
      return { start: member.start, end: members[index + 1]!.start, text: '' };
    });
    const text = items.length > 0 ? separator(lineBreak) + spellAll(lineBreak) : '';
    return [...removals, { start: outline.endOf(members[lastKept]!), end, text }];
  }

  return {
    add,
    rewrite,
    replace: (node, member, value) => [
      {
        start: member.start,
        end: outline.endOf(member),
        text: spell(value, breakIn(node), member.key),
      },
    ],
  };
}
