// Changes each text of a request, wherever it stands.
import { isContainer, type Json, type JsonObject } from '../base/json';
import { childPointer } from '../base/pointer';
import type { Body, HttpRequest, JsonBody, Part, QueryPair } from './model';
import { displayText, type Text } from './text';

export interface TextChange {
  /** `undefined` leaves the pair out. A part of the URL is encoded already, and has `inUrl`. */
  readonly text: (text: Text, inUrl?: 'path' | 'query') => Text | undefined;
  /** For a body that is one text. By default `text` changes it. */
  readonly body?: (text: Text, mediaType: string) => Text;
  /** For a leaf of a JSON body: its new value, or its new text if it still holds variables. */
  readonly member: (
    value: Json,
    text: Text | undefined,
  ) => { value: Json } | { text: Text } | undefined;
}

function mapPairs<T extends QueryPair>(pairs: readonly T[], change: TextChange): T[] {
  return pairs.flatMap((pair) => {
    const value = change.text(pair.value);
    const raw = pair.raw && change.text(pair.raw, 'query');
    return value === undefined ? [] : { ...pair, value, ...(raw !== undefined && { raw }) };
  });
}

export function mapJson(body: JsonBody, change: TextChange['member']): JsonBody {
  const variables = new Map<string, Text>();
  // The two pointers differ after an item of a list is left out.
  const walk = (value: Json, oldPointer: string, newPointer: string): Json | undefined => {
    const text = body.variables?.get(oldPointer);
    if (!text && isContainer(value)) {
      const kept: JsonObject = new Map();
      for (const [key, item] of value.entries()) {
        const newKey = typeof key === 'string' ? key : String(kept.size);
        const member = walk(item, childPointer(oldPointer, key), childPointer(newPointer, newKey));
        if (member !== undefined) kept.set(newKey, member);
      }
      return Array.isArray(value) ? [...kept.values()] : kept;
    }
    const changed = change(value, text);
    if (!changed || 'value' in changed) return changed?.value;
    variables.set(newPointer, changed.text);
    return displayText(changed.text);
  };
  const value = walk(body.value, '', '') ?? null;
  return { ...body, value, variables: variables.size > 0 ? variables : undefined };
}

function mapBody(body: Body, change: TextChange): Body {
  switch (body.kind) {
    case 'json':
      return mapJson(body, change.member);
    case 'form':
      return { ...body, fields: mapPairs(body.fields, change) };
    case 'text': {
      const text = change.body ? change.body(body.text, body.mediaType) : change.text(body.text);
      return { ...body, text: text ?? '' };
    }
    case 'multipart': {
      const parts = body.parts.flatMap((part): Part[] =>
        part.kind === 'field' ? mapPairs([part], change) : [part],
      );
      return { ...body, parts };
    }
    default:
      return body;
  }
}

export function mapRequest(request: HttpRequest, change: TextChange): HttpRequest {
  const { baseUrl, query, headers, cookies, auth, body } = request;
  const plain = (text: Text): Text => change.text(text) ?? '';
  return {
    ...request,
    headers: mapPairs(headers, change),
    query: mapPairs(query, change),
    cookies: mapPairs(cookies, change),
    auth: auth && { ...auth, username: plain(auth.username), password: plain(auth.password) },
    baseUrl: change.text(baseUrl, 'path') ?? '',
    body: mapBody(body, change),
  };
}
