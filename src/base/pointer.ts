import { ExactNumber } from './json';

// Pointers are RFC 6901's plain form, `/paths/~1pets/get`: no `#` and no percent-encoding.

export function childPointer(pointer: string, key: string | number): string {
  if (typeof key === 'number' || !/[~/]/.test(key)) return `${pointer}/${key}`;
  return `${pointer}/${key.replace(/~/g, '~0').replace(/\//g, '~1')}`;
}

export function joinPointer(keys: readonly (string | number)[]): string {
  return keys.reduce<string>(childPointer, '');
}

export function splitPointer(pointer: string): string[] {
  const keys = pointer.split('/').slice(1);
  if (!pointer.includes('~')) return keys;
  return keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** An object's or a list's own member. */
export function memberOf(parent: unknown, key: string): unknown {
  if (typeof parent !== 'object' || parent === null || parent instanceof ExactNumber) {
    return undefined;
  }
  if (Array.isArray(parent) && key === 'length') return undefined;
  return Object.hasOwn(parent, key) ? (parent as Record<string, unknown>)[key] : undefined;
}

/** What stands at the pointer, without following any `$ref`. */
export function valueAt(root: unknown, pointer: string): unknown {
  return splitPointer(pointer).reduce(memberOf, root);
}
