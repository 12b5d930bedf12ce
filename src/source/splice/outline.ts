import type * as JsYaml from 'js-yaml';
import { matchAt } from '../position';
import { jsYaml, type YamlEvents } from '../yaml-events';

/** A pair or an item. Its end is that of its last token. */
export interface Member {
  readonly key: string;
  readonly start: number;
  /** The position of its value among the events. */
  readonly value: number;
}

export interface Collection {
  readonly isList: boolean;
  /** In brackets, as all of JSON is. */
  readonly isFlow: boolean;
  /** Its bracket, its first dash or its first key. */
  readonly start: number;
  readonly event: number;
  readonly members: readonly Member[];
}

type NodeEvent = Exclude<JsYaml.Event, JsYaml.DocumentEvent | JsYaml.PopEvent>;

const UP_TO_BRACKET = /(?:[\s,:?]|#[^\r\n]*)*[\]}]/y;

/** Where the parts of a YAML or JSON text stand. Only those that are asked for are looked at. */
export class Outline {
  private readonly yaml = jsYaml();
  private readonly events: readonly JsYaml.Event[];
  private readonly source: string;
  /** For each event that starts a node, the first event after that node. */
  private readonly after: Uint32Array;
  /** For each alias, the node that it stands for. */
  private readonly anchored = new Map<number, number>();
  private readonly collections = new Map<number, Collection>();

  constructor({ events, source }: YamlEvents) {
    this.events = events;
    this.source = source;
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

  /** The collection that is written at this event. An alias is none. */
  collection(index: number): Collection | undefined {
    const event = this.node(index);
    if (!('start' in event)) return undefined;
    if (!this.collections.has(index)) {
      const isList = event.type === this.yaml.EVENT_ID.SEQUENCE;
      const isFlow = event.style === this.yaml.COLLECTION_STYLE.FLOW;
      const members = this.readMembers(index, isList);
      this.collections.set(index, { isList, isFlow, start: event.start, event: index, members });
    }
    return this.collections.get(index);
  }

  /** The collection that these keys lead to, through aliases and merge keys. */
  find(keys: readonly string[]): Collection | undefined {
    // A file may open with an empty document.
    const root = this.events.findIndex((event) => 'start' in event);
    return keys.reduce((node, key) => node && this.lookUp(node, key), this.collection(root));
  }

  /** Each alias with the node that it stands for, by their offsets. */
  aliases(): { name: string; offset: number; anchorOffset: number }[] {
    return [...this.anchored].map(([alias, anchor]) => ({
      name: this.anchorOf(alias),
      offset: this.node(alias).anchorStart,
      anchorOffset: this.node(anchor).anchorStart,
    }));
  }

  /** The offset after a member's last token. A block scalar's blank lines count only if it keeps them. */
  endOf({ start, value }: Member): number {
    const ownEnd = this.nodeEnd(value);
    if (ownEnd >= 0) return ownEnd;
    // An empty value has no place, so the member ends with its key and its colon.
    const keyEnd = 'valueEnd' in this.node(value - 1) ? this.nodeEnd(value - 1) : -1;
    return keyEnd < 0 ? start : keyEnd + matchAt(/(?:[ \t]*:)?/y, this.source, keyEnd)![0].length;
  }

  /** The offset after a collection's closing bracket, or its last member. */
  endOfCollection({ isFlow, start, members }: Collection): number {
    const last = members.at(-1);
    const end = Math.max(last ? this.endOf(last) : 0, start + 1);
    // The pair in `[a: b]` is a flow mapping without brackets.
    if (!isFlow || members[0]?.start === start) return end;
    return end + matchAt(UP_TO_BRACKET, this.source, end)![0].length;
  }

  private node(index: number): NodeEvent {
    return this.events[index] as NodeEvent;
  }

  private anchorOf(index: number): string {
    const { anchorStart, anchorEnd } = this.node(index);
    return this.source.slice(anchorStart, anchorEnd);
  }

  private resolved({ value }: Member): Collection | undefined {
    return this.collection(this.anchored.get(value) ?? value);
  }

  private lookUp(node: Collection, key: string): Collection | undefined {
    const member = ownMember(node, key);
    if (member) return this.resolved(member);
    const merge = ownMember(node, '<<');
    const merged = merge && this.resolved(merge);
    const bases = merged?.isList ? merged.members.map((each) => this.resolved(each)) : [merged];
    return bases.map((base) => base && this.lookUp(base, key)).find((found) => found);
  }

  private readMembers(index: number, isList: boolean): Member[] {
    const members: Member[] = [];
    for (let at = index + 1; at < this.after[index]! - 1;) {
      const value = isList ? at : this.after[at]!;
      const key = isList ? String(members.length) : this.keyText(at);
      members.push({ key, start: this.nodeStart(at), value });
      at = this.after[value]!;
    }
    return members;
  }

  private keyText(index: number): string {
    const event = this.node(this.anchored.get(index) ?? index);
    return 'valueEnd' in event ? this.yaml.getScalarValue(this.source, event) : '';
  }

  private quoteLength({ style }: JsYaml.ScalarEvent): number {
    const { SINGLE_QUOTED, DOUBLE_QUOTED } = this.yaml.SCALAR_STYLE;
    return Number(style === SINGLE_QUOTED || style === DOUBLE_QUOTED);
  }

  /** With its anchor and its tag; -1 for an empty node. */
  private nodeStart(index: number): number {
    const event = this.node(index);
    const offsets = [event.anchorStart - 1];
    if ('tagStart' in event) offsets.push(event.tagStart);
    if ('start' in event) offsets.push(event.start);
    if ('valueStart' in event) offsets.push(event.valueStart - this.quoteLength(event));
    const known = offsets.filter((offset) => offset >= 0);
    return known.length > 0 ? Math.min(...known) : -1;
  }

  private nodeEnd(index: number): number {
    const event = this.node(index);
    if ('start' in event) return this.endOfCollection(this.collection(index)!);
    if (!('valueEnd' in event)) return event.anchorEnd;
    if (event.valueEnd < 0) return Math.max(event.anchorEnd, event.tagEnd);
    const { LITERAL_BLOCK, FOLDED_BLOCK } = this.yaml.SCALAR_STYLE;
    const isBlock = event.style === LITERAL_BLOCK || event.style === FOLDED_BLOCK;
    return isBlock ? this.blockScalarEnd(event) : event.valueEnd + this.quoteLength(event);
  }

  private blockScalarEnd({ valueStart, valueEnd, chomping }: JsYaml.ScalarEvent): number {
    const keepsBlankLines = chomping === this.yaml.CHOMPING_MODE.KEEP;
    const from = Math.max(valueStart - 2, 0);
    const tail = keepsBlankLines ? /(?:\r\n?|\n)?$/ : /(?<![\r\n])[\r\n]*$/;
    return from + this.source.slice(from, valueEnd).search(tail);
  }
}

const indexes = new WeakMap<Collection, Map<string, Member>>();

/** Of a repeated key, the last one counts. */
export function ownMember(node: Collection, key: string): Member | undefined {
  if (!indexes.has(node)) indexes.set(node, new Map(node.members.map((each) => [each.key, each])));
  return indexes.get(node)!.get(key);
}
