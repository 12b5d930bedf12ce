import type { Splice } from './lines';
import type { Collection, Member } from '../yaml-outline';

/** Turns changes of a collection into splices. There is one for each way to write a collection. */
export interface Writer {
  add(node: Collection, key: string, value: unknown): Splice[];
  replace(node: Collection, member: Member, value: unknown): Splice[];
  /** Removes members of a mapping or a list, and appends items to a list. */
  rewrite(node: Collection, removed: readonly Member[], items: readonly unknown[]): Splice[];
}
