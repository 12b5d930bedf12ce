import { type ExactNumber, numberFromText } from '../base/json';
import { MAX_DEPTH } from './limits';
import { createPositionFinder, type OnSlip, repeatedKey, stringEnd } from './position';

/** A fraction, an exponent, many digits or minus zero: only these can change in a double. */
const DELICATE_NUMBER = /\d(?:[.eE][\d+-]|\d{15})|-0(?!\d)/g;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const NUMBER_CHARACTER = /[\d.eE+-]/;

export function isJsonNumber(text: string): boolean {
  return JSON_NUMBER.test(text);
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

/** Puts the exact numbers in place, and counts the keys. The count is NaN past the depth limit. */
function restoreNumbers(node: object, exact: Map<number, ExactNumber>, depth: number): number {
  if (depth > MAX_DEPTH) return NaN;
  const members = node as Record<string | number, unknown>;
  const restore = (key: string | number): number => {
    const value = members[key];
    if (typeof value === 'object' && value) return restoreNumbers(value, exact, depth + 1);
    if (typeof value === 'number' && value >= 1e16) members[key] = exact.get(value);
    return 0;
  };
  let keys = 0;
  if (Array.isArray(node)) {
    for (let index = 0; index < node.length; index++) keys += restore(index);
  } else {
    for (const key in node) keys += 1 + restore(key);
  }
  return keys;
}

function countWrittenKeys(json: string): number {
  let keys = 0;
  for (let at = json.indexOf('"'); at >= 0; at = json.indexOf('"', at)) {
    at = stringEnd(json, at);
    while (json.charCodeAt(at) <= 0x20) at++;
    if (json[at] === ':') keys++;
  }
  return keys;
}

function parseStrictly(text: string): { data: object; keys: number } | undefined {
  const exact = new Map<number, ExactNumber>();
  let data: object;
  try {
    data = JSON.parse(protectNumbers(text, exact)) as object;
  } catch {
    return undefined;
  }
  return { data, keys: restoreNumbers(data, exact, 1) };
}

/** Loaded late: clean JSON that is only read never needs it. */
export function jsonPositions(): typeof import('./json-positions.lazy') {
  return require('./json-positions.lazy') as typeof import('./json-positions.lazy');
}

/** Reads an object or a list at the speed of `JSON.parse`, without changing any number. */
export function parseJsonText(text: string, onSlip: OnSlip): unknown {
  const strict = parseStrictly(text);
  // `JSON.parse` drops a repeated key silently, which leaves the data short of keys.
  if (strict && strict.keys === countWrittenKeys(text)) return strict.data;
  const { plain, firstExtra, repeatedKeys } = jsonPositions().inspectJson(text);
  const positionAt = createPositionFinder(text);
  if (firstExtra !== undefined) {
    onSlip(
      'JSON allows no comments and no trailing commas; they are ignored.',
      positionAt(firstExtra),
    );
  }
  for (const { key, offset, pointer } of repeatedKeys)
    onSlip(repeatedKey(key), positionAt(offset), pointer);
  return (strict ?? parseStrictly(plain))?.data;
}
