import type { Certainty } from '../credential-names';
import { ESCAPES, unescaped } from './escapes';
import { findInCookie, valueOf } from './find-value';
import { looksRandom } from './looks';
import { OAUTH_NAME } from './name-rules';
import type { Finder, Scan } from './scan';

/** An object or a list that is being read. */
interface Container {
  /** What it is the value of. A list's items go by that name. */
  readonly name: string;
  readonly isList: boolean;
  /** It stands in a list. */
  readonly isItem: boolean;
  key: string;
  /** Its `name` member, or a list's first item: `{"name": "token", "value": "…"}`. */
  label?: string;
  /** Its `type` member, if that is a secret's: `{"type": "password", "value": "…"}`. */
  type?: string;
  /** Its `value` member, whose label may be yet to come. */
  value?: readonly [start: number, end: number];
  length: number;
}

const TOKEN = /[^\s,:"[\]{}]+|["[\]{}]/g;
const BEFORE_COLON = /\s*:/y;
const NUMBER = /^-?\d[\d.eE+-]*$/;
/** Keys that say nothing without the name of their object: `{"password": {"new": "…"}}`. */
const PART = /^(?:value|id|key|data|text|raw|plain|new|old|current|access|refresh|digest)$/i;
/** The private members of a JSON Web Key. */
const OF_PRIVATE_KEY = /^(?:d|p|q|dp|dq|qi|k)$/;
/** Each member of these is a secret: `{"secrets": {"db": "…"}}`. */
const COLLECTION = /^(?:secret|password|token|api_?key)s$/i;
const SECRET_TYPE = /^(?:password|passphrase|secret|secure_?string|pin|t?otp|api[_-]?key|bearer)$/i;
/** A remote call whose arguments have no names: `{"method": "login", "params": ["ada", "…"]}`. */
const LOGIN_CALL = /"method"\s*:\s*"[\w.]*(?:log_?in|sign_?in|authenticate)"/i;

/** The index after the closing quote, or -1 when the line ends first. */
export function stringEnd(text: string, start: number): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === quote) return at + 1;
    if (character === '\n') break;
    if (character === '\\') at++;
  }
  return -1;
}

function finderFor(
  { name, key, isList, isItem, label, length }: Container,
  scan: Scan,
  oAuth: Certainty | undefined,
  { hasKeys = false, isLogin = false } = {},
): Finder {
  if (isList && isLogin && length > 0 && /^(?:params|args)$/.test(name)) {
    return valueOf('password', 'body');
  }
  if (isList) {
    // The second of `["X-Token", "…"]` or `["auth", "…"]`, but not of `["password", "email"]`.
    return (value) => {
      const isPair =
        length === 1 &&
        label !== undefined &&
        (label.includes('-') ||
          ((looksRandom(value.text, 12) || /^(?=.*\d)(?=.*[^\w.-])\S+$/.test(value.text)) &&
            scan.search.rules?.matters(label, 'body')));
      valueOf(isPair ? label : name, 'body')(value);
    };
  }
  if (hasKeys && OF_PRIVATE_KEY.test(key)) {
    return (value) => valueOf(/^[\w=-]{20}/.test(value.text) ? 'private_key' : key, 'body')(value);
  }
  if (/^cookies$/i.test(name) && label === undefined && !/^(?:name|value|domain|path)$/.test(key)) {
    return (value) => findInCookie(value, key);
  }
  const { rules } = scan.search;
  const whole = `${name}.${key}`;
  const belongs =
    PART.test(key) || (!isItem && COLLECTION.test(name) && !rules?.matters(key, 'body'));
  const isPart = belongs && rules?.matters(name, 'body') && rules.matters(whole, 'body');
  if (key === 'code') {
    // `code` and `state` are common outside OAuth too, so the value must also look like a secret.
    return (value) =>
      valueOf(
        key,
        'body',
        oAuth === 'sure' || (oAuth === 'likely' && looksRandom(value.text, 6)),
      )(value);
  }
  return valueOf(isPart ? whole : key, /headers$/i.test(name) ? 'header' : 'body');
}

/**
 * Reads JSON, also when it is cut off or has other text around it.
 * Gives whether all of the text was JSON.
 */
export function findInJson(scan: Scan): boolean {
  const { text, findings } = scan;
  const oAuth = OAUTH_NAME.test(text) ? 'sure' : text.includes('"state"') ? 'likely' : undefined;
  const traits = { hasKeys: text.includes('"kty"'), isLogin: LOGIN_CALL.test(text) };
  const firstQuote = Math.max(0, text.indexOf('"'));
  const quote = [firstQuote, firstQuote + Number(text[firstQuote] === '"')] as const;
  const readScalar = (start: number, end: number, find?: Finder): void => {
    if (text[start] === '"') return scan.within(start + 1, end - 1, find, ESCAPES.string);
    const before = findings.length;
    scan.within(start, end, find);
    for (const finding of findings.slice(before)) Object.assign(finding, { start, end, quote });
  };

  const outer: Container[] = [];
  let inner: Container = { name: '', isList: true, isItem: false, key: '', length: 0 };
  let isJson = true;
  const tokens = new RegExp(TOKEN);
  for (let match; (match = tokens.exec(text));) {
    const { 0: token, index: start } = match;
    if (token === '{' || token === '[') {
      outer.push(inner);
      inner = {
        name: inner.isList ? inner.name : inner.key,
        isList: token === '[',
        isItem: inner.isList,
        key: '',
        length: 0,
      };
    } else if (token === '}' || token === ']') {
      const { name, label, type, value } = inner;
      if (type && value)
        readScalar(...value, valueOf(/^secure/i.test(type) ? 'secret' : type, 'body'));
      if (label !== undefined && value) {
        const asCookie: Finder = (each) => findInCookie(each, label);
        readScalar(...value, /^cookies$/i.test(name) ? asCookie : valueOf(label, 'header'));
      }
      inner = outer.pop() ?? inner;
    } else if (token === '"') {
      const end = stringEnd(text, start);
      if (end < 0) return false;
      tokens.lastIndex = BEFORE_COLON.lastIndex = end;
      const content = (): string => unescaped(text.slice(start + 1, end - 1), ESCAPES.string);
      if (BEFORE_COLON.test(text)) {
        inner.key = content();
        // A word is the name of a field, even if it is someone's password as well.
        if (!/^[A-Za-z_]{0,15}$/.test(inner.key) || scan.search.vault.hasGivenTexts)
          readScalar(start, end);
        continue;
      }
      readScalar(start, end, finderFor(inner, scan, oAuth, traits));
      if (inner.isList ? inner.length === 0 : /^(?:name|key)$/i.test(inner.key))
        inner.label = content();
      // A JSON Patch names its field by a pointer.
      if (/^(?:path|field)$/i.test(inner.key))
        inner.label ??= content().split('/').at(-1) || undefined;
      if (/^val(?:ue)?$/i.test(inner.key)) inner.value = [start, end];
      if (/^(?:type|kind)$/i.test(inner.key) && SECRET_TYPE.test(content())) inner.type = content();
      inner.length++;
    } else if (NUMBER.test(token)) {
      readScalar(start, tokens.lastIndex, finderFor(inner, scan, undefined));
      if (inner.key === 'value' && inner.type) inner.value = [start, tokens.lastIndex];
    } else isJson &&= /^(?:true|false|null)$/.test(token);
  }
  return isJson;
}
