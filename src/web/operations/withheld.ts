// The reader's edits without the secrets that were typed into them, for an export.
import { isContainer, type Json, stringifyJson } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { Masker } from '../../inputs/mask.lazy';
import type { Scrubber } from '../../request/mask/types';
import { JSON_TYPE } from '../../request/media-type';
import { jsonAt } from '../../workflow/values';
import { type BodyDraft, dataOf } from './body-draft';
import { type Edits, usableUrl } from './edits';

export interface Withheld {
  /** In the order in which they were given. */
  readonly edits: readonly Edits[];
  /** What an export lacks, in words. */
  readonly names: readonly string[];
}

/** In `{"name": "token", "value": …}`, these say what the value beside them is. */
const LABEL = /^(?:name|key|type|kind|method)$/i;

/** The value without what the document itself gave, since that is no secret. */
function typedPart(value: Json, given: Json | undefined): Json {
  if (!isContainer(value))
    return stringifyJson(value) === stringifyJson(given ?? null) ? null : value;
  return mapped(value, (member, key) =>
    LABEL.test(`${key}`) && !isContainer(member) ? member : typedPart(member, jsonAt(given, [key])),
  );
}

function mapped(
  value: Json[] | Map<string, Json>,
  change: (member: Json, key: string | number) => Json,
): Json {
  if (Array.isArray(value)) return value.map(change);
  return new Map([...value].map(([key, member]) => [key, change(member, key)]));
}

/** The value with the masked members in place of its own. */
function merged(value: Json, masked: Json | undefined): Json {
  if (!isContainer(value)) return masked ?? value;
  return mapped(value, (member, key) => merged(member, jsonAt(masked, [key])));
}

function scrubDraft(draft: BodyDraft, mediaType: string, scrubber: Scrubber): BodyDraft {
  const data = dataOf(draft);
  if (data === undefined) return { ...draft, text: scrubber.body(draft.text!, mediaType) };
  const typed = stringifyJson([typedPart(data, draft.given)]);
  const masked = scrubber.body(typed, JSON_TYPE);
  if (masked === typed) return draft;
  return { ...draft, value: merged(data, jsonAt(parseJson(masked), [0])), text: undefined };
}

/** A slot starts with the key of its value: `query.limit`. */
function scrubValue(slot: string, text: string, scrubber: Scrubber): string {
  const [, location, name = ''] = /^(\w+)\.(\S*)/.exec(slot) ?? [];
  if (location === 'cookie') return scrubber.cookie(name, text);
  if (location === 'header') return scrubber.header(name, text);
  // As in a body, a `key` in a path names a record.
  return scrubber.field(name, text, location === 'query' ? 'query' : 'body');
}

function bySlot<T>(
  entries: Readonly<Record<string, T>> = {},
  change: (slot: string, value: T) => T,
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(entries).map(([slot, each]) => [slot, change(slot, each)]),
  );
}

function scrubEdits(edits: Edits, scrubber: Scrubber): Edits {
  const value = (slot: string, text: string): string => scrubValue(slot, text, scrubber);
  const baseUrl = usableUrl(edits.baseUrl);
  return {
    ...edits,
    secrets: {},
    passwords: {},
    baseUrl: baseUrl && scrubber.url(baseUrl),
    values: bySlot(edits.values, value),
    serverVariables: bySlot(edits.serverVariables, value),
    bodies: bySlot(edits.bodies, (slot, draft) =>
      scrubDraft(draft, slot.split(' ', 1)[0]!, scrubber),
    ),
    headers: edits.headers?.map(({ name, value }) => ({
      name,
      value: scrubber.header(name.trim(), value),
    })),
  };
}

/** Masks the edits of all the operations of an export together, so that one value has one name. */
export function withoutSecrets(all: readonly Edits[]): Withheld {
  const masker = new Masker({ maskCredentials: true });
  const { secrets = {}, passwords = {} } = all[0] ?? {};
  const credentials = Object.entries({ ...secrets, ...passwords });
  for (const [scheme, text] of credentials) masker.learn.credential(scheme, text);
  for (const edits of all) scrubEdits(edits, masker.learn);
  const edits = all.map((each) => scrubEdits(each, masker.hide));
  const names = [
    ...credentials.map(([scheme]) => `the credential of ${scheme}`),
    ...masker
      .report()
      .secrets.map(({ name, placeholder }) => (name ? `${name} (${placeholder})` : placeholder)),
  ];
  return { edits, names };
}
