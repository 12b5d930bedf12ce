import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { directoryFolder, ROOT } from './install';

export interface CorpusDocument {
  readonly name: string;
  readonly file: string;
}

function documentsIn(label: string, folder: string, wanted: RegExp): CorpusDocument[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => wanted.test(path))
    .sort()
    .map((path) => ({ name: `${label}/${path}`, file: join(folder, path) }));
}

/** Every description, once: no index, dereferenced copy or YAML twin of a JSON file. */
export function corpusDocuments(): CorpusDocument[] {
  const modules = join(ROOT, 'node_modules');
  return [
    ...documentsIn('directory', directoryFolder(), /^(?!_index).*\.json$/),
    ...documentsIn('readme', join(modules, '@readme/oas-examples'), /^\d\.\d\/json\/[^/]+\.json$/),
    ...documentsIn('octokit', join(modules, '@octokit/openapi/generated'), /(?<!\.deref)\.json$/),
  ];
}

const EXAMPLE_KEY = /^(?:x-(?:ms-)?)?examples?$/;
const NAME_MAPS = /^(?:properties|schemas|definitions|parameters|requestBodies|\$defs)$/;

/** Removes the examples in place. A property or a schema that is called `example` stays. */
export function removeExamples(node: unknown, holdsNames = false): void {
  if (typeof node !== 'object' || node === null) return;
  for (const [key, value] of Object.entries(node)) {
    if (!holdsNames && EXAMPLE_KEY.test(key)) delete (node as Record<string, unknown>)[key];
    else removeExamples(value, !holdsNames && NAME_MAPS.test(key));
  }
}

export function nesting(node: unknown): number {
  if (typeof node !== 'object' || node === null) return 0;
  return 1 + Object.values(node).reduce((most: number, item) => Math.max(most, nesting(item)), 0);
}
