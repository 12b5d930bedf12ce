import type * as JsYaml from 'js-yaml';
import { matchAt } from './position';
import { jsYaml, type YamlEvents } from './yaml-events';
import { type NodeEvent, scalarEnd, startWithProperties, tokenStart } from './yaml-nodes';

/** A pair or an item. Its end is that of its last token. */
export interface Member {
  readonly key: string;
  readonly start: number;
  /** The positions among the events of its first node, which is a pair's key, and of its value. */
  readonly first: number;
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

export const MERGE_KEY = '<<';
const UP_TO_BRACKET = /(?:[\s,:?]|#[^\r\n]*)*[\]}]/y;

/** Where the parts of a YAML or JSON text stand. Only those that are asked for are looked at. */
export class YamlOutline {
  readonly source: string;
  private readonly yaml = jsYaml();
  private readonly events: readonly JsYaml.Event[];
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

  /** A file may open with an empty document. */
  root(): Collection | undefined {
    const index = this.events.findIndex((event) => 'start' in event);
    return index < 0 ? undefined : this.collection(index);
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

  /** A member's collection, also when an alias stands for it. */
  resolved({ value }: Member): Collection | undefined {
    return this.collection(this.anchored.get(value) ?? value);
  }

  /** A collection's own member, or the one that a merge key brings. */
  member(node: Collection, key: string): Member | undefined {
    const own = ownMember(node, key);
    const merge = own ? undefined : ownMember(node, MERGE_KEY);
    const merged = merge && this.resolved(merge);
    const bases = merged?.isList ? merged.members.map((each) => this.resolved(each)) : [merged];
    return own ?? bases.map((base) => base && this.member(base, key)).find((found) => found);
  }

  /** The members that these keys lead through, by aliases and merge keys too, as far as they exist. */
  follow(keys: readonly string[]): Member[] {
    const members: Member[] = [];
    let node = this.root();
    for (const key of keys) {
      const member = node && this.member(node, key);
      if (!member) break;
      members.push(member);
      node = this.resolved(member);
    }
    return members;
  }

  /** The collection that these keys lead to. */
  find(keys: readonly string[]): Collection | undefined {
    if (keys.length === 0) return this.root();
    const last = this.follow(keys)[keys.length - 1];
    return last && this.resolved(last);
  }

  /** Each alias with the node that it stands for, by their offsets. */
  aliases(): { name: string; offset: number; anchorOffset: number }[] {
    return [...this.anchored].map(([alias, anchor]) => ({
      name: this.anchorOf(alias),
      offset: this.node(alias).anchorStart,
      anchorOffset: this.node(anchor).anchorStart,
    }));
  }

  /** The name of the node's anchor, or of the alias that it is. Most have none, which is empty. */
  anchorOf(index: number): string {
    const { anchorStart, anchorEnd } = this.node(index);
    return this.source.slice(anchorStart, anchorEnd);
  }

  /** Where a message points: at a pair's key, or at an item's value. */
  offsetOf({ first }: Member): number {
    return Math.max(tokenStart(this.node(first)), 0);
  }

  /** The offset after a pair's key and its colon. */
  afterKey({ start, first }: Member): number {
    const keyEnd = this.nodeEnd(first);
    return keyEnd < 0 ? start : keyEnd + matchAt(/(?:[ \t]*:)?/y, this.source, keyEnd)![0].length;
  }

  /** The offset after a member's last token. An empty value has none, so its pair ends with the key. */
  endOf(member: Member): number {
    const ownEnd = this.nodeEnd(member.value);
    return ownEnd >= 0 ? ownEnd : this.afterKey(member);
  }

  /** The offset after a collection's closing bracket, or its last member. */
  endOfCollection({ isFlow, start, members }: Collection): number {
    const last = members.at(-1);
    const end = Math.max(last ? this.endOf(last) : 0, start + 1);
    // The pair in `[a: b]` is a flow mapping without brackets.
    if (!isFlow || members[0]?.start === start) return end;
    return end + matchAt(UP_TO_BRACKET, this.source, end)![0].length;
  }

  /** Every member that is written under the node, outermost first, with the keys that lead to it. */
  *walk(
    node = this.root(),
    way: readonly string[] = [],
  ): Generator<{ node: Collection; member: Member; keys: readonly string[] }> {
    for (const member of node?.members ?? []) {
      const keys = [...way, member.key];
      yield { node: node!, member, keys };
      const inner = this.collection(member.value);
      if (inner) yield* this.walk(inner, keys);
    }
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

const indexes = new WeakMap<Collection, Map<string, Member>>();

/** Of a repeated key, the last one counts. */
export function ownMember(node: Collection, key: string): Member | undefined {
  if (!indexes.has(node)) indexes.set(node, new Map(node.members.map((each) => [each.key, each])));
  return indexes.get(node)!.get(key);
}
