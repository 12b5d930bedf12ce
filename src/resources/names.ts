// What names say about resources: `work_pool_name` is the name of a work pool.
import { remembered } from '../base/remembered';
import {
  ENVELOPE,
  FALSE_KEY,
  ID_FIELDS,
  KEY_ENDINGS,
  KEY_OF,
  SHORT_NOUNS,
} from '../vocabulary/resources';
import { singular, snakeCase } from '../vocabulary/words';

/** A name, taken apart. */
export interface KeyName {
  /** Whose key it is, in the singular: `work_pool`. Empty for a bare `id`. */
  readonly stem: string;
  /** Which key: `id`, `name`, `slug`, … Empty where the name does not say, as in `customer`. */
  readonly field: string;
}

const KEY_WORDS = [...ID_FIELDS, ...KEY_ENDINGS].join('|');
const KEY = new RegExp(`^(?:(.+?)_)??(id_or_(?:name|key|slug)|name_or_id|${KEY_WORDS})$`);
const JOINED_KEY = /^(.{3,})(id|name)$/;

export function isIdField(field: string): boolean {
  return ID_FIELDS.includes(field);
}

/** `work_pool`, for `WorkPools`. */
export function nounOf(name: string): string {
  return singular(snakeCase(name));
}

/** Equal for all spellings of a noun: `WorkPools` and `workpool`, `org` and `organization`. */
export const nounKey = /* @__PURE__ */ remembered((name) => {
  const joined = nounOf(name).replaceAll('_', '');
  return SHORT_NOUNS.get(joined) ?? joined;
});

export const keyName = /* @__PURE__ */ remembered((name): KeyName => {
  const words = nounOf(name);
  if (/(?:^|_)user_?name$/.test(words)) return { stem: 'user', field: 'username' };
  const match = KEY.exec(words) ?? (FALSE_KEY.test(words) ? null : JOINED_KEY.exec(words));
  if (!match) return { stem: words, field: '' };
  // Where either will do, take the name: the reader chose it, and so knows it.
  const field = match[2]!.replace(/^id_or_|_or_id$/, '');
  return { stem: singular(match[1] ?? ''), field };
});

const splitName = /* @__PURE__ */ remembered((name) => {
  const words = snakeCase(name);
  const [, stem = '', rest = words] = /^(?:new_)?(.+)_([a-z]+)$/.exec(words) ?? [];
  return { words, stem, rest };
});

/** A member's name without its record's noun: `name`, for a branch's `new_branch_name`. */
export function ownField(name: string, noun: string): string {
  const { words, stem, rest } = splitName(name);
  if (words === 'user_name') return 'username';
  const isOwn = stem !== '' && (nounKey(stem) === nounKey(noun) || noun.endsWith(`_${stem}`));
  return isOwn ? rest : words;
}

/** The fields under which a response may show a key: a path's `uuid` is often the response's `id`. */
export function spellingsOf(field: string): string[] {
  if (isIdField(field)) return [...new Set([field, ...ID_FIELDS])];
  return field === 'username' ? [field, 'login'] : [field];
}

export function isEnvelope(name: string, noun: string): boolean {
  return ENVELOPE.test(snakeCase(name)) || nounKey(name) === nounKey(noun);
}

/** The stem, then each shorter ending of it: `parent_flow_run`, `flow_run`, `run`. */
export function endings(stem: string): string[] {
  if (!stem.includes('_')) return [stem];
  const words = stem.split('_');
  return words.map((_, index) => words.slice(index).join('_'));
}

/** Whether a parameter's stem stands for a collection's noun: `intent` for `payment_intent`. */
export function namesNoun(stem: string, noun: string): boolean {
  const [short, long] = [nounKey(stem), nounKey(noun)];
  return long.endsWith(short) || long.startsWith(short) || short.endsWith(long);
}

/** "Username of the user to add" says which key of what is meant. */
export function describedKey(description: string): { field: string; nouns: string[] } | undefined {
  const [, field, first, second = ''] = KEY_OF.exec(description.slice(0, 120).toLowerCase()) ?? [];
  return field && first
    ? { field, nouns: [nounOf(`${first}_${second}`), nounOf(first)] }
    : undefined;
}

/** `/pets/{}`, for `/pets/{petId}/`. */
export function shapeOf(path: string): string {
  return path
    .replace(/\{[?&].*?}/g, '')
    .replace(/\{[^{}]*}|(?<=\/):\w+/g, '{}')
    .replace(/\/*(?:[?#].*)?$/s, '');
}

/** `/pets`, for `/pets/{}` and for `/pets`. */
export function collectionOf(shape: string): string {
  return shape.replace(/\/\{}$/, '');
}

/** How many parameters a path or its shape has. */
export function depthOf(path: string): number {
  return path.split('{').length - 1;
}

/** The fixed segments of a path, in snake case. A custom verb, as in `{id}:cancel`, is one. */
export function segmentWords(path: string): string[] {
  return shapeOf(path)
    .replace(/\.(?:json|xml|php|aspx?|do)$/, '')
    .split(/[/:.]/)
    .map((each) => snakeCase(each.replaceAll('{}', '')))
    .filter(Boolean);
}
