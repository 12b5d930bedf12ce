// Changes each text of a request, wherever it stands.
import type { Json } from '../../base/json';
import { childPointer } from '../../base/pointer';
import type { Body, HttpRequest, Pair, Part } from '../../request/model';
import { displayText, type Text } from '../../request/text';

export interface TextChange {
  /** `undefined` leaves the pair out. `isEncoded` is for a URL, whose plain parts are encoded already. */
  readonly text: (text: Text, isEncoded: boolean) => Text | undefined;
  /** For a leaf of a JSON body: its new value, or its new text if it still holds variables. */
  readonly member: (
    value: Json,
    text: Text | undefined,
  ) => { value: Json } | { text: Text } | undefined;
}

function mapPairs<T extends Pair>(pairs: readonly T[], change: TextChange): T[] {
  return pairs.flatMap((pair) => {
    const value = change.text(pair.value, false);
    const raw =
      'raw' in pair && pair.raw !== undefined ? change.text(pair.raw as Text, true) : undefined;
    return value === undefined ? [] : { ...pair, value, ...(raw !== undefined && { raw }) };
  });
}

function mapBody(body: Body, change: TextChange): Body {
  if (body.kind === 'form') return { ...body, fields: mapPairs(body.fields, change) };
  if (body.kind === 'text') return { ...body, text: change.text(body.text, false) ?? '' };
  if (body.kind === 'multipart') {
    return {
      ...body,
      parts: body.parts.flatMap((part): Part[] =>
        part.kind === 'field' ? mapPairs([part], change) : [part],
      ),
    };
  }
  if (body.kind !== 'json') return body;
  const variables = new Map<string, Text>();
  const walk = (value: Json, pointer: string): Json | undefined => {
    const text = body.variables?.get(pointer);
    if (!text && (Array.isArray(value) || value instanceof Map)) {
      const members = [...value.entries()].flatMap(([key, item]) => {
        const member = walk(item, childPointer(pointer, key));
        return member === undefined ? [] : [[String(key), member] as const];
      });
      return Array.isArray(value) ? members.map(([, item]) => item) : new Map(members);
    }
    const changed = change.member(value, text);
    if (!changed || 'value' in changed) return changed?.value;
    variables.set(pointer, changed.text);
    return displayText(changed.text);
  };
  const value = walk(body.value, '') ?? null;
  return { ...body, value, variables: variables.size > 0 ? variables : undefined };
}

export function mapRequest(request: HttpRequest, change: TextChange): HttpRequest {
  const { baseUrl, query, headers, cookies, auth, body } = request;
  const plain = (text: Text): Text => change.text(text, false) ?? '';
  return {
    ...request,
    baseUrl: change.text(baseUrl, true) ?? '',
    query: mapPairs(query, change),
    headers: mapPairs(headers, change),
    cookies: mapPairs(cookies, change),
    auth: auth && { ...auth, username: plain(auth.username), password: plain(auth.password) },
    body: mapBody(body, change),
  };
}
