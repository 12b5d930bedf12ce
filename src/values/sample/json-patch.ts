// RFC 6902. Its schemas rarely say that `path` is a pointer, or that `replace` needs a value.
import type { Json, JsonObject } from '../../base/json';
import { hasExample } from './given';
import type { OpenObject } from './typical';

const USUAL: readonly (readonly [string, string])[] = [
  ['op', 'replace'],
  ['path', '/description'],
  ['value', 'A new description.'],
];

/** For a body whose schema does not describe the operations. */
export function usualPatch(): Json {
  return [new Map(USUAL)];
}

export function isPatchOperation(names: readonly string[]): boolean {
  return names.includes('op') && names.includes('path');
}

/** The members of a `replace`, where the schema allows them and has no example of its own. */
export function patchMembers({ member, run, names }: OpenObject): JsonObject {
  const fitting = USUAL.filter(([name, value]) => {
    const { view } = member(name);
    const isOpen = !hasExample(view) && view.keywords.default === undefined;
    return names.includes(name) && isOpen && run.fits(value, view);
  });
  return new Map(fitting);
}

/** What an operation needs beside `op` and `path`. */
export function neededByPatch(op: Json | undefined): string[] {
  const word = String(op).toLowerCase();
  return [
    'op',
    'path',
    ...(word === 'remove' ? [] : [/^(?:move|copy)$/.test(word) ? 'from' : 'value']),
  ];
}
