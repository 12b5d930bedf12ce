import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'chai';

const SOURCE = join(__dirname, '../../src');

// `import type` leaves nothing in the build, so it does not count. A late `require` does.
const IMPORT =
  /^(?:import|export) (?!type )(?:[^;']*? from )?'(\.[^']*)';|require\('(\.[^']*)'\)/gm;

function importsOf(file: string): string[] {
  return [...readFileSync(file, 'utf8').matchAll(IMPORT)].flatMap(([, early, late]) => {
    const stem = join(dirname(file), early ?? late);
    return [`${stem}.ts`, `${stem}.tsx`, join(stem, 'index.ts')].find(existsSync) ?? [];
  });
}

function cyclesIn(graph: Map<string, string[]>): string[][] {
  const cycles: string[][] = [];
  const finished = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file]);
    if (path.includes(file) || finished.has(file)) return;
    for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
    finished.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

describe('the imports of the source', () => {
  const named = (file: string) => relative(SOURCE, file).replaceAll('\\', '/');
  const graph = new Map(
    readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => join(SOURCE, name))
      .map((file) => [named(file), importsOf(file).map(named)]),
  );

  it('form no cycle', () => {
    expect(cyclesIn(graph).map((cycle) => cycle.join(' -> '))).to.deep.equal([]);
  });

  it('would show one', () => {
    const looped = new Map(graph).set('base/json.ts', ['index.ts']);
    expect(cyclesIn(looped)).not.to.be.empty;
  });
});
