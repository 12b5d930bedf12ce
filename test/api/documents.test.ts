import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import SwaggerParser from '@apidevtools/swagger-parser';
import { expect } from 'chai';
import fc from 'fast-check';
import { getSnippets } from '../../src/api';
import { loadDocument } from '../../src/openapi/load/load-document.node';
import type { Warning } from '../../src/base/diagnostics';

const SPECS = join(__dirname, '../../specs');
const SAMPLES = ['petshop.yaml', 'weather.json', 'library/openapi.yaml'];
const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'));

function run(doc: object) {
  const warnings: Warning[] = [];
  const results = getSnippets(doc, ['shell_curl'], {
    optional: 'all',
    onWarning: (warning) => warnings.push(warning),
  });
  // These two stand for an error that was caught.
  const caught = warnings.filter(({ code }) => /^(?:operation-failed|invalid-value)$/.test(code));
  return { results, warnings, caught };
}

describe('the sample documents', () => {
  for (const name of SAMPLES) {
    it(`${name} is valid, gives no warning, and gives the same when dereferenced`, async () => {
      const { results, warnings } = run(await loadDocument(join(SPECS, name)));
      expect(results).to.have.length.above(2);
      expect(warnings).to.be.empty;
      expect(run(await SwaggerParser.validate(join(SPECS, name))).results).to.deep.equal(results);
    });
  }
});

describe('published documents', () => {
  it('gives a snippet for every operation of @readme/oas-examples', () => {
    const root = dirname(require.resolve('@readme/oas-examples/package.json'));
    const docs = readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((file) => /^\d\.\d.json.[^/\\]+\.json$/.test(file))
      .map((file) => run(readJson(join(root, file))));
    expect(docs.flatMap(({ caught }) => caught)).to.be.empty;
    const results = docs.flatMap((each) => each.results);
    expect(results).to.have.length.above(500);
    expect(results.filter(({ snippets }) => snippets.length === 0)).to.be.empty;
  });

  it("gives a snippet for every operation of GitHub's description", () => {
    const file = require.resolve('@octokit/openapi/generated/api.github.com.json');
    const { results, caught } = run(readJson(file));
    expect(caught).to.be.empty;
    expect(results.filter(({ snippets }) => snippets.length > 0)).to.have.length.above(1200);
  });
});

describe('a damaged document', () => {
  const JUNK = [null, 7, true, '', 'x\n{y}', [], [null], {}, { $ref: '#/none' }, { $ref: 5 }];

  /** Every member of the document, but for those that hold whole operations. */
  function slotsIn(node: unknown, depth = 0, inPaths = false): [object, string][] {
    if (typeof node !== 'object' || node === null) return [];
    return Object.entries(node).flatMap(([key, child]) => {
      const isInPaths = inPaths || (depth === 0 && key === 'paths');
      const inner = slotsIn(child, depth + 1, isInPaths);
      return isInPaths && depth < 3 ? inner : [[node, key], ...inner];
    });
  }

  for (const name of SAMPLES) {
    it(`loses no operation of ${name}`, async () => {
      const text = JSON.stringify(await loadDocument(join(SPECS, name)));
      const count = run(JSON.parse(text)).results.length;
      const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...JUNK)), { minLength: 4 });
      const property = fc.property(damage, (changes) => {
        const doc = JSON.parse(text);
        const slots = slotsIn(doc);
        for (const [index, junk] of changes) Reflect.set(...slots[index % slots.length]!, junk);
        const { results, caught } = run(doc);
        expect(caught).to.deep.equal([]);
        expect(results.filter(({ snippets }) => snippets.length > 0)).to.have.lengthOf(count);
      });
      fc.assert(property, { seed: 1, numRuns: 150 });
    });
  }
});
