import { isToken } from '../../request/sanitize';
import type { BodyDraft } from './body-draft';

/** By the key of a value, or by a scheme's name. */
export type Texts = Readonly<Record<string, string>>;

export interface TypedHeader {
  readonly name: string;
  readonly value: string;
}

/** What carries over from one operation to the next. */
export interface SharedEdits {
  /** A server or a security scheme, by its label, holds for every operation that offers it. */
  readonly server?: string;
  readonly security?: string;
  /** In place of the document's servers. */
  readonly baseUrl?: string;
  readonly serverVariables?: Texts;
  /** A token, a key or a user name. */
  readonly secrets?: Texts;
  readonly passwords?: Texts;
  readonly headers?: readonly TypedHeader[];
  readonly checkStatus?: boolean;
  readonly parseJson?: boolean;
  readonly prerequisites?: boolean;
}

export interface OwnEdits {
  readonly mediaType?: string;
  readonly example?: string;
  readonly stream?: boolean;
  readonly paginate?: boolean;
  /** The text of each parameter that was changed, by its `slotOf`. */
  readonly values?: Texts;
  /** By media type and example, so that none shows under another. */
  readonly bodies?: Readonly<Record<string, BodyDraft>>;
}

export type Edits = SharedEdits & OwnEdits;

const OWN: readonly string[] = [
  'mediaType',
  'example',
  'stream',
  'paginate',
  'values',
  'bodies',
] satisfies (keyof OwnEdits)[];

export function sharedPart(edits: Edits): SharedEdits {
  return Object.fromEntries(Object.entries(edits).filter(([key]) => !OWN.includes(key)));
}

/** `undefined` removes the entry. */
export function withEntry<T>(
  entries: Readonly<Record<string, T>> | undefined,
  key: string,
  value: T | undefined,
): Record<string, T> {
  const others = Object.entries(entries ?? {}).filter(([other]) => other !== key);
  return Object.fromEntries(value === undefined ? others : [...others, [key, value]]);
}

/** The typed address with its scheme, once it is one. */
export function usableUrl(typed = ''): string | undefined {
  const text = typed.trim();
  const scheme = /^(?:localhost|127\.|\[::1])/.test(text) ? 'http://' : 'https://';
  const url = text.includes('://') ? text : scheme + text;
  return /^https?:\/\/[^\s/]\S*$/i.test(url) && URL.canParse(url) ? url : undefined;
}

export function usableHeaders({ headers = [] }: SharedEdits): TypedHeader[] {
  return headers
    .map((each) => ({ ...each, name: each.name.trim() }))
    .filter(({ name }) => isToken(name));
}
