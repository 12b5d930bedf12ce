import { type ExactNumber, numberFromText } from '../base/json';
import { checkJson } from './json-outline';
import { MAX_DEPTH } from './limits';
import { createPositionFinder, type Forgive } from './position';

/** A fraction, an exponent, many digits or minus zero: only these can change in a double. */
const DELICATE_NUMBER = /\d(?:[.eE][\d+-]|\d{15})|-0(?!\d)/g;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const NUMBER_CHARACTER = /[\d.eE+-]/;

export function isJsonNumber(text: string): boolean {
  return JSON_NUMBER.test(text);
}

/** The offset after the string that opens at `start`. */
function stringEnd(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text[before] === '\\') before--;
    if ((end - before) % 2 === 1) return end + 1;
  }
  return text.length;
}

/** The first offset from `offset` on that is in no string. `known` is an earlier such offset. */
function leaveString(text: string, known: number, offset: number): number {
  // No string holds a line break, so the start of the line is a nearer one.
  let at = known + text.slice(known, offset).lastIndexOf('\n') + 1;
  while (at < offset) at = text[at] === '"' ? stringEnd(text, at) : at + 1;
  return at;
}

/**
 * Swaps each number that `JSON.parse` would change for a stand-in. Stand-ins are past 2^53, where
 * no other number is left.
 */
function protectNumbers(text: string, exact: Map<number, ExactNumber>): string {
  let result = '';
  let copied = 0;
  let outside = 0;
  const search = new RegExp(DELICATE_NUMBER);
  for (let match = search.exec(text); match; match = search.exec(text)) {
    outside = leaveString(text, outside, match.index);
    if (outside > match.index) {
      search.lastIndex = outside;
      continue;
    }
    let [start, end] = [match.index, search.lastIndex];
    while (NUMBER_CHARACTER.test(text.charAt(start - 1))) start--;
    while (NUMBER_CHARACTER.test(text.charAt(end))) end++;
    search.lastIndex = end;
    const written = text.slice(start, end);
    const value = isJsonNumber(written) ? numberFromText(written) : 0;
    if (typeof value === 'number') continue;
    const standIn = `${exact.size + 1}e16`;
    exact.set(Number(standIn), value);
    result += text.slice(copied, start) + standIn;
    copied = end;
  }
  return result + text.slice(copied);
}

/** Puts the exact numbers in place. Gives `false` when the nesting is too deep. */
function restoreNumbers(node: object, exact: Map<number, ExactNumber>, depth: number): boolean {
  if (depth > MAX_DEPTH) return false;
  const members = node as Record<string | number, unknown>;
  const restore = (key: string | number): boolean => {
    const value = members[key];
    if (typeof value === 'object') return !value || restoreNumbers(value, exact, depth + 1);
    if (typeof value === 'number' && value >= 1e16) members[key] = exact.get(value);
    return true;
  };
  if (Array.isArray(node)) {
    for (let index = 0; index < node.length; index++) if (!restore(index)) return false;
  } else {
    for (const key in node) if (!restore(key)) return false;
  }
  return true;
}

function parseStrictly(text: string): object | undefined {
  const exact = new Map<number, ExactNumber>();
  let data: object;
  try {
    data = JSON.parse(protectNumbers(text, exact)) as object;
  } catch {
    return undefined;
  }
  return restoreNumbers(data, exact, 1) ? data : undefined;
}

/** Turns comments and trailing commas into spaces, so that all else keeps its place. */
export function blankExtras(text: string, onExtra?: (offset: number) => void): string {
  const parts: string[] = [];
  const token = /"|\/\/.*|\/\*[^]*?(?:\*\/|$)|[^\s]/g;
  let copied = 0;
  let comma: number | undefined;
  const cut = (start: number, end: number, replacement: string): number => {
    parts.push(text.slice(copied, start), replacement);
    copied = end;
    return parts.length - 1;
  };
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [found] = match;
    if (found.length > 1) {
      cut(match.index, token.lastIndex, found.replace(/[^\r\n]/g, ' '));
      onExtra?.(match.index);
      continue;
    }
    if (comma !== undefined && (found === '}' || found === ']')) {
      parts[comma] = ' ';
      onExtra?.(match.index);
    }
    comma = found === ',' ? cut(match.index, token.lastIndex, ',') : undefined;
    if (found === '"') token.lastIndex = stringEnd(text, match.index);
  }
  return parts.join('') + text.slice(copied);
}

/** Reads an object or a list at the speed of `JSON.parse`, without changing any number. */
export function parseJsonText(text: string, forgive: Forgive): unknown {
  const data = parseStrictly(text);
  if (data) return data;
  let firstExtra = -1;
  const plain = blankExtras(text, (offset) => firstExtra < 0 && (firstExtra = offset));
  checkJson(plain);
  const message = 'JSON allows no comments and no trailing commas; they are ignored.';
  forgive(message, createPositionFinder(text)(firstExtra));
  return parseStrictly(plain);
}
