/** A pair or an item. */
export interface Member {
  readonly key: string;
  readonly start: number;
  /** The outline's ids of its first node, which is a pair's key, and of its value. */
  readonly first: number;
  readonly value: number;
}

export interface Collection {
  /** That of the member's value that it is. */
  readonly id: number;
  readonly isList: boolean;
  /** In brackets, as all of JSON is. */
  readonly isFlow: boolean;
  /** Its bracket, its first dash or its first key. */
  readonly start: number;
  readonly members: readonly Member[];
  /** The members that are written in it. Of a repeated key, the last one counts. */
  readonly byKey: ReadonlyMap<string, Member>;
}

/** An alias, and the offset of the anchor that it stands for. */
export interface Alias {
  readonly name: string;
  readonly offset: number;
  readonly anchorOffset: number;
}

/** Where the parts of a JSON or YAML text stand. Only those that are asked for are read. */
export abstract class Outline {
  /** The text that the offsets count in. */
  readonly source: string;
  private readonly collections = new Map<number, Collection | undefined>();

  constructor(source: string) {
    this.source = source;
  }

  abstract root(): Collection | undefined;
  /** The offset after a pair's key and its colon. */
  abstract afterKey(member: Member): number;
  /** The offset after a member's last token. */
  abstract endOf(member: Member): number;
  /** The offset after a collection's closing bracket, or its last member. */
  abstract endOfCollection(node: Collection): number;
  abstract aliases(): Alias[];
  /** The name of the node's anchor, or of the alias that it is. Most have none, which is empty. */
  abstract anchorOf(id: number): string;
  /** The lines inside a member that hold only a comment, each with the line end before it. */
  abstract commentLines(member: Member): string[];
  protected abstract readCollection(id: number): Omit<Collection, 'id' | 'byKey'> | undefined;

  /** The collection that is written at this node. An alias is none. */
  collection(id: number): Collection | undefined {
    if (!this.collections.has(id)) {
      const read = this.readCollection(id);
      const byKey = new Map(read?.members.map((member) => [member.key, member]));
      this.collections.set(id, read && { ...read, id, byKey });
    }
    return this.collections.get(id);
  }

  /** A member's collection, also when an alias stands for it. */
  resolved({ value }: Member): Collection | undefined {
    return this.collection(value);
  }

  /** A collection's own member, or the one that a merge key brings. */
  member(node: Collection, key: string): Member | undefined {
    return node.byKey.get(key);
  }

  /** Where a message points: at a pair's key, or at an item's value. */
  offsetOf({ start }: Member): number {
    return start;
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
}
