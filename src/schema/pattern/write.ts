import type { SetToken } from 'ret';
import { type Budget, MAX_STRING_LENGTH } from '../limits';
import { DIGITS, type Random } from '../../base/random';
import { firstInSet, inSet, type Node } from './parse';

export interface WriteStyle {
  readonly random: Random;
  readonly budget: Budget;
  /** The length to aim at. Without one, each part takes a length that reads well. */
  readonly length: number | undefined;
  /** Mixes all kinds of characters and options, which is what meets look-aheads. */
  readonly isWild: boolean;
}

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const SYMBOLS = '-_.!@#$%*+=:/,;?&^~|()[]{}<>`\'"\\ ';
const WORD = 'example';
const USUAL_RUN = 6;
/** Where a pattern takes an ARN or a plain id, the id reads better. */
const LONG_OPTION = 20;

const alphabets = new WeakMap<SetToken, string[]>();

/** The set's small letters, capitals, digits and first symbols; kinds that it lacks are left out. */
function alphabetsOf(set: SetToken): string[] {
  let kinds = alphabets.get(set);
  if (!kinds) {
    kinds = [LOWER, LOWER.toUpperCase(), DIGITS, SYMBOLS]
      .map((kind) => [...kind].filter((each) => inSet(set, each.charCodeAt(0))))
      .map((members) =>
        members.slice(0, /[a-z\d]/i.test(members[0] ?? '') ? undefined : 4).join(''),
      )
      .filter((kind) => kind !== '');
    if (kinds.length === 0) kinds = [String.fromCharCode(firstInSet(set))];
    alphabets.set(set, kinds);
  }
  return kinds;
}

function isLiteralLetter(node: Node | undefined): boolean {
  return node?.kind === 'character' && /^[a-z]$/i.test(alphabetsOf(node.set).join(''));
}

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

class Writer {
  private readonly style: WriteStyle;
  private readonly captures = new Map<number, string>();

  constructor(style: WriteStyle) {
    this.style = style;
  }

  write(node: Node, length: number | undefined): string {
    if (!this.style.budget.spend(1)) return '';
    switch (node.kind) {
      case 'character':
        return this.character(node.set);
      case 'sequence':
        return this.sequence(node.items, length);
      case 'choice': {
        const text = this.write(this.option(node.options, length), length);
        if (node.group !== undefined) this.captures.set(node.group, text);
        return text;
      }
      case 'repeat':
        return this.repeat(node, length);
      case 'reference': {
        const text = this.captures.get(node.group) ?? '';
        return this.style.budget.spend(text.length) ? text : '';
      }
      default:
        return '';
    }
  }

  private character(set: SetToken): string {
    const { random, isWild } = this.style;
    const kinds = alphabetsOf(set);
    if (isWild) return random.pick(random.pick(kinds));
    if (!/[a-z\d]/i.test(kinds[0]!)) return kinds[0]![0]!;
    return random.pick(kinds[0] + (kinds.indexOf(DIGITS) > 0 ? DIGITS : ''));
  }

  private option(options: readonly Node[], length: number | undefined): Node {
    const fitting = options.filter(({ min, max }) =>
      length === undefined ? max > 0 && min <= MAX_STRING_LENGTH : min <= length && length <= max,
    );
    const choices = fitting.length > 0 ? fitting : options;
    return this.style.isWild
      ? this.style.random.pick(choices)
      : (choices.find(({ min }) => min <= LONG_OPTION) ?? choices[0]!);
  }

  /** Each item gets its minimum, and as much of the spare length as the later ones cannot take. */
  private sequence(items: readonly Node[], length: number | undefined): string {
    if (length === undefined) {
      // In `aws[a-z-]*` the run only allows for other spellings of the word.
      const isSuffix = (index: number): boolean =>
        !this.style.isWild && items[index]!.min === 0 && isLiteralLetter(items[index - 1]);
      return items.map((item, index) => this.write(item, isSuffix(index) ? 0 : undefined)).join('');
    }
    const later = [{ min: 0, max: 0 }];
    for (const item of items.toReversed()) {
      const { min, max } = later.at(-1)!;
      later.push({ min: min + item.min, max: max + item.max });
    }
    let text = '';
    for (const [index, item] of items.entries()) {
      const rest = later[items.length - index - 1]!;
      const left = length - text.length;
      const most = clamp(left - rest.min, item.min, item.max);
      const least = clamp(left - rest.max, item.min, most);
      text += this.write(item, this.style.isWild ? this.style.random.integer(least, most) : most);
    }
    return text;
  }

  private repeat(node: Node & { kind: 'repeat' }, length: number | undefined): string {
    const { item, least, most } = node;
    if (item.max === 0) return '';
    const count = clamp(this.count(node, length), least, most);
    if (!this.style.budget.spend(count)) return '';
    const text = this.sequence(Array<Node>(count).fill(item), length);
    if (item.kind !== 'character' || this.style.isWild) return text;
    // A run that takes any letter reads better as a word, and a number without a leading zero.
    const letters = alphabetsOf(item.set)[0]!;
    if (letters === DIGITS) return text.replace(/^0/, '1');
    if (letters.length < LOWER.length || count < WORD.length || least === most) return text;
    return (letters === LOWER ? WORD : WORD.toUpperCase()) + text.slice(WORD.length);
  }

  private count({ item, least }: Node & { kind: 'repeat' }, length: number | undefined): number {
    const { random, isWild } = this.style;
    if (length !== undefined) {
      const fewest = length === 0 || length < item.min ? 0 : Math.ceil(length / item.max) || 1;
      return isWild ? random.integer(fewest, length / Math.max(item.min, 1)) : fewest;
    }
    if (isWild) return least + random.integer(0, item.max === 1 ? USUAL_RUN : 1);
    if (item.kind !== 'character') return least;
    const first = alphabetsOf(item.set)[0]!;
    if (first.length === LOWER.length) return WORD.length;
    if (first === DIGITS) return 2;
    return /[a-z\d]/i.test(first) ? USUAL_RUN : least;
  }
}

/** One try at a text for the pattern. Look-arounds are not heeded, so check the result. */
export function writeTree(tree: Node, style: WriteStyle): string {
  return tree.min > MAX_STRING_LENGTH ? '' : new Writer(style).write(tree, style.length);
}
