import type { Collection, Member, Outline } from '../outline';
import { readOutline } from '../read-outline';
import { blockWriter } from './block';
import { flowWriter, type FlowWriter } from './flow';
import { offsetMapper, type Splice } from './lines';
import { ADDED_NOTE, noteOn, replacedNote } from './notes';
import { detectStyle, type TextStyle } from './style';
import type { Writer } from './writer';

function deeperFirst(
  { depth: one = Infinity }: Splice,
  { depth: other = Infinity }: Splice,
): number {
  return one === other ? 0 : other - one;
}

/** Collects changes to a YAML or JSON text. Every other character stays as it is. */
export class Editor {
  readonly outline: Outline;
  readonly style: TextStyle;
  private readonly text: string;
  private readonly bomLength: number;
  private readonly flow: FlowWriter;
  private readonly block: Writer;
  private readonly changes: Splice[] = [];
  /** Those of one collection are written together, since neighbours share a comma. */
  private readonly removals = new Map<Collection, Member[]>();

  constructor(whole: string, lacks?: TextStyle['lacks']) {
    this.text = whole.replace(/^\ufeff+/, '');
    this.bomLength = whole.length - this.text.length;
    this.outline = readOutline(this.text);
    const { source } = this.outline;
    this.style = { ...detectStyle(source), lacks };
    // The outline of JSON has blanks for its comments, which an edit must not take for spacing.
    this.flow = flowWriter(
      source.length === this.text.length ? this.text : source,
      this.outline,
      this.style,
    );
    this.block = blockWriter(source, this.outline, this.style);
  }

  /** Only a collection that is written in this very place. */
  ownCollection(node: Collection, key: string): Collection | undefined {
    const member = node.byKey.get(key);
    return member && this.outline.collection(member.value);
  }

  /** What the key held or inherited before is noted, so that `remove` can give it back. */
  set(node: Collection, key: string, value: object): void {
    const member = node.byKey.get(key);
    const writer = this.writerOf(node);
    const noted = (note: string): string | undefined => (this.style.isJson ? undefined : note);
    if (!member) {
      const note = this.outline.member(node, key) && noted(ADDED_NOTE);
      return this.splice(...writer.add(node, { key, value, note }));
    }
    const old = noteOn(this.outline, member);
    const held = this.outline.collection(member.value);
    const isEmpty = held?.isList === Array.isArray(value) && held.members.length === 0;
    if (node.isFlow && isEmpty && !old) return this.splice(this.flow.fillOwn(held, value));
    const note = old?.text ?? noted(replacedNote(this.written(member)));
    this.splice(...writer.replace(node, member, { key, value, note }, old));
  }

  /** Takes back what `set` wrote. */
  remove(node: Collection, key: string): void {
    const member = node.byKey.get(key);
    if (!member) return;
    const note = noteOn(this.outline, member);
    const held = this.outline.collection(member.value);
    if (note?.replaced !== undefined) {
      this.splice(...this.writerOf(node).restore(member, { ...note, replaced: note.replaced }));
    } else if (held && !note && this.wasEmpty(held)) this.setItems(held, [], []);
    else this.removals.set(node, [...(this.removals.get(node) ?? []), member]);
  }

  /** It was an author's empty pair of brackets. */
  wasEmpty(node: Collection): boolean {
    return this.flow.wasEmpty(node);
  }

  /** Keeps the items at these positions, and appends others. */
  setItems(node: Collection, keep: readonly number[], add: readonly unknown[]): void {
    const removed = node.members.filter((_, index) => !keep.includes(index));
    this.splice(...this.writerOf(node).rewrite(node, removed, add));
  }

  /** Offsets count in the outline's source. */
  splice(...splices: Splice[]): void {
    this.changes.push(...splices);
  }

  /** An anchor that the changes remove, though an alias to it stays. */
  lostAnchor(): string | undefined {
    const cuts = this.allChanges().filter(({ start, end }) => start < end);
    const isLost = (offset: number): boolean =>
      cuts.some(({ start, end }) => start <= offset && offset < end);
    const aliases = this.outline.aliases();
    return aliases.find((each) => isLost(each.anchorOffset) && !isLost(each.offset))?.name;
  }

  /** Hands over the changes so far: in order, and counted in the text that was given. */
  takeSplices(): Splice[] {
    const inText = offsetMapper(this.outline.source, this.text);
    const sorted = this.allChanges().sort(
      (a, b) => a.start - b.start || a.end - b.end || deeperFirst(a, b),
    );
    this.changes.length = 0;
    this.removals.clear();
    return sorted.map(({ start, end, text }) => ({
      start: inText(start) + this.bomLength,
      end: inText(end) + this.bomLength,
      text,
    }));
  }

  private allChanges(): Splice[] {
    const removals = [...this.removals].flatMap(([node, members]) =>
      this.writerOf(node).rewrite(node, members, []),
    );
    return [...this.changes, ...removals];
  }

  private written(member: Member): string {
    const { source } = this.outline;
    const end = this.outline.endOf(member);
    const spelled = source.slice(member.start, end);
    if (!/[\r\n]/.test(spelled)) return spelled;
    const inText = offsetMapper(source, this.text);
    return this.text.slice(inText(member.start), inText(end));
  }

  private writerOf(node: Collection): Writer {
    return node.isFlow ? this.flow : this.block;
  }
}
