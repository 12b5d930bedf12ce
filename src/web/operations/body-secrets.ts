import type { Json } from '../../base/json';
import type { Scrubber } from '../../request/mask/types';
import { type BodyDraft, dataOf, memberAt } from './body-draft';

/** Gives the same value when it holds no secret. What the document gave is none. */
function hidden(value: Json, given: Json | undefined, name: string, hide: Scrubber): Json {
  if (typeof value === 'string') return value === given ? value : hide.field(name, value, 'body');
  if (Array.isArray(value)) {
    const items = value.map((item, at) => hidden(item, memberAt(given, [at]), name, hide));
    return items.every((item, at) => item === value[at]) ? value : items;
  }
  if (!(value instanceof Map)) return value;
  const members = [...value].map(
    ([key, member]) => [key, hidden(member, memberAt(given, [key]), key, hide)] as const,
  );
  return members.every(([key, member]) => member === value.get(key)) ? value : new Map(members);
}

/** The body with placeholders for the credentials typed in it; the same draft if there are none. */
export function withoutBodySecrets(draft: BodyDraft, mediaType: string, hide: Scrubber): BodyDraft {
  const data = dataOf(draft);
  if (data === undefined) {
    const text = hide.body(draft.text!, mediaType);
    return text === draft.text ? draft : { ...draft, text };
  }
  const value = hidden(data, draft.given, '', hide);
  return value === data ? draft : { ...draft, value, text: undefined };
}
