import { tokenizer } from 'ret/dist/tokenizer';
import { type Group, type SetToken, type Token, type Tokens, types } from 'ret/dist/types';
import { MAX_PATTERN_LENGTH } from '../limits';
import { LOOK_BEHIND, NOT_BEHIND, toPlainSyntax } from './dialects';

/** A part of a pattern, with the lengths of the shortest and longest text that it matches. */
export type Node = { readonly min: number; readonly max: number } & (
  | { readonly kind: 'character'; readonly set: SetToken }
  | { readonly kind: 'sequence'; readonly items: readonly Node[] }
  | { readonly kind: 'choice'; readonly options: readonly Node[]; readonly group?: number }
  | { readonly kind: 'repeat'; readonly item: Node; readonly least: number; readonly most: number }
  | { readonly kind: 'anchor'; readonly at: '^' | '$' | 'b' | 'B' }
  | { readonly kind: 'look'; readonly item: Node; readonly behind: boolean; readonly not: boolean }
  | { readonly kind: 'reference'; readonly group: number }
);

const MAX_NESTING = 100;
const ROOT: Partial<Group> = {};

export function inSet(set: SetToken, code: number): boolean {
  if (set.type === types.CHAR) return code === set.value;
  if (set.type === types.RANGE) return code >= set.from && code <= set.to;
  return set.set.some((member) => inSet(member, code)) !== set.not;
}

/** A member of the set, for sets that hold no printable ASCII. */
export function firstInSet(set: SetToken | undefined): number {
  if (set?.type === types.SET && !set.not) return firstInSet(set.set[0]);
  if (set?.type === types.RANGE) return set.from;
  return set?.type === types.CHAR ? set.value : 'é'.charCodeAt(0);
}

function times(count: number, length: number): number {
  return count === 0 || length === 0 ? 0 : count * length;
}

/** The set that a node matches one character of, if that is all it does. */
function loneSet(node: Node): SetToken | undefined {
  if (node.kind === 'character') return node.set;
  const inner = node.kind === 'choice' ? node.options : node.kind === 'sequence' ? node.items : [];
  return inner.length === 1 ? loneSet(inner[0]!) : undefined;
}

function complement(...set: SetToken[]): SetToken {
  return { type: types.SET, set, not: true };
}

/** `(?![aeiou])[a-z]` becomes one set, which can be written without luck. */
function withoutExclusions(written: readonly Node[]): Node[] {
  const items: Node[] = [];
  for (const node of written) {
    const last = items.at(-1);
    const excluded = last?.kind === 'look' && last.not && !last.behind && loneSet(last.item);
    if (!excluded || node.kind !== 'character') items.push(node);
    else items[items.length - 1] = { ...node, set: complement(excluded, complement(node.set)) };
  }
  return items;
}

function sequence(items: Node[]): Node {
  const min = items.reduce((sum, item) => sum + item.min, 0);
  const max = items.reduce((sum, item) => sum + item.max, 0);
  return { kind: 'sequence', items, min, max };
}

function toTree(root: Tokens): Node {
  let groups = 0;
  const convert = (token: Tokens, depth: number): Node => {
    if (depth > MAX_NESTING) throw new SyntaxError('The pattern is nested too deeply.');
    const inner = (child: Token): Node => convert(child, depth + 1);
    switch (token.type) {
      case types.CHAR:
      case types.SET:
        return { kind: 'character', set: token, min: 1, max: 1 };
      case types.POSITION:
        return { kind: 'anchor', at: token.value, min: 0, max: 0 };
      case types.REFERENCE:
        return { kind: 'reference', group: token.value, min: 0, max: Infinity };
      case types.REPETITION: {
        const item = inner(token.value);
        const { min: least, max: most } = token;
        const lengths = { min: times(least, item.min), max: times(most, item.max) };
        return { kind: 'repeat', item, least, most, ...lengths };
      }
      default: {
        const { name, remember, followedBy, notFollowedBy } =
          token.type === types.GROUP ? token : ROOT;
        const behind = name === LOOK_BEHIND || name === NOT_BEHIND;
        const group = remember && !behind ? ++groups : undefined;
        const options = (token.options ?? [token.stack ?? []]).map((each) =>
          sequence(withoutExclusions(each.map(inner))),
        );
        const min = Math.min(...options.map((option) => option.min));
        const max = Math.max(...options.map((option) => option.max));
        const item: Node = { kind: 'choice', options, group, min, max };
        if (!behind && !followedBy && !notFollowedBy) return item;
        const not = notFollowedBy === true || name === NOT_BEHIND;
        return { kind: 'look', item, behind, not, min: 0, max: 0 };
      }
    }
  };
  return convert(root, 0);
}

/** `undefined` for a pattern that is broken, or too large to work with. */
export function parsePattern(pattern: string): Node | undefined {
  if (pattern.length > MAX_PATTERN_LENGTH) return undefined;
  try {
    return toTree(tokenizer(toPlainSyntax(pattern)));
  } catch {
    return undefined;
  }
}
