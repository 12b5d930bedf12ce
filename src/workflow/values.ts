// The values that pass from step to step.
import type { Json } from '../base/json';
import { splitPointer } from '../base/pointer';
import type { Body, HttpRequest } from '../request/model';
import {
  type JsonPath,
  type Secret,
  secretsIn,
  type Text,
  type ValueSource,
} from '../request/text';

export function bodyTexts(body: Body): Text[] {
  switch (body.kind) {
    case 'json':
      return body.variables ? [...body.variables.values()] : [];
    case 'form':
      return body.fields.map(({ value }) => value);
    case 'multipart':
      return body.parts.map((part) => (part.kind === 'field' ? part.value : ''));
    case 'text':
      return [body.text];
    default:
      return [];
  }
}

/** What a request takes from earlier answers and from inputs, with repeats. */
export function partsOf(request: HttpRequest): Secret[] {
  const { baseUrl, query, headers, cookies, auth, body } = request;
  const texts = [
    baseUrl,
    ...query.map(({ raw, value }) => raw ?? value),
    ...[...headers, ...cookies].map(({ value }) => value),
    ...(auth ? [auth.username, auth.password] : []),
    ...bodyTexts(body),
  ];
  return texts.flatMap(secretsIn).filter(({ from }) => from);
}

export function sourcesOf(request: HttpRequest): ValueSource[] {
  return partsOf(request).map(({ from }) => from!);
}

/** `undefined` when there is nothing at that path. */
export function jsonAt(root: Json | undefined, path: JsonPath): Json | undefined {
  return path.reduce<Json | undefined>((value, key) => {
    if (typeof key === 'number') return Array.isArray(value) ? value.at(key) : undefined;
    return value instanceof Map ? value.get(key) : undefined;
  }, root);
}

/** A path as the config writes it: `data/0/id`. */
export function toJsonPath(text: string): JsonPath {
  return toPath(splitPointer(text.replace(/^\/?(?=.)/, '/')));
}

/** The keys that are whole numbers are positions in a list. */
export function toPath(keys: readonly string[]): JsonPath {
  return keys.map((key) => (/^(?:0|-?[1-9]\d*)$/.test(key) ? Number(key) : key));
}
