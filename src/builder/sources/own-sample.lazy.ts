// Reads the values out of an author's curl sample.
import { percentDecode } from '../../base/bytes';
import { SpecsnipError } from '../../base/diagnostics';
import { isContainer, type Json } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { isCredentialName } from '../../request/credential-names';
import type { Body, HttpRequest, Pair } from '../../request/model';
import { displayText, type Text } from '../../request/text';
import { splitTemplate } from '../../openapi/path-template';
import type { Scope } from '../scope';
import { nest } from '../styles';
import type { OwnSample, WrittenSample } from './own-sample';

/** `$TOKEN`, `{id}`, `<id>`, `:id`, `YOUR_KEY`, `USER_ID`, and what generators write for any text. */
const PLACEHOLDER =
  /\$\{?[A-Za-z_]|^[{<[].*[}>\]]$|^:\w+$|^(?:[Yy]our|YOUR|REPLACE|INSERT|VAR)[ _-]|^(?:[A-Z]+_)*(?:ID|NAME|KEY|TOKEN|SID|SLUG)$|^SOME_\w+_VALUE$|^string$|^\.{3}$/;
const SHORTEST_SECRET = 8;

/** Tells the values worth keeping from the sample's credentials and placeholders. */
type Keeps = (name: string, value: string) => boolean;

function keeper({ auth, headers, query, cookies }: HttpRequest): Keeps {
  const pairs = [...headers, ...query].filter(({ name }) => isCredentialName(name));
  const secrets = [
    auth?.username,
    auth?.password,
    ...[...pairs, ...cookies].map(({ value }) => value),
  ]
    .map((text) =>
      displayText(text ?? '')
        .split(' ')
        .at(-1)!,
    )
    .filter((secret) => secret.length >= SHORTEST_SECRET);
  return (name, value) => {
    // A short `key` is that of a map or a label.
    const isSecret =
      isCredentialName(name) && !(name === 'key' && value.length < 16) && !/^\d{1,6}$/.test(value);
    return (
      !isSecret && !PLACEHOLDER.test(value) && !secrets.some((secret) => value.includes(secret))
    );
  };
}

function byName(
  pairs: readonly Pair[],
  keeps: Keeps,
  fold = (name: string) => name,
): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const { name, value } of pairs) {
    if (typeof value !== 'string' || !keeps(name, value)) continue;
    values.set(fold(name), [...(values.get(fold(name)) ?? []), value]);
  }
  return values;
}

/** A text that is not kept becomes empty, which asks the sampler for one of its own. */
function cleaned(value: Json, name: string, keeps: Keeps): Json {
  if (typeof value === 'string') return keeps(name, value) ? value : '';
  if (Array.isArray(value)) return value.map((item) => cleaned(item, name, keeps));
  if (!(value instanceof Map)) return value;
  return new Map([...value].map(([key, item]) => [key, cleaned(item, key, keeps)]));
}

/** Form fields as the object that they spell: `a[b]=1`, `c[]=2`, and a repeated name. */
function formObject(fields: readonly { name: string; value: Text }[]): Json {
  return fields.reduce<Json>((root, { name, value }) => {
    const keys = name.split('[').map((key) => key.replace(/]$/, ''));
    const isRepeated = keys.at(-1) !== '' && fields.filter((each) => each.name === name).length > 1;
    return nest(root, isRepeated ? [...keys, ''] : keys, displayText(value));
  }, new Map());
}

function bodyValue(body: Body): Json | undefined {
  if (body.kind === 'json') return body.value;
  if (body.kind === 'multipart') {
    return formObject(
      body.parts.map((part) => (part.kind === 'file' ? { ...part, value: `@${part.path}` } : part)),
    );
  }
  // Authors often leave out the `Content-Type` of their JSON.
  const text =
    body.kind === 'text'
      ? body.text
      : body.kind === 'form'
        ? body.fields
            .map(({ name, value }) => (value === '' ? name : `${name}=${displayText(value)}`))
            .join('&')
        : undefined;
  const parsed = text === undefined ? undefined : parseJson(displayText(text));
  if (isContainer(parsed)) return parsed;
  return body.kind === 'form' && !/^\s*[{[]/.test(displayText(text!))
    ? formObject(body.fields)
    : undefined;
}

/** The values of the path's variables; `undefined` when the URL is not that of the path. */
function pathValues(url: string, path: string, keeps: Keeps): Map<string, string> | undefined {
  const pieces = splitTemplate(path.replace(/[?#].*/, '').replace(/\/$/, ''));
  const names = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.name));
  const wanted = pieces
    .map((piece) => (typeof piece === 'string' ? piece : '\0'))
    .join('')
    .split('/')
    .slice(1);
  const segments = url
    .replace(/\/$/, '')
    .split('/')
    .slice(-wanted.length || Infinity);
  const values: string[] = [];
  for (const [index, segment] of wanted.entries()) {
    const written = segments[index] ?? '';
    const [start = '', ...rest] = segment.split('\0');
    const end = rest.at(-1) ?? '';
    if (
      rest.length === 0 ? written !== start : !written.startsWith(start) || !written.endsWith(end)
    )
      return undefined;
    // Two variables in one segment cannot be told apart for sure.
    values.push(
      ...rest.map(() =>
        rest.length > 1 ? '' : written.slice(start.length, written.length - end.length),
      ),
    );
  }
  const decoded = names.map(
    (name, index) => [name, percentDecode(values[index] ?? '') ?? ''] as const,
  );
  return new Map(decoded.filter(([name, value]) => value !== '' && keeps(name, value)));
}

function requestsIn(text: string): HttpRequest[] {
  const { readCurl } =
    require('../../inputs/curl/read.lazy') as typeof import('../../inputs/curl/read.lazy');
  try {
    return readCurl(text).flatMap(({ request }) => request ?? []);
  } catch (error) {
    // A sample is prose to its author, so one that cannot be read is no fault of the document.
    if (error instanceof SpecsnipError) return [];
    throw error;
  }
}

/** The first command that calls this very operation. A sample may fetch a token before it. */
export function readSamples(
  samples: readonly WrittenSample[],
  { operation }: Scope,
): OwnSample | undefined {
  for (const { text, pointer } of samples) {
    for (const request of requestsIn(text)) {
      const keeps = keeper(request);
      const path = pathValues(displayText(request.baseUrl), operation.path, keeps);
      if (!path || request.method !== operation.method) continue;
      // curl drops the braces of `{pet_id}`.
      for (const [name, value] of path) if (text.includes(`{${value}}`)) path.delete(name);
      const body = bodyValue(request.body);
      return {
        pointer,
        path,
        query: byName(request.query, keeps),
        header: byName(request.headers, keeps, (name) => name.toLowerCase()),
        body: body === undefined ? undefined : cleaned(body, '', keeps),
      };
    }
  }
  return undefined;
}
