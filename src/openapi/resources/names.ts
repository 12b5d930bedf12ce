// What names say about resources: `work_pool_name` is the name of a work pool.
import { remembered } from '../../base/remembered';
import { singular, snakeCase } from '../../vocabulary/words';

/** A name, taken apart. */
export interface KeyName {
  /** Whose key it is, in the singular: `work_pool`. Empty for a bare `id`. */
  readonly stem: string;
  /** Which key: `id`, `name`, `slug`, … Empty where the name does not say, as in `customer`. */
  readonly field: string;
}

const FIELD =
  /^(?:(.+?)_)??(id_or_(?:name|key|slug)|name_or_id|id|uuid|guid|uid|sid|gid|pk|identifier|name|slug|key|number|index|code|handle)$/;
const JOINED_FIELD = /^(.{3,})(id|name)$/;
const NOT_JOINED =
  /(?:val|pa|gr|vo|andro|hybr|liqu|[ug]u)id$|^(?:host|nick|sur|first|last|full)name$/;
const ID_FIELD = /^(?:id|uuid|guid|uid|sid|gid|pk|identifier)$/;
const ABBREVIATED = new Map([
  ['organization', 'org'],
  ['organisation', 'org'],
  ['repository', 'repo'],
  ['application', 'app'],
  ['environment', 'env'],
  ['configuration', 'config'],
  ['database', 'db'],
  ['people', 'person'],
  ['indice', 'index'],
]);

export function isIdField(field: string): boolean {
  return ID_FIELD.test(field);
}

/** `work_pool`, for `WorkPools`. */
export function nounOf(name: string): string {
  return singular(snakeCase(name));
}

/** Equal for all spellings of a noun: `work_pool` and `workpool`, `org` and `organization`. */
export const nounKey = /* @__PURE__ */ remembered((noun) => {
  const joined = noun.replaceAll('_', '');
  return ABBREVIATED.get(joined) ?? joined;
});

export const keyName = /* @__PURE__ */ remembered((name): KeyName => {
  const words = nounOf(name);
  if (/(?:^|_)user_?name$/.test(words)) return { stem: 'user', field: 'username' };
  const match = FIELD.exec(words) ?? (NOT_JOINED.test(words) ? null : JOINED_FIELD.exec(words));
  if (!match) return { stem: words, field: '' };
  // Where either will do, the name is what a reader has chosen, and so knows.
  const field = match[2]!.replace(/^id_or_|_or_id$/, '');
  return { stem: singular(match[1] ?? ''), field };
});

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
