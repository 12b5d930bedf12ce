import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The version of a package in a `node_modules` folder, or `undefined` when it is absent. */
export function installedVersion(modules: string, name: string): string | undefined {
  const manifest = join(modules, name, 'package.json');
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version : undefined;
}
