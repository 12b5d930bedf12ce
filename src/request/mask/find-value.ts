// The value of a header, a cookie or a field. In each function it is the whole of the scan's text.
import { base64Text } from './base64';
import { CARD, cookieClaim, nameClaim, PASSWORD, randomClaim, TOKEN, USERNAME } from './claim';
import { isNoSecret, looksRandom } from './looks';
import { isCardNumber } from './random';
import type { Finder, Scan } from './scan';
import type { Place } from './types';

const SCHEME = /^[A-Za-z][\w-]{0,19} +(?=\S)/;
/** One in ten of any long numbers has a card's check digit. */
const OTHER_NUMBER = /order|tracking|invoice|reference|barcode|time|amount|total|size|seed|_at$/i;
const COOKIE = /(?:^|;)\s*(?:([^=;]*)=)?([^;]*)/g;
// Tools join several with line breaks or commas. The comma of a date has no `name=` after it.
const SET_COOKIE =
  /(?:^|\n|,(?=\s*[^\s=;,]+=))[ \t]*(?:([^=;\n]*)=)?((?:[^;,\n]|,(?!\s*[^\s=;,]+=))*)/g;

function findInAuthorization(scan: Scan): void {
  const { text, search } = scan;
  const scheme = SCHEME.exec(text)?.[0] ?? '';
  scan.mark(scheme.length, text.trimEnd().length, TOKEN);
  const login = /^basic /i.test(scheme) ? base64Text(text.slice(scheme.length).trim()) : undefined;
  const [username = '', ...rest] = login?.split(':') ?? [];
  const password = rest.join(':');
  if (!isNoSecret(username)) search.vault.learn(username, USERNAME);
  if (!isNoSecret(password)) search.vault.learn(password, PASSWORD);
}

export function findInCookie(scan: Scan, name: string): void {
  const { text, search } = scan;
  const { rules } = search;
  if (rules?.isKept(name) || rules?.isKept('cookie')) scan.keepAll();
  else if (rules) {
    const quotes = Number(/^".*"$/s.test(text));
    const certainty = rules.certainty(name, text, 'header');
    scan.mark(quotes, text.length - quotes, cookieClaim(name, certainty));
  }
  findInside(scan);
}

function findInCookies(scan: Scan, pattern: RegExp): void {
  for (const { 0: pair, 1: name = '', 2: value = '', index } of scan.text.matchAll(pattern)) {
    const start = index + pair.length - value.length;
    scan.within(start, start + value.trimEnd().length, (each) => findInCookie(each, name.trim()));
  }
}

/** A browser cannot give a WebSocket headers, so pages pass their token as a protocol. */
function findInProtocols(scan: Scan, name: string): void {
  const { rules } = scan.search;
  const claim = nameClaim(name, 'sure', 'body');
  let isAnnounced = false;
  for (const { 0: protocol, index } of scan.text.matchAll(/[^\s,]+/g)) {
    const end = index + protocol.length;
    // `bearer.…`, `token-…`, or a word such as `access_token` with the token after it.
    const label = /^.*[.]|^(?:bearer|token|jwt|auth)[-_=](?=.*\d)/i.exec(protocol)?.[0] ?? '';
    const announces = /^[a-z_-]+$/i.test(protocol) && rules?.matters(protocol, 'header') === true;
    if (isAnnounced && !/^bearer$/i.test(protocol)) scan.mark(index, end, claim);
    else if (label && rules?.matters(label, 'header')) scan.mark(index + label.length, end, claim);
    else if (looksRandom(protocol.slice(label.length), 20)) scan.mark(index, end, claim);
    isAnnounced = announces;
  }
}

/** What a masked value holds is learnt too, and an exempt one may hold another place's secret. */
function findInside(scan: Scan): void {
  const { findings, search } = scan;
  const isGone = findings[0]?.secret && findings[0].end - findings[0].start === scan.text.length;
  if (findings[0]?.isKept && search.isLearning) return;
  if (search.isLearning || !isGone) search.findInText(scan);
}

function findByLooks(scan: Scan, name: string, place: Place): void {
  const { text, search } = scan;
  const rules = search.rules!;
  if (isCardNumber(text)) {
    if (!rules.isHarmless(name) && !OTHER_NUMBER.test(name)) scan.markAll(CARD);
    return;
  }
  // A header may name a scheme first, and a query's `+` has been read as a space.
  const start = place === 'requestHeader' ? (SCHEME.exec(text)?.[0].length ?? 0) : 0;
  const value = /^\S{8}.*=$/.test(text)
    ? text.slice(start).replaceAll(' ', '+')
    : text.slice(start);
  if (rules.isUnnamedSecret(name, value, place)) scan.mark(start, text.length, randomClaim(name));
}

function findByName(scan: Scan, name: string, place: Place, isOAuth: boolean): void {
  const { text, search } = scan;
  const { rules } = search;
  if (!rules) return;
  if (rules.isKept(name)) return scan.keepAll();
  if (/^sec-websocket-protocol$/i.test(name)) return findInProtocols(scan, name);
  const certainty = rules.certainty(name, text, place, isOAuth);
  if (!certainty) return findByLooks(scan, name, place);
  if (/^cookie$/i.test(name) && (/header/i.test(place) || text.includes('='))) {
    return findInCookies(scan, COOKIE);
  }
  if (/^set-cookie2?$/i.test(name)) return findInCookies(scan, SET_COOKIE);
  if (/^authorization$/i.test(name)) return findInAuthorization(scan);
  const hasScheme = /authorization$/i.test(name) || /^bearer /i.test(text);
  const start = hasScheme ? (SCHEME.exec(text)?.[0].length ?? 0) : 0;
  scan.mark(start, text.length, nameClaim(name, certainty, place));
}

/** Searches the value of a name. */
export function valueOf(name: string, place: Place, isOAuth = false): Finder {
  return (scan) => {
    findByName(scan, name, place, isOAuth);
    findInside(scan);
  };
}
