import { type Json, valueText } from '../../base/json';
import { asNumber, asText } from '../../base/read';
import { Budget } from '../../schema/limits';
import { patterns } from '../../schema/pattern';
import type { Field } from '../plan/types';
import { isUuid } from '../plan/words';
import { isInteger } from './key-fields';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
const MARK_LENGTH = 6;
/** With fewer digits, a number that is drawn may well be in use. */
const LEAST_NUMBER = 1e8;

function draw(alphabet: string, length: number): string {
  return Array.from(
    crypto.getRandomValues(new Uint8Array(length)),
    (byte) => alphabet[byte % alphabet.length],
  ).join('');
}

/** For a fixed pattern: other characters of the same classes at its end. */
function redrawn(text: string): string | undefined {
  const tail = /[A-Za-z\d]{6,8}(?=[^A-Za-z\d]*$)/.exec(text);
  const classOf = (old: string): string =>
    /\d/.test(old) ? DIGITS : /[a-z]/.test(old) ? LETTERS : LETTERS.toUpperCase();
  const fresh = tail?.[0].replace(/./g, (old) => draw(classOf(old), 1));
  return tail
    ? text.slice(0, tail.index) + fresh + text.slice(tail.index + tail[0].length)
    : undefined;
}

/** Names that nothing on the server has. Most of them carry the run's mark. */
export class UniqueNames {
  private readonly mark = draw(LETTERS, MARK_LENGTH);
  private readonly made = new Set<string>();

  /** Whether the value can only stand for something of this run. */
  isOurs(value: Json): boolean {
    const text = valueText(value);
    return this.made.has(text) || text.toLowerCase().includes(this.mark);
  }

  /** There is none when the schema leaves no room for one. */
  make(field: Field): Json | undefined {
    const name = isInteger(field.value) ? this.number(field) : this.text(field);
    if (name !== undefined) this.made.add(valueText(name));
    return name;
  }

  private number({ schema }: Field): number | undefined {
    const number = LEAST_NUMBER * 10 + Number(draw(DIGITS, 9));
    return number < (asNumber(schema.keywords.maximum) ?? Infinity) ? number : undefined;
  }

  private text({ value, schema: { keywords } }: Field): string | undefined {
    const text = valueText(value);
    if (isUuid(text)) return crypto.randomUUID();
    const count = this.made.size
      .toString(26)
      .replace(/./g, (digit) => LETTERS[parseInt(digit, 26)]!);
    const mark =
      /[a-z]/.test(text) || !/[A-Z]/.test(text)
        ? this.mark + count
        : (this.mark + count).toUpperCase();
    // An address keeps its domain and a file its extension. No separator suits every server.
    const [ending = ''] = /@.*|\.[a-z]{1,8}$/i.exec(text) ?? [];
    const room = (asNumber(keywords.maxLength) ?? Infinity) - mark.length - ending.length;
    const marked =
      room < 0
        ? undefined
        : text.slice(0, Math.min(room, text.length - ending.length)) + mark + ending;
    const pattern = asText(keywords.pattern);
    return [
      /^\d+$/.test(text) && text.length >= MARK_LENGTH ? undefined : marked,
      redrawn(text),
    ].find(
      (name) =>
        name !== undefined && (!pattern || patterns().matchesPattern(pattern, name, new Budget())),
    );
  }
}
