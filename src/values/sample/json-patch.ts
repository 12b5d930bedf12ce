// RFC 6902. Its schemas rarely say that `path` is a pointer, or that `replace` needs a value.
import type { Json } from '../../base/json';
import type { OpenObject } from './candidates';
import { hasExample } from '../sources/stated';
import { propertySite } from './site';

const USUAL = new Map([
  ['op', 'replace'],
  ['path', '/description'],
  ['from', '/summary'],
  ['value', 'A new description.'],
]);

/** For a body whose schema does not describe the operations. */
export function usualPatch(): Json {
  return [new Map([...USUAL].filter(([name]) => name !== 'from'))];
}

export function isPatchOperation(names: readonly string[]): boolean {
  return names.includes('op') && names.includes('path');
}

/** A `replace`, as far as the schema allows that and has no example of its own. */
export function addPatchMembers({
  member,
  offer,
  sampling,
  site,
  names,
  values,
}: OpenObject): void {
  const addUsual = (name: string): void => {
    const [value, { view }] = [USUAL.get(name), member(name)];
    const isOpen = !hasExample(view) && view.keywords.default === undefined;
    if (value !== undefined && names.includes(name) && isOpen && sampling.fits(value, view)) {
      values.set(name, value);
      sampling.note({ value, source: 'invented' }, view, propertySite(site, name, [], false));
    } else offer(member(name), false);
  };
  ['op', 'path'].forEach(addUsual);
  const op = String(values.get('op')).toLowerCase();
  if (op !== 'remove') addUsual(op === 'move' || op === 'copy' ? 'from' : 'value');
}
