// Values that no record on the server has, each in the format of the value that it replaces.
import { type Json, valueText } from '../../base/json';
import { DIGITS, HEX_DIGITS } from '../../base/random';
import { asNumber, asText } from '../../base/read';
import { Budget } from '../../schema/limits';
import { patterns } from '../../schema/pattern';
import type { Field } from '../plan/types';
import { isUuid } from '../records/items';
import { isInteger } from '../records/key-fields';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
/** With fewer random characters, a value may well be in use. */
const MARK_LENGTH = 6;
const DOMAIN = /^(?:\*\.)?(?:[\w-]+\.)+(?:com|org|net|io|dev|app|test|example|invalid|local)\.?$/i;

function draw(alphabet: string, length: number): string {
  return Array.from(
    crypto.getRandomValues(new Uint8Array(length)),
    (byte) => alphabet[byte % alphabet.length],
  ).join('');
}

function randomBelow(limit: number): number {
  return crypto.getRandomValues(new Uint32Array(1))[0]! % limit;
}

/** The last `count` characters that match get others of their class. None if there are too few. */
function redrawn(text: string, characters: RegExp, count: number): string | undefined {
  let left = text.match(characters)?.length ?? 0;
  if (left < MARK_LENGTH) return undefined;
  return text.replace(characters, (old) => {
    const letters = /[a-z]/.test(old) ? LETTERS : LETTERS.toUpperCase();
    return left-- > count ? old : draw(/\d/.test(old) ? DIGITS : letters, 1);
  });
}

/** The check digits of a card number, an EAN or ISBN, and an IBAN. */
const CHECKSUMS: readonly ((text: string) => boolean)[] = [
  (text) => digitSum(text, (digit, at) => (at % 2 ? (digit * 2) % 9 || (digit && 9) : digit)),
  (text) => digitSum(text, (digit, at) => (at % 2 ? digit * 3 : digit)),
  (text) => {
    const [, start, rest] = /^([A-Z]{2}\d\d)([A-Z\d]{8,})$/.exec(text.replaceAll(' ', '')) ?? [];
    const digits = `${rest}${start}`.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
    return start !== undefined && BigInt(digits) % 97n === 1n;
  },
];

function digitSum(text: string, weigh: (digit: number, fromEnd: number) => number): boolean {
  const digits = (text.match(/\d/g) ?? []).map(Number).reverse();
  return digits.reduce((sum, digit, at) => sum + weigh(digit, at), 0) % 10 === 0;
}

/** Other last digits, with each check digit that held before. */
function otherNumber(text: string): string | undefined {
  const holding = CHECKSUMS.filter((holds) => holds(text));
  const count = Math.min(Math.max((text.match(/\d/g)?.length ?? 0) - 4, MARK_LENGTH), 9);
  for (let tries = 0; tries < 100_000; tries++) {
    const fresh = redrawn(text, /\d/g, count)?.replace(/^0/, text[0]!);
    if (!fresh || holding.every((holds) => holds(fresh))) return fresh;
  }
  return undefined;
}

/** From 10.0.0.0/8 for a private one, else from 198.18.0.0/15, which is reserved for tests. */
function otherIpv4(text: string): string | undefined {
  const [, suffix = '', length = '32'] = /(\/(\d+))?$/.exec(text)!;
  const isPrivate = /^(?:10|192\.168|172\.(?:1[6-9]|2\d|3[01]))\./.test(text);
  const [start, bits] = isPrivate || Number(length) < 32 ? [10 * 2 ** 24, 24] : [0xc6120000, 17];
  const hostBits = 32 - Number(length);
  if (bits - hostBits < 12) return undefined;
  const address = start + randomBelow(2 ** (bits - hostBits)) * 2 ** hostBits;
  return [24, 16, 8, 0].map((shift) => (address >>> shift) & 255).join('.') + suffix;
}

