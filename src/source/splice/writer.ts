import type { Collection, Member } from '../outline';
import type { Splice } from './lines';
import type { Note } from './notes';

/** As a value: a mapping that only merges the node of this anchor. */
export class Merge {
  readonly anchor: string;

  constructor(anchor: string) {
    this.anchor = anchor;
  }
}

/** A pair to write. Its note is a comment after the key. */
export interface Entry {
  readonly key: string;
  readonly value: unknown;
  readonly note?: string;
}

/** Turns changes of a collection into splices. There is one for each way to write a collection. */
export interface Writer {
  add(node: Collection, entry: Entry): Splice[];
  /** `old` is the note that the member has now. */
  replace(node: Collection, member: Member, entry: Entry, old?: Note): Splice[];
  /** Puts back what a member replaced. */
  restore(member: Member, note: Required<Note>): Splice[];
  /** Removes members of a mapping or a list, and appends items to a list. */
  rewrite(node: Collection, removed: readonly Member[], items: readonly unknown[]): Splice[];
}
