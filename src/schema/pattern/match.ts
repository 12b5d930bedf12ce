// The built-in RegExp backtracks, so a pattern such as `^(a+)+$` could hang it. This matcher
// follows all positions at once, and stops when the budget is spent.
import type { Budget } from '../limits';
import { inSet, type Node } from './parse';

type Positions = readonly number[];

class Matcher {
  private readonly text: string;
  private readonly budget: Budget;
  private readonly groups = new Map<number, Node>();

  constructor(text: string, budget: Budget) {
    this.text = text;
    this.budget = budget;
  }

  everyPosition(): Positions {
    return [...Array(this.text.length + 1).keys()];
  }

  /** Where a match of the node can end, given where it may start. */
  ends(node: Node, starts: Positions): Positions {
    if (starts.length === 0 || !this.budget.spend(starts.length)) return [];
    switch (node.kind) {
      case 'character':
        return starts
          .filter((at) => at < this.text.length && inSet(node.set, this.text.charCodeAt(at)))
          .map((at) => at + 1);
      case 'sequence':
        return node.items.reduce((from, item) => this.ends(item, from), starts);
      case 'choice':
        if (node.group !== undefined) this.groups.set(node.group, node);
        if (node.options.length === 1) return this.ends(node.options[0]!, starts);
        return [...new Set(node.options.flatMap((option) => this.ends(option, starts)))];
      case 'repeat':
        return this.repeatEnds(node, starts);
      case 'anchor':
        return starts.filter((at) => this.isAnchored(node.at, at));
      case 'look': {
        if (!node.behind) {
          return starts.filter((at) => this.ends(node.item, [at]).length > 0 !== node.not);
        }
        const ends = new Set(this.ends(node.item, this.everyPosition()));
        return starts.filter((at) => ends.has(at) !== node.not);
      }
      case 'reference':
        return this.referenceEnds(node.group, starts);
    }
  }

  private repeatEnds(
    { item, least, most }: Node & { kind: 'repeat' },
    starts: Positions,
  ): Positions {
    let frontier = starts;
    let count = 0;
    for (; count < least && frontier.length > 0; count++) frontier = this.ends(item, frontier);
    const reached = new Set(frontier);
    for (; count < most && frontier.length > 0; count++) {
      frontier = this.ends(item, frontier).filter((at) => !reached.has(at));
      for (const at of frontier) reached.add(at);
    }
    return [...reached];
  }

  /** No captures are kept: a back reference takes text that its group allows and that stood before. */
  private referenceEnds(number: number, starts: Positions): Positions {
    const group = this.groups.get(number);
    if (!group) return starts;
    const ends = starts.flatMap((at) => {
      this.groups.delete(number);
      const before = this.text.slice(0, at);
      return this.ends({ ...group, group: undefined } as Node, [at]).filter((end) =>
        before.includes(this.text.slice(at, end)),
      );
    });
    this.groups.set(number, group);
    return [...new Set(ends)];
  }

  private isAnchored(anchor: string, at: number): boolean {
    if (anchor === '^') return at === 0;
    if (anchor === '$') return at === this.text.length;
    const isBoundary = /\w/.test(this.text[at - 1] ?? '') !== /\w/.test(this.text[at] ?? '');
    return isBoundary === (anchor === 'b');
  }
}

/** Whether the pattern matches anywhere in the text, as in JSON Schema. */
export function matchesTree(tree: Node, text: string, budget: Budget): boolean {
  if (text.length < tree.min) return false;
  const matcher = new Matcher(text, budget);
  return matcher.ends(tree, matcher.everyPosition()).length > 0;
}
