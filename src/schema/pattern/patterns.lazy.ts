import type { Budget } from '../limits';
import type { Random } from '../../base/random';
import { matchesTree } from './match';
import { type Node, parsePattern } from './parse';
import { writeTree } from './write';

export interface Lengths {
  readonly min: number;
  readonly max: number;
}

const MAX_REMEMBERED = 500;
const TRIES = 60;
const USUAL_LENGTH = 12;

const trees = new Map<string, Node | undefined>();

function treeOf(pattern: string): Node | undefined {
  if (!trees.has(pattern)) {
    if (trees.size >= MAX_REMEMBERED) trees.clear();
    trees.set(pattern, parsePattern(pattern));
  }
  return trees.get(pattern);
}

export function isReadable(pattern: string): boolean {
  return treeOf(pattern) !== undefined;
}

/** A pattern that cannot be read rules nothing out. */
export function matchesPattern(pattern: string, text: string, budget: Budget): boolean {
  const tree = treeOf(pattern);
  return !tree || matchesTree(tree, text, budget);
}

/** Tries at texts for the pattern, the most readable first. The caller checks each. */
export function* textsForPattern(
  pattern: string,
  lengths: Lengths,
  random: Random,
  budget: Budget,
): Generator<string> {
  const tree = treeOf(pattern);
  if (!tree) return;
  const shortest = Math.max(lengths.min, tree.min);
  const longest = Math.min(lengths.max, tree.max, shortest + USUAL_LENGTH * 2);
  for (let attempt = 0; attempt < TRIES && !budget.isSpent; attempt++) {
    const aimed =
      attempt === 1 ? Math.max(shortest, USUAL_LENGTH) : random.integer(shortest, longest);
    const length = attempt % 2 === 0 ? undefined : Math.min(aimed, longest);
    const text = writeTree(tree, { random, budget, length, isWild: attempt > 5 });
    // A pattern without anchors leaves room around its match, and `^ssh-rsa ` asks for more.
    if (attempt === 0 && /[ _:/-]$/.test(text)) yield `${text}example`;
    yield text;
    if (text.length < lengths.min && attempt % 2 === 1) {
      yield text.padEnd(lengths.min, 'x');
      yield text.padStart(lengths.min, 'x');
    }
  }
}
