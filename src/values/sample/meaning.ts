// What an optional property is to a call, as far as its name and its schema tell.
import { remembered } from '../../base/remembered';
import { asText, isTrue } from '../../base/read';
import {
  CURSOR_FIELD,
  FREE_MAP_FIELD,
  MAIN_FIELDS,
  PAGE_SIZE_FIELD,
  PLAIN_FIELD,
  REFERENCE_FIELD,
  RISKY_FIELD,
  SERVER_FIELD,
  STATUS_FIELD,
} from '../../vocabulary/fields';
import { SAYS_REFERENCE, SAYS_SYNTAX } from '../../vocabulary/prose/kinds';
import { singular, snakeCase } from '../../vocabulary/words';
import { saysNotToSend } from '../../vocabulary/prose/needs';
import { plainProse } from '../../vocabulary/prose/text';
import { isFile } from '../../schema/file';
import { declaredNames } from '../../schema/members';
import type { View } from '../../schema/view';

export type Meaning =
  /** What a call is often about, each worth having once. */
  | 'file'
  | 'name'
  | 'content'
  | 'amount'
  | 'currency'
  | 'email'
  | 'password'
  | 'url'
  | 'sender'
  | 'description'
  /** A fact whose form everybody knows: a city, a colour. */
  | 'detail'
  /** One of a few stated values, a page size, or a harmless switch. */
  | 'setting'
  /** The same, but it changes what the record may do: a status, a role. */
  | 'status'
  /** A number, or a text whose format or name tells its form. */
  | 'plain'
  | 'group'
  /** Names something else, which would have to exist. */
  | 'reference'
  /** Its form or its effect is not known. */
  | 'unknown'
  /** Deprecated, the server's to set, or with consequences. */
  | 'unwanted';

const PLAIN_FORMAT = /^(?:date|date-time|time|email|ur[il]|hostname|ipv[46]|phone(?:-number)?)$/;

export const namedMeaning = /* @__PURE__ */ remembered(
  (words) =>
    (Object.entries(MAIN_FIELDS).find(([, names]) => names.test(words))?.[0] ?? '') as Meaning | '',
);

const isServerField = /* @__PURE__ */ remembered(
  (words) => SERVER_FIELD.test(words) || CURSOR_FIELD.test(words),
);

export function isUnfit({ keywords }: View): boolean {
  return isTrue(keywords.deprecated) || saysNotToSend(plainProse(keywords.description));
}

/** `own` is the noun of the record that the object describes: its `pet_name` is just its name. */
export function meaningOf(name: string, view: View, own: string): Meaning {
  const whole = snakeCase(name);
  const words = singular(own && whole.startsWith(`${own}_`) ? whole.slice(own.length + 1) : whole);
  const { type, keywords } = view;
  if (isServerField(whole) || name[0] === '_' || words === 'id') return 'unwanted';
  if (isFile(view)) return 'file';
  const description = asText(keywords.description) ?? '';
  const known = namedMeaning(words);
  if (type === 'boolean' || keywords.enum !== undefined) {
    if (known === 'currency') return known;
    if (type !== 'boolean' && STATUS_FIELD.test(words)) return 'status';
    return RISKY_FIELD.test(words) ? 'unwanted' : 'setting';
  }
  if (known !== 'name' && SAYS_REFERENCE.test(description)) return 'reference';
  if (words === 'data' && type === 'string') return 'content';
  if (known === 'content' && type === 'object' && keywords.properties) return known;
  if (type === 'object') {
    // Nobody can guess the keys of a map, unless they are the reader's to choose.
    const isKnown = declaredNames(view).length > 0 || FREE_MAP_FIELD.test(words);
    return RISKY_FIELD.test(words) ? 'unwanted' : isKnown ? 'group' : 'unknown';
  }
  // A list of names picks records that exist.
  if (known === 'name' && type === 'array') return 'reference';
  if (known)
    return known === 'content' && SAYS_SYNTAX.test(description.slice(0, 80)) ? 'unknown' : known;
  if (RISKY_FIELD.test(words)) return 'unwanted';
  if (REFERENCE_FIELD.test(words) || keywords.format === 'uuid') return 'reference';
  if (PAGE_SIZE_FIELD.test(words)) return 'setting';
  if (type === 'array') return 'group';
  const isPlain =
    type === 'integer' ||
    type === 'number' ||
    PLAIN_FORMAT.test(asText(keywords.format) ?? '') ||
    PLAIN_FIELD.test(words);
  return isPlain && !SAYS_SYNTAX.test(description) ? 'plain' : 'unknown';
}
