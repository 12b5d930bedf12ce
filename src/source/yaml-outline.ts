import type * as JsYaml from 'js-yaml';
import { type Alias, type Collection, type Member, Outline } from './outline';
import { matchAt } from './position';
import { jsYaml, type YamlEvents } from './yaml-events';
import { type NodeEvent, scalarEnd, startWithProperties, tokenStart } from './yaml-nodes';

export const MERGE_KEY = '<<';
const UP_TO_BRACKET = /(?:[\s,:?]|#[^\r\n]*)*[\]}]/y;
const COMMENT_LINE = /(?:\r\n?|\n)[ \t]*#[^\r\n]*/g;

/** A node's id is the position of its event. */
export class YamlOutline extends Outline {
  private readonly yaml = jsYaml();
  private readonly events: readonly JsYaml.Event[];
  /** For each event that starts a node, the first event after that node. */
  private readonly after: Uint32Array;
  /** For each alias, the node that it stands for. */
  private readonly anchored = new Map<number, number>();

  constructor({ events, source }: YamlEvents) {
    super(source);
    this.events = events;
    this.after = new Uint32Array(events.length);
    const { POP, SCALAR, ALIAS } = this.yaml.EVENT_ID;
    const open: number[] = [];
    const anchors = new Map<string, number>();
    events.forEach((event, index) => {
      if (event.type === POP) this.after[open.pop()!] = index + 1;
      else if (event.type === SCALAR || event.type === ALIAS) this.after[index] = index + 1;
      else open.push(index);
      if (!('anchorStart' in event) || event.anchorStart < 0) return;
      if (event.type === ALIAS) this.anchored.set(index, anchors.get(this.anchorOf(index))!);
      else anchors.set(this.anchorOf(index), index);
    });
  }

  /** A file may open with an empty document. */
  root(): Collection | undefined {
    const index = this.events.findIndex((event) => 'start' in event);
    return index < 0 ? undefined : this.collection(index);
  }

  protected readCollection(index: number): Omit<Collection, 'id' | 'byKey'> | undefined {
    const event = this.node(index);
    if (!('start' in event)) return undefined;
    const isList = event.type === this.yaml.EVENT_ID.SEQUENCE;
    const isFlow = event.style === this.yaml.COLLECTION_STYLE.FLOW;
    return { isList, isFlow, start: event.start, members: this.readMembers(index, isList) };
  }

  override resolved({ value }: Member): Collection | undefined {
    return this.collection(this.anchored.get(value) ?? value);
  }

  override member(node: Collection, key: string): Member | undefined {
    const own = node.byKey.get(key);
    const merge = own ? undefined : node.byKey.get(MERGE_KEY);
    const merged = merge && this.resolved(merge);
    const bases = merged?.isList ? merged.members.map((each) => this.resolved(each)) : [merged];
    return own ?? bases.map((base) => base && this.member(base, key)).find((found) => found);
  }

  aliases(): Alias[] {
    return [...this.anchored].map(([alias, anchor]) => ({
      name: this.anchorOf(alias),
      offset: this.node(alias).anchorStart,
      anchorOffset: this.node(anchor).anchorStart,
    }));
  }

  anchorOf(index: number): string {
    const { anchorStart, anchorEnd } = this.node(index);
    return this.source.slice(anchorStart, anchorEnd);
  }

  override offsetOf({ first }: Member): number {
    return Math.max(tokenStart(this.node(first)), 0);
  }

  afterKey({ start, first }: Member): number {
    const keyEnd = this.nodeEnd(first);
    return keyEnd < 0 ? start : keyEnd + matchAt(/(?:[ \t]*:)?/y, this.source, keyEnd)![0].length;
  }

  /** An empty value has no token, so its pair ends with the key. */
  endOf(member: Member): number {
    const ownEnd = this.nodeEnd(member.value);
    return ownEnd >= 0 ? ownEnd : this.afterKey(member);
  }

  endOfCollection({ isFlow, start, members }: Collection): number {
    const last = members.at(-1);
    const end = Math.max(last ? this.endOf(last) : 0, start + 1);
    // The pair in `[a: b]` is a flow mapping without brackets.
    if (!isFlow || members[0]?.start === start) return end;
    return end + matchAt(UP_TO_BRACKET, this.source, end)![0].length;
  }

  commentLines(member: Member): string[] {
    const lines: string[] = [];
    let at = member.start;
    // Inside a scalar, such a line is text.
    for (const event of this.events.slice(member.first, this.after[member.value]) as NodeEvent[]) {
      const start = 'anchorStart' in event && !('start' in event) ? tokenStart(event) : -1;
      if (start < 0) continue;
      lines.push(...(this.source.slice(at, start).match(COMMENT_LINE) ?? []));
      at = 'valueEnd' in event ? scalarEnd(event, this.source) : event.anchorEnd;
    }
    return lines;
  }

  private node(index: number): NodeEvent {
    return this.events[index] as NodeEvent;
  }

  private readMembers(index: number, isList: boolean): Member[] {
    const members: Member[] = [];
    for (let first = index + 1; first < this.after[index]! - 1;) {
      const value = isList ? first : this.after[first]!;
      const key = isList ? String(members.length) : this.keyText(first);
      const start = startWithProperties(this.node(first));
      const isExplicit = !isList && start >= 2 && this.source.startsWith('? ', start - 2);
      members.push({ key, start: isExplicit ? start - 2 : start, first, value });
      first = this.after[value]!;
    }
    return members;
  }

  private keyText(index: number): string {
    const event = this.node(this.anchored.get(index) ?? index);
    return 'valueEnd' in event ? this.yaml.getScalarValue(this.source, event) : '';
  }

  private nodeEnd(index: number): number {
    const event = this.node(index);
    if ('start' in event) return this.endOfCollection(this.collection(index)!);
    return 'valueEnd' in event ? scalarEnd(event, this.source) : event.anchorEnd;
  }
}
