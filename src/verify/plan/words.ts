// What the words of paths, fields and descriptions say, beyond the model of resources.
import { nounKey, nounOf } from '../../openapi/resources';

/** The fields by which servers tell things apart, the likeliest key first. */
export const NAME_FIELDS = [
  'name',
  'slug',
  'username',
  'login',
  'key',
  'handle',
  'code',
  'title',
  'alias',
  'sku',
  'email',
  'path',
];
export const ID_FIELDS = ['id', 'uuid', 'uid', 'sid', 'guid', 'gid', 'pk', 'identifier'];

/** Holds the thing itself, or the list of them. */
export const ENVELOPE =
  /^(?:data|results?|items?|records?|values?|entries|payload|response|resources?|objects?|elements|content|embedded|attributes|metadata)$/;

/** What a change must repeat, so that the server knows that it was made on the newest state. */
export const VERSION_FIELD =
  /^(?:sha|etag|if_match|rev|revision|(?:lock_|resource_|row_)?version|checksum|sync_token)$/;

export const DESTROYS =
  /(?:^|_)(?:delete|remove|destroy|purge|erase|clear|truncate|flush|logout|shutdown)(?:_|$)|^reset$/;
export const SETS_BACK =
  /(?:^|_)(?:lock|blocks?|ban|archive|disable|deactivate|suspend|pause|close|cancel|revoke|expire|void|merge|transfer|move|rename)(?:_|$)/;
/** A POST that only asks. */
export const ASKS = /^(?:filter|search|query|list|find|paginate|lookup|count)$/;

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** Whether a value key is the other one, or a member of it. */
export function isWithin(key: string, outer: string): boolean {
  return key === outer || key.startsWith(`${outer}.`);
}

const MOST_REMEMBERED = 5000;

/** An API has few words, and each answer repeats them. */
export function remembered<T>(read: (word: string) => T): (word: string) => T {
  const known = new Map<string, T>();
  return (word) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(word)) known.set(word, read(word));
    return known.get(word)!;
  };
}

export const toNoun = remembered((word) => nounKey(nounOf(word)));

/** `/pets/{}`, for `/pets/{petId}/`. */
export function shapeOf(path: string): string {
  return path
    .replace(/\{[?&].*?}/g, '')
    .replace(/\{[^{}]*}|(?<=\/):\w+/g, '{}')
    .replace(/\/*(?:[?#].*)?$/s, '');
}

const KEY_OF =
  /\b(id|uuid|name|username|login|slug|key|index|number|sha|path)s? (?:of|for) (?:the |an? |this )?(?:existing |target )?([a-z]+)(?: ([a-z]+))?/;

/** "Username of the user to add" says which key of what is meant. */
export function describedKey(description: string): { field: string; nouns: string[] } | undefined {
  const [, field, first, second = ''] = KEY_OF.exec(description.toLowerCase().slice(0, 120)) ?? [];
  return field && first
    ? { field, nouns: [nounOf(`${first}_${second}`), nounOf(first)] }
    : undefined;
}