/** The value in a format that leaves no room for the mark at its end. */
function inFormat({ name, value, schema }: Field, mark: string): string | undefined | null {
  const text = valueText(value);
  const isHost =
    /hostname/.test(String(schema.keywords.format)) || /domain|host|zone|fqdn/.test(name);
  if (isUuid(text)) return crypto.randomUUID();
  if (/^(?:ssh-|ecdsa-|-----BEGIN)/.test(text)) return undefined;
  if (/^\d+(?:\.\d+){3}(?:\/\d+)?$/.test(text)) return otherIpv4(text);
  if (/^[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}$/i.test(text))
    return text.replace(/\w\w/g, (_, at: number) => (at === 0 ? '02' : draw(HEX_DIGITS, 2)));
  if (/^[\da-f]*(?::[\da-f]*){2,7}(?:\/\d+)?$/i.test(text))
    return `2001:db8:${draw(HEX_DIGITS, 4)}:${draw(HEX_DIGITS, 4)}::${/\/\d+$/.exec(text)?.[0] ?? '1'}`;
  if (/^\w+:\/\//.test(text))
    return text.replace(/^(\w+:\/\/[^/?#]*)([^?#]*?)(\.\w+)?(?=[?#]|$)/, (_, origin, path, type) =>
      [origin, path || '/', mark, type].join(''),
    );
  if (DOMAIN.test(text) || (isHost && /^[\w*.-]+\.[a-z]+\.?$/i.test(text)))
    return text.replace(/^(\*\.)?/, `$1${mark}.`);
  if (/^(?=.*[a-f])[\da-f]{16,}$/.test(text)) return draw(HEX_DIGITS, text.length);
  if (/^\d{1,5}$/.test(text)) return `1${draw(DIGITS, 8)}`;
  return /^(?:[A-Z]{0,4}|\+)[\d ().-]{6,}[A-Z]?$/.test(text) ? (otherNumber(text) ?? null) : null;
}

export class UniqueValues {
  /** Most of the values carry it. */
  readonly mark = draw(LETTERS, MARK_LENGTH);
  /** The published texts that this run has stored on the server as they are. */
  readonly taken = new Set<string>();
  private readonly made = new Set<string>();

  /** Whether the value can only stand for something of this run. */
  has(value: Json): boolean {
    const text = valueText(value).toLowerCase();
    return this.made.has(text) || text.includes(this.mark);
  }

  /** There is none when the format or the schema leaves no room for one. */
  make(field: Field): Json | undefined {
    const value = isInteger(field.value) ? this.number(field) : this.text(field);
    if (value !== undefined) this.made.add(valueText(value).toLowerCase());
    return value;
  }

  private number({ schema }: Field): number | undefined {
    const most = Math.min(asNumber(schema.keywords.maximum) ?? Infinity, 2e9);
    const least = Math.floor(most / 2);
    return least < 10 ** MARK_LENGTH / 4 ? undefined : least + randomBelow(least);
  }

  private text(field: Field): string | undefined {
    const { maxLength, pattern } = field.schema.keywords;
    const text = valueText(field.value);
    const count = this.made.size
      .toString(26)
      .replace(/./g, (digit) => LETTERS[parseInt(digit, 26)]!);
    const mark = this.mark + count;
    const longest = asNumber(maxLength) ?? Infinity;
    const formatted = inFormat(field, mark);
    // An address keeps its domain and a file its extension. No separator suits every server.
    const [ending = ''] = /@.*|\.[a-z]{1,8}$/i.exec(text) ?? [];
    const stem = text.slice(0, text.length - ending.length);
    const marked = (suffix: string): string =>
      stem.slice(0, Math.max(longest - suffix.length - ending.length, 0)) + suffix + ending;
    const isUpperCase = /[A-Z]/.test(text) && !/[a-z]/.test(text);
    const forms =
      formatted === null
        ? [
            marked(isUpperCase ? mark.toUpperCase() : mark),
            marked(draw(DIGITS, 8)),
            redrawn(text, /\d/g, 8),
            redrawn(text, /[A-Za-z\d]/g, MARK_LENGTH),
          ]
        : [formatted];
    return forms.find(
      (form) =>
        form !== undefined &&
        form.length <= longest &&
        (!asText(pattern) || patterns().matchesPattern(asText(pattern)!, form, new Budget())),
    );
  }
}
