import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { errorMessage } from '../base/diagnostics';
import * as clients from '../clients';
import { allLanguages } from '../clients/registry';
import { usageError } from './settings';

interface Module {
  readonly default?: unknown;
}

/** A compiler that turns `export default` into CommonJS puts it one level down. */
function defaultExport({ default: exported }: Module): unknown {
  return typeof exported === 'function' ? exported : (exported as Module | undefined)?.default;
}

async function loadPlugin(file: string): Promise<void> {
  const before = allLanguages();
  const setUp = defaultExport((await import(pathToFileURL(resolve(file)).href)) as Module);
  if (typeof setUp === 'function') return setUp({ ...clients });
  // It may have imported specsnip/clients by itself.
  if (allLanguages().some((language) => !before.includes(language))) return;
  throw new Error('Its default export must be a function, which gets `addClient` and the rest.');
}

export async function loadPlugins(files: readonly string[]): Promise<void> {
  for (const file of new Set(files)) {
    if (!existsSync(file)) throw usageError(`--plugin ${file}: There is no such file.`);
    await loadPlugin(file).catch((error: unknown) => {
      throw usageError(`--plugin ${file}: ${errorMessage(error)}`);
    });
  }
}
