// Secrets that no name gives away: a value that a machine drew at random, or a card's number.
import { nameWords } from '../credential-names';
import { base64Text } from './base64';

const SHORTEST = 16;
const ALPHABET = /^[\w.~+/=:|-]+$/;
const ADDRESS_OR_FILE =
  /^(?:\/[a-z]+\/|\w+:\/\/|urn:|arn:|\d{4}-\d\d-\d\d|(?:[\da-f]{0,4}:){3})|\.[a-z][a-z\d]{1,4}$/;
const PIECE = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const PRONOUNCEABLE = /^(?!.*(?:[^aeiouy]{4}|[jqxz][^aeiou]|q[^u]))(?=.*[aeiou])[a-z]{3,}$/i;

/** Whether most of it is neither words nor numbers: `f3K9xQ2mZ7pL4vB8`, not `spring-sale-2025-v2`. */
export function isRandom(value: string): boolean {
  if (value.length < SHORTEST || !ALPHABET.test(value) || ADDRESS_OR_FILE.test(value)) return false;
  if (/^[\da-f]+$/i.test(value)) return /\d/.test(value) && /[a-f]/i.test(value);
  // A filter or a cursor in Base64 is searched as the JSON that it is.
  if (value.startsWith('eyJ') && base64Text(value) !== undefined) return false;
  if (/[\da-f]{24}/.test(value) && /[a-f]\d+[a-f]/.test(value)) return true;
  // Names have a number or two in them, but not one after every few letters.
  if ((value.match(/[a-z]\d+(?=[a-z])/gi)?.length ?? 0) >= 3 && !/[._-][a-z]{3}/.test(value))
    return true;
  let [readable, other] = [0, 0];
  for (const piece of value.match(PIECE) ?? []) {
    if (/^\d{4}/.test(piece) || PRONOUNCEABLE.test(piece)) readable += piece.length;
    else other += piece.length;
  }
  return other >= 10 && other >= readable;
}

const ID_SHAPES = [
  /^(?:[a-z]+[_:-])?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i,
  // MongoDB's ids and ULIDs start with the time.
  /^[4-7][\da-f]{23}$|^0[0-7][\dA-HJKMNP-TV-Z]{24}$/,
  // `cus_NffrFeUfNV2Hib`, but not a key with a prefix.
  /^(?![a-z]?k_|key|tok|pat|api|sec|live|test|prod_.{15})[a-z]{2,6}_[A-Za-z\d]{12,27}$/,
  /^0x[\da-f]{40}$/i,
];

export function hasIdShape(value: string): boolean {
  return ID_SHAPES.some((shape) => shape.test(value));
}

/** Some services call their key an `appid`. */
const ID_NAME =
  /(?<!_ap[pi]_?)(?:ids?|uuids?)_(?:in_|eq_)?$|_(?:sku|slug|serial|isbn|name|filename)_$/;
const CURSOR_NAME =
  /_(?:cursor|after|before|since|until|from|start|starting|offset|marker|page|next|prev|previous|continuation|continue|bookmark|scroll|sync|delta|skip|skiptoken|deltatoken|resume)_/;
const TRACE_NAME =
  /trace|_(?:span|b_3|baggage|correlation|newrelic|ray|request_context|idempotency|idempotence|utm)_/;
const VERSION_NAME =
  /_(?:v|ver|version|rev|revision|ref|commit|build|release|sha|etag|checksum|digest|md|crc|public|q|query|search)_(?:\d+_)?(?:key_|hash_)?$/;
const STANDARD_HEADER =
  /^(?::|sec-|accept|content-|if-|x-forwarded-(?:for|host)$)|^(?:host|origin|referer|user-agent|range|via|forwarded|x-real-ip)$/i;

/** Whether the name says that a random value is an id, a place in a list, a version or a trace. */
export function isHarmlessName(name: string): boolean {
  if (STANDARD_HEADER.test(name)) return true;
  const words = nameWords(name);
  return [ID_NAME, CURSOR_NAME, TRACE_NAME, VERSION_NAME].some((each) => each.test(words));
}

const CARD = /^(?:4\d{15}|(?:5[1-5]|2[2-7]|35|6[0245])\d{14}|3[47]\d{13}|3[068]\d{12}|62\d{17})$/;

/** It has an issuer's prefix and length, and its check digit fits. */
export function isCardNumber(value: string): boolean {
  if (value.length < 14 || value.length > 23) return false;
  const digits = value.replace(/[ -]/g, '');
  if (!CARD.test(digits)) return false;
  const sum = [...digits].reverse().reduce((total, digit, at) => {
    const term = Number(digit) * (1 + (at % 2));
    return total + (term > 9 ? term - 9 : term);
  }, 0);
  return sum % 10 === 0;
}
