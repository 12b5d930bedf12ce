// The wire tests run snippets by the recipes of `specsnip verify`, with stricter flags.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import '../../src/clients/built-in';
import { resolveTarget } from '../../src/clients/registry';
import { recipeFor } from '../../src/verify/run/recipes';

export function recipeOf(target: string) {
  return recipeFor(resolveTarget(target));
}

/** All but the snippet's file name. `program` is for a tool that is not on the path. */
export function commandOf(target: string, { program = '', flags = [] as string[] } = {}) {
  const { programs, args } = recipeOf(target);
  return [program || programs[0], ...args, ...flags];
}

/** Puts the recipe's settings files beside each snippet, and gives the variables that name them. */
export function settingsOf(target: string, jobs: { folder: string }[]) {
  const { files = {}, env = {} } = recipeOf(target);
  for (const { folder } of jobs) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  }
  return env;
}
