// The values that pass from step to step.
import type { Json } from '../base/json';
import { splitPointer } from '../base/pointer';
import { bodyTexts } from '../request/body';
import type { HttpRequest } from '../request/model';
import { type JsonPath, type Secret, secretsIn, type ValueSource } from '../request/text';

/** What a request takes from earlier responses and from inputs, with repeats. */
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

/** `undefined` when there is nothing at that path. A number is a position, and never a name. */
export function jsonAt(root: Json | undefined, path: JsonPath): Json | undefined {
  return path.reduce<Json | undefined>((value, key) => {
    if (Array.isArray(value)) return typeof key === 'number' ? value.at(key) : value[Number(key)];
    return value instanceof Map && typeof key === 'string' ? value.get(key) : undefined;
  }, root);
}

/** A copy with that value at the path, or for `undefined` with nothing there. */
export function withMember(root: Json | undefined, path: JsonPath, value: Json | undefined): Json {
  const [key, ...rest] = path;
  if (key === undefined) return value ?? null;
  if (value === undefined && jsonAt(root, path) === undefined) return root ?? null;
  const member = rest.length > 0 ? withMember(jsonAt(root, [key]), rest, value) : value;
  if (Array.isArray(root) && Number.isInteger(Number(key))) {
    return root.toSpliced(Number(key), 1, ...(member === undefined ? [] : [member]));
  }
  const members = new Map(root instanceof Map ? root : []);
  if (member === undefined) members.delete(String(key));
  else members.set(String(key), member);
  return members;
}

/** A path as the config writes it: `data/0/id`. */
export function toJsonPath(text: string): JsonPath {
  return toPath(splitPointer(text.replace(/^\/?(?=.)/, '/')));
}

/** The keys that are whole numbers are positions in a list. */
export function toPath(keys: readonly string[]): JsonPath {
  return keys.map((key) => (/^(?:0|-?[1-9]\d*)$/.test(key) ? Number(key) : key));
}

/**
 * Splits `createPet/data/id` into what the name stands for and the path. In `POST /flows/id` the
 * name has slashes too, so the longest one that fits is meant. Of equal names, the first wins.
 */
export function splitAtName<T>(
  text: string,
  named: readonly (readonly [name: string, item: T])[],
): { item: T; path: string } | undefined {
  const [found] = named
    .filter(([name]) => text.startsWith(name.replace(/\/?$/, '/')))
    .sort(([a], [b]) => b.length - a.length);
  return found && { item: found[1], path: text.slice(found[0].length).replace(/^\//, '') };
}
