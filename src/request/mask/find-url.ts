import { percentDecode } from '../../base/bytes';
import { nameClaim, PASSWORD, randomClaim, USERNAME } from './claim';
import { ESCAPES } from './escapes';
import { valueOf } from './find-value';
import { looksRandom } from './looks';
import { OAUTH_NAME } from './name-rules';
import { hasIdShape, isRandom } from './random';
import type { Scan } from './scan';

const LOGIN = /:\/\/([^\s/?#:"'<>\\]*)(?::([^\s/?#"<>\\]*))?@/g;
const PATH_PARAMETER = /;([^;/=]+)=([^;/]*)/g;
const SEGMENT_AFTER_NAME = /\/([\w-]{2,40}(?<!s))(?=\/([^/;]+))/g;
/** An id follows the name of its collection. What follows a version, or a mailed link's verb, is a key. */
const BEFORE_KEY = /^(?:v\d+|(?:reset|verify|confirm|activate|magic|invite)(?:[_-]\w+)?)$/i;

/** The `user:password@` of any address in the text. */
export function findLogins(scan: Scan): void {
  for (const { 1: user = '', 2: password = '', index } of scan.text.matchAll(LOGIN)) {
    const colon = index + '://'.length + user.length;
    scan.within(colon - user.length, colon, (each) => each.markAll(USERNAME), ESCAPES.path);
    const end = colon + 1 + password.length;
    scan.within(colon + 1, end, (each) => each.markAll(PASSWORD), ESCAPES.path);
  }
}

/** `a=1&b=2`, as in a query, a fragment or a form. */
export function findInPairs(scan: Scan, place: 'query' | 'form'): void {
  const { text } = scan;
  const isOAuth = OAUTH_NAME.test(text) || /(?:^|&)state=/.test(text);
  let start = 0;
  for (const pair of text.split('&')) {
    const equals = pair.indexOf('=');
    const end = start + pair.length;
    if (equals > 0) {
      const name = pair.slice(0, equals);
      const find = valueOf(percentDecode(name) ?? name, place, isOAuth);
      scan.within(start + equals + 1, end, find, ESCAPES.form);
    }
    // A name can be anything, and so can what only seemed to be a pair.
    if (!/^[\w.-]{1,15}=[^=]/.test(pair)) scan.within(start, end, undefined, ESCAPES.form);
    start = end + 1;
  }
  scan.findKnown();
}

function findInPath(scan: Scan): void {
  const { text, search } = scan;
  for (const { 0: pair, 1: name = '', 2: value = '', index } of text.matchAll(PATH_PARAMETER)) {
    const end = index + pair.length;
    scan.within(end - value.length, end, valueOf(name, 'query'), ESCAPES.path);
  }
  for (const { 0: before, 1: name = '', 2: value = '', index } of text.matchAll(
    SEGMENT_AFTER_NAME,
  )) {
    if (!search.rules || !looksRandom(value, 16) || search.rules.isKept(name)) continue;
    const start = index + before.length + 1;
    // What follows `/auth/` is a route, and what follows `/session/` an id that a reader needs.
    const isNamed = /token|secret|password|key/i.test(name);
    if (isNamed && search.rules.certainty(name, value, 'body') === 'sure') {
      scan.mark(start, start + value.length, nameClaim(name, 'sure', 'body'));
    } else if (BEFORE_KEY.test(name) && isRandom(value) && !hasIdShape(value)) {
      scan.mark(start, start + value.length, randomClaim('key'));
    }
  }
}

/** The text is one address, whole or relative. Gives where its path ends. */
export function findInUrl(scan: Scan): number {
  // A page's own router puts a second path and query into the fragment.
  const [, path = '', ...parts] = /^([^?#]*)(\?[^#]*)?(#[^?=]*(?=\?))?(.*)$/s.exec(scan.text)!;
  scan.within(0, path.length, findInPath);
  let start = path.length;
  for (const part of parts) {
    if (part) scan.within(start + 1, (start += part.length), (each) => findInPairs(each, 'query'));
  }
  return path.length;
}
