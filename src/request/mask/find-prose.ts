// Names with values in text of no one format: a header, a message, YAML, a program, a page.
import { percentDecode } from '../../base/bytes';
import { ESCAPES } from './escapes';
import { stringEnd } from './find-json';
import { valueOf } from './find-value';
import { looksRandom } from './looks';
import { OAUTH_NAME } from './name-rules';
import type { Scan } from './scan';

const NAME =
  /(?<![\w.%[\]\u00c0-\ud7ff-])([\w.%[\]\u00c0-\ud7ff-]{1,80})(["']?)([ \t]{0,4}(?:=>|:|=(?!=))[ \t]{0,4})/g;
const IN_URL = /[^\s&#"'<>\\]*/y;
const IN_PATH = /[^\s&#"'<>\\;/?]*/y;
const WORD = /[^\s&"'<>\\;,)}\]]*/y;
const LINE = /[^\r\n\0]*/y;
const PART =
  /^content-disposition:[^\r\n]{0,200}?[; ]name="?([^"\r\n;]*).*\r?\n(?:.+\r?\n){0,20}\r?\n/gim;
const LONGEST_INDENT = 40;
const GRAPHQL =
  /^\s*(?:#.*\n\s*){0,50}(?:(?:query|mutation|subscription)\b\s*\w{0,200}\s{0,9}(?:\(\s*\$|[{@])|fragment \w+ on |\{\s*\w+\s*[({])/;
/** As in `localStorage.setItem("token", "…")`. */
const CALL = /\(\s{0,4}(["'`])([\w.-]{1,80})\1,\s{0,4}["'`]([^\s"'`]+)/g;

function matchAt(pattern: RegExp, text: string, start: number): string {
  pattern.lastIndex = start;
  return pattern.exec(text)![0];
}

/** A program's `token: "keyword"` and its `"token=" + t` hold no secret. */
function isProgramText(name: string, value: string): boolean {
  if (value.length < 6 || /^\s*[+,;)]|[\s(){}<>]/.test(value)) return true;
  return !/key|secret/i.test(name) && /^(?:[A-Z]?[a-z]{1,8}|[A-Z]+(?:_[A-Z]+)+)$/.test(value);
}

/** As in a header, YAML or an INI file. */
function startsLine(text: string, index: number): boolean {
  return /\n[ \t]*$/.test(`\n${text.slice(Math.max(0, index - LONGEST_INDENT), index)}`);
}

/** Gives the index after the value. */
function findInPair(
  scan: Scan,
  match: RegExpExecArray,
  isOAuth: boolean,
  isGraphql: boolean,
): number {
  const { text, search } = scan;
  const { 0: head, 1: written = '', 2: nameQuote, 3: separator = '', index } = match;
  const decoded = percentDecode(written) ?? written;
  // In a program, what stands before a dot is an object, and `a?b.key=c` is no query.
  const name = search.isCode ? decoded.slice(decoded.lastIndexOf('.') + 1) : decoded;
  const start = index + head.length;
  const before = text[index - 1] ?? '\n';
  const isInUrl =
    separator === '=' &&
    !nameQuote &&
    /[?&#;]/.test(before) &&
    text[index - 2] !== '&' &&
    name === decoded;
  const place = isInUrl ? 'query' : before === '\n' && name.includes('-') ? 'header' : 'body';
  const isProperty = search.isCode && !isInUrl && /^(?:code|key)$/.test(name);
  const isRead = (isInUrl && !search.isCode) || search.rules?.matters(name, place);
  if (isProperty || !isRead) return start;

  if (/["'`]/.test(text[start] ?? '')) {
    const end = stringEnd(text, start);
    // Without its closing quote the text was cut off.
    const value = end < 0 ? matchAt(LINE, text, start + 1) : text.slice(start + 1, end - 1);
    if (search.isCode && (end < 0 || isProgramText(name, value))) return start;
    scan.within(
      start + 1,
      start + 1 + value.length,
      valueOf(name, 'body', isOAuth),
      ESCAPES.string,
    );
    return start + value.length + 1;
  }
  // Outside quotes GraphQL has only names: `password: $password`, `token: accessToken`.
  if (isGraphql && separator.includes(':')) return start;
  const isLine = separator !== '=' && !nameQuote && !search.isCode && startsLine(text, index);
  const extent = isLine ? LINE : !isInUrl ? WORD : before === ';' ? IN_PATH : IN_URL;
  const value = matchAt(extent, text, start).trimEnd();
  const isPlain = search.isCode
    ? isInUrl && /^[\w%+/=~-]{4,}$/.test(value)
    : isLine || separator === '=';
  if (!isPlain && !looksRandom(value, search.isCode ? 16 : 6)) return start + value.length;
  scan.within(start, start + value.length, valueOf(name, place, isOAuth), ESCAPES.path);
  return start + value.length;
}

export function findInProse(scan: Scan): void {
  const { text } = scan;
  const isOAuth = !scan.search.isCode && OAUTH_NAME.test(text);
  const names = new RegExp(NAME);
  const isGraphql = GRAPHQL.test(text);
  for (let match; (match = names.exec(text));)
    names.lastIndex = findInPair(scan, match, isOAuth, isGraphql);
}

export function findInCalls(scan: Scan): void {
  for (const { 0: call, 2: name = '', 3: value = '', index } of scan.text.matchAll(CALL)) {
    if (!looksRandom(value, 12) || !scan.search.rules?.matters(name, 'body')) continue;
    scan.within(index + call.length - value.length, index + call.length, valueOf(name, 'body'));
  }
}

/** The parts of a multipart body, whatever its boundary. */
export function findInParts(scan: Scan): void {
  const { text } = scan;
  const boundary = /^--\S+/m.exec(text)?.[0];
  if (boundary === undefined) return;
  const isOAuth = OAUTH_NAME.test(text);
  const parts = new RegExp(PART);
  for (let match; (match = parts.exec(text));) {
    const start = parts.lastIndex;
    const next = text.indexOf(`\n${boundary}`, start - 1);
    const end = next < 0 ? text.length : next - Number(text[next - 1] === '\r');
    scan.within(start, end, valueOf(match[1]!, 'body', isOAuth));
    parts.lastIndex = Math.max(start, end);
  }
}
