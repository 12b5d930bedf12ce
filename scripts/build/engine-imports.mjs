// A chunk takes from the engine whatever that holds already, so that no module runs twice.
// esbuild's own splitting gives over 160 files, and a command that takes half as long again to start.
import { parse } from 'acorn';
import { sourceOf } from './settings.mjs';

const MARK = 'engine:';

/** Stops at the engine's modules, and leaves the imports of them in the output. */
export function markingImports(isInEngine) {
  return {
    name: 'marking-imports',
    setup({ onResolve }) {
      onResolve({ filter: /^\./ }, (args) => {
        const source = args.kind === 'entry-point' ? '' : sourceOf(args);
        return isInEngine(source) ? { path: MARK + source, external: true } : undefined;
      });
    },
  };
}

/** The names that such ES modules import, by source. */
export function importedNames(outputFiles) {
  const wanted = {};
  for (const { text } of outputFiles) {
    for (const node of parse(text, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
      if (!node.source?.value.startsWith(MARK)) continue;
      const source = node.source.value.slice(MARK.length);
      const names = node.specifiers?.map(({ imported }) => imported?.name);
      if (!names?.every(Boolean)) throw new Error(`A chunk must import ${source} by names.`);
      wanted[source] = [...new Set([...(wanted[source] ?? []), ...names])].sort();
    }
  }
  return Object.fromEntries(Object.entries(wanted).sort());
}

/** Each name becomes a variable of the chunk: through a namespace, every use would call a getter. */
export function fromEngine(wanted, isInEngine) {
  return {
    name: 'from-engine',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, (args) => {
        if (args.namespace === 'engine') return { path: args.path, external: true };
        const source = args.kind === 'entry-point' ? '' : sourceOf(args);
        return isInEngine(source) ? { path: source, namespace: 'engine' } : undefined;
      });
      onLoad({ filter: /./, namespace: 'engine' }, ({ path }) => ({
        contents: wanted[path]?.length
          ? `export const { ${wanted[path].join(', ')} } = require('./engine.js').shared['${path}']();`
          : 'export {};',
      }));
    },
  };
}

/** The engine's side: the imports, and the object that hands the names on. */
export function sharedTable(wanted) {
  const sources = Object.entries(wanted).filter(([, names]) => names.length > 0);
  const members = (names, index) => names.map((name) => `${name}: shared${index}.${name}`);
  return {
    imports: sources.map(([source], index) => `import * as shared${index} from './${source}';`),
    object: `{ ${sources.map(([source, names], index) => `'${source}': () => ({ ${members(names, index)} })`)} }`,
  };
}
