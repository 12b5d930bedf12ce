import { expect } from 'chai';
import { dump } from 'js-yaml';
import { readFileSync } from 'node:fs';
import { listOperations } from '../../src/openapi';
import { annotateText, getMarkdown } from '../../src/outputs';
import { mdx, textsOf } from './markdown-compilers';
import { expectOnlyAddedLines, parse } from './support';

const FIVE = ['shell_curl', 'node_fetch', 'python_requests', 'go_native', 'java_nethttp'];

describe("GitHub's description", function () {
  this.timeout(240_000);
  const read = () =>
    readFileSync(require.resolve('@octokit/openapi/generated/api.github.com.json'), 'utf8');
  const SYNTAXES = { JSON: read, YAML: () => dump(JSON.parse(read())) };

  for (const [syntax, makeText] of Object.entries(SYNTAXES)) {
    it(`is the same ${syntax} document once the samples are removed`, () => {
      const text = makeText();
      const result = annotateText(text, FIVE);
      expectOnlyAddedLines(text, result);
      const doc = parse(result);
      const operations = listOperations(doc);
      expect(operations.length).to.be.above(1000);
      for (const { definition } of operations) {
        expect(definition['x-codeSamples']).to.have.length(5);
        Reflect.deleteProperty(definition, 'x-codeSamples');
      }
      // A failing deep comparison of this size would take minutes to print.
      expect(JSON.stringify(doc) === JSON.stringify(parse(text))).to.equal(true);
      expect(annotateText(result, FIVE) === result).to.equal(true);
    });
  }

  it('compiles as MDX, with every description', async () => {
    const doc = parse(read());
    const [html] = await mdx.compile([getMarkdown(doc, 'shell', { tabs: 'docusaurus' })]);
    expect(textsOf(html, 'label')).to.have.length(listOperations(doc).length);
  });
});
