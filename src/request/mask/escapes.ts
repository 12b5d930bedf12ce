import { percentDecode } from '../../base/bytes';

const PERCENT =
  /%[0-7][\da-f]|%[cd][\da-f]%[\da-f]{2}|%e[\da-f](?:%[\da-f]{2}){2}|%f[0-4](?:%[\da-f]{2}){3}/;
const BACKSLASH = /\\(?:u[\da-f]{4}|x[\da-f]{2}|["'\\/nrtbf])/;
const ENTITY = /&(?:amp|lt|gt|quot|apos|#\d{1,6}|#x[\da-f]{1,5});/;

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'gi');
}

/** The ways in which a text can stand inside another. */
export const ESCAPES = {
  path: anyOf(PERCENT),
  form: anyOf(PERCENT, /\+/),
  string: anyOf(BACKSLASH),
  markup: anyOf(ENTITY),
  any: anyOf(PERCENT, BACKSLASH, ENTITY),
};

const NAMED: Readonly<Record<string, string>> = {
  '+': ' ',
  '\\n': '\n',
  '\\r': '\r',
  '\\t': '\t',
  '\\b': '\b',
  '\\f': '\f',
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
};

function meaning(escape: string): string {
  if (escape[0] === '%') return percentDecode(escape) ?? escape;
  const named = NAMED[escape];
  if (named || escape.length === 2) return named ?? escape[1]!;
  const digits = /[\da-f]+(?=;?$)/i.exec(escape)?.[0] ?? '';
  const code = parseInt(digits, /^&#\d/.test(escape) ? 10 : 16);
  return /^&[^#]/.test(escape) ? escape : String.fromCodePoint(code);
}

/** Where an index of the decoded text stands in the text as it was written. */
export function sourceIndexes(source: string, escapes: RegExp): (index: number) => number {
  const ends: number[] = [];
  const shifts: number[] = [];
  let shift = 0;
  for (const { 0: escape, index } of source.matchAll(escapes)) {
    shift += escape.length - meaning(escape).length;
    ends.push(index + escape.length - shift);
    shifts.push(shift);
  }
  return (index) => {
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle]! <= index) low = middle + 1;
      else high = middle;
    }
    return index + (shifts[low - 1] ?? 0);
  };
}

export function unescaped(source: string, escapes: RegExp): string {
  return source.replace(escapes, meaning);
}
