import { expect } from 'chai';
import fc from 'fast-check';
import { getEndpointSnippets, getSnippets } from '../../src/api';
import { listOperations } from '../../src/openapi';
import { getMarkdown, getMarkdownPages, type MarkdownTabs } from '../../src/outputs';
import { skipForMissing } from '../support/toolchain';
import { commonMark, type Compiler, mdx, mkdocs, textsOf, vitepress } from './markdown-compilers';
import { api, parse, TWO } from './support';

const PIECES = [
  ...[
    '\n',
    '\n',
    '\n\n',
    ' ',
    '    ',
    '\t',
    '\r\n',
    'word',
    '\\',
    '|',
    '*',
    '_',
    '"',
    '&',
    '# ',
    '> ',
    '- ',
  ],
  ...['`', '`', '``', '```', '\n```', '\n````\n', '\n~~~', '`{boom}`', '`<boom>`', '\n|-|-|\n'],
  ...['{', '}', '{boom}', '{{ boom() }}', '&#123;&#123; boom }}', '{: boom=1}', '{.boom}', '$$'],
  ...['<', '<boom>', '</TabItem>', '</div>', '<!--', '<script>', '<https://example.com/{a}>'],
  ...['[', ']', '(', ')', '](', '[a]: ', '[a](/b)', '](javascript:boom)', 'https://example.com/'],
  ...[
    '\n\nimport boom from "boom"',
    '\n\nexport boom',
    '\n:::\n',
    '\n::: tip',
    '\n=== "boom"\n',
    '\n!!! a',
    '\n---\n',
  ],
];
const awkward = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 12 });

function awkwardApi([summary, description, example, name, path]: string[]) {
  const content = {
    'text/plain': { examples: { [`a${name}`]: { value: example }, b: { value: 'b' } } },
  };
  return api({
    [`/a${path}`]: { post: { summary, description, requestBody: { content } } },
    '/last': { get: { summary: 'The last one' } },
  });
}

const JUDGES: [MarkdownTabs, string, Compiler][] = [
  ['none', 'markdown-it', commonMark],
  ['none', 'MDX', mdx],
  ['docusaurus', 'MDX', mdx],
  ['mkdocs', 'Python-Markdown', mkdocs],
  ['vitepress', 'VitePress', vitepress],
];

const squeeze = (code: string) => code.replace(/\s+/g, ' ').trim();

for (const [tabs, name, { isInstalled, compile }] of JUDGES) {
  describe(`Markdown with ${tabs} for tabs, in ${name}`, () => {
    before(function () {
      if (!isInstalled()) skipForMissing(this, name);
    });

    it('keeps the formatting of a description, and shows its markup as text', async () => {
      const description = [
        'Use **bold**, `GET /a/{id}`, `{{ a }}`, `a|b` and [a link](https://example.com/{id}).',
        'Keep <b>tags</b>, {braces} and {{ mustaches }}.',
        'import this',
        '# Notes',
        '    indented <code> {a}',
        '```json\n{"never": "closed"}',
      ].join('\n\n');
      const doc = api({ '/a': { get: { summary: 'Get <T> {{ it }}', description } } });
      const [html] = await compile([getMarkdown(doc, TWO, { tabs })]);
      expect(textsOf(html, 'h2')).to.deep.equal(['Get <T> {{ it }}']);
      expect(textsOf(html, 'h3')).to.deep.equal(['Notes']);
      expect(textsOf(html, 'strong')).to.include('bold');
      expect(textsOf(html, 'a')).to.include('a link');
      expect(textsOf(html, 'code')).to.include.members(['GET /a/{id}', '{{ a }}', 'a|b']);
      expect(textsOf(html, 'p')).to.include.members([
        'Keep <b>tags</b>, {braces} and {{ mustaches }}.',
        'import this',
      ]);
      expect(textsOf(html, 'pre').slice(0, 2)).to.deep.equal([
        'indented <code> {a}',
        '{"never": "closed"}',
      ]);
      const tabLabels = textsOf(html, tabs === 'none' ? 'strong' : 'label');
      expect(tabLabels.slice(-2)).to.deep.equal(['cURL', 'Python (Requests)']);
    });

    it('is not broken by any text', async () => {
      const texts = fc.array(awkward, { minLength: 5, maxLength: 5 });
      const docs = fc.sample(texts, { seed: 5, numRuns: 150 }).map(awkwardApi);
      const options = { tabs, allExamples: true };
      const pages = docs.map((doc) => getMarkdown(doc, 'shell', options));
      (await compile(pages)).forEach((html, index) => {
        const [doc, page] = [docs[index], pages[index]];
        const snippets = listOperations(doc).flatMap(
          ({ path, method }) =>
            getEndpointSnippets(doc, path, method, ['shell'], { allExamples: true }).snippets,
        );
        expect(textsOf(html, 'pre').slice(-3).map(squeeze), page).to.deep.equal(
          snippets.map(({ content }) => squeeze(content)),
        );
        expect(textsOf(html, 'h2').at(-1), page).to.equal('The last one');
        expect(html, page).not.to.match(
          /<(?:boom|script)|"javascript:|<\w+ (?:\w+="[^"]*" )*boom=/,
        );
        if (tabs !== 'none') expect(textsOf(html, 'label'), page).to.have.length(3);
      });
    });
  });
}

describe('Markdown for a site that takes titles from front matter', () => {
  const FRONT_MATTER = /^---\n(.*)\n---\n/;

  for (const tabs of ['starlight', 'mintlify'] as const) {
    it(`is valid MDX for ${tabs}, whatever the text`, async () => {
      const texts = fc.sample(fc.array(awkward, { minLength: 5, maxLength: 5 }), {
        seed: 5,
        numRuns: 40,
      });
      const options = { tabs, allExamples: true, split: 'operation' } as const;
      for (const doc of texts.map(awkwardApi)) {
        const [{ content, path }] = getMarkdownPages(doc, 'shell', options);
        expect(path).to.match(/\.mdx$/);
        expect(parse(FRONT_MATTER.exec(content)[1]).title, content).to.be.a('string').and.not.be
          .empty;
        const [html] = await mdx.compile([content.replace(FRONT_MATTER, '')]);
        const [{ snippets }] = getSnippets(doc, 'shell', {
          ...options,
          filter: ({ method }) => method === 'POST',
        });
        expect(textsOf(html, 'pre').slice(-2).map(squeeze), content).to.deep.equal(
          snippets.map((snippet) => squeeze(snippet.content)),
        );
      }
    });
  }

  it("has Mintlify's code group", () => {
    expect(getMarkdown(api({ '/a': { get: {} } }), 'shell', { tabs: 'mintlify' })).to.equal(
      '---\ntitle: "Pets"\n---\n\n## `GET /a`\n\n<CodeGroup>\n\n```shell cURL\ncurl https://api.example.com/a\n```\n\n</CodeGroup>\n',
    );
  });
});

describe('Markdown pages', () => {
  const doc = api(
    {
      '/pets': {
        get: { operationId: 'listPets', tags: ['Pets', 'con'] },
        post: { tags: ['pets'] },
      },
      '/admin': { get: { tags: ['Admin'], 'x-internal': true } },
      '/health': { get: { summary: 'Health', deprecated: true } },
    },
    { tags: [{ name: 'Pets', 'x-displayName': 'All pets', description: 'About pets.' }] },
  );
  const pathsOf = (options = {}) =>
    [...getMarkdownPages(doc, TWO, options)].map(({ path }) => path);

  it('gives one page', () => {
    const options = { filter: ({ path }) => path !== '/pets', samples: { shell: { lang: 'sh' } } };
    expect(getMarkdown(doc, 'shell', options)).to.equal(
      '# Pets\n\n## Health\n\n`GET /health`\n\n**Deprecated.**\n\n**cURL**\n\n' +
        '```sh\ncurl https://api.example.com/health\n```\n',
    );
  });

  it('gives one per tag, with names that differ in any letter case', () => {
    expect(pathsOf().join()).to.match(
      /^pets-\w{6}\.md,con-tag\.md,pets-\w{6}\.md,other\.md,index\.md$/,
    );
    expect(new Set(pathsOf()).size).to.equal(5);
    expect(pathsOf({ includeInternal: true })).to.include('admin.md');
    const [first, second] = getMarkdownPages(doc, TWO);
    expect(first.content).to.match(/^# All pets\n\nAbout pets\.\n\n## listPets\n/);
    expect(second.content).to.include('## listPets');
  });

  it('gives one per operation, and reports progress', () => {
    const steps: string[] = [];
    const onProgress = (done: number, total: number) => steps.push(`${done}/${total}`);
    expect(pathsOf({ split: 'operation', tabs: 'docusaurus', onProgress })).to.deep.equal([
      'list-pets.mdx',
      'post-pets.mdx',
      'get-health.mdx',
      'index.mdx',
    ]);
    expect(steps).to.deep.equal(['1/3', '2/3', '3/3']);
  });

  it('shows the response of each named example, and keeps its text a text', () => {
    const media = (a, b) => ({
      content: { 'text/plain': { examples: { a: { value: a }, b: { value: b } } } },
    });
    const post = { requestBody: media('1', '2'), responses: { 201: media('one', '```\n# two') } };
    const page = getMarkdown(api({ '/a': { post } }), 'shell', { allExamples: true });
    expect(page).to.include('**Response: a** `201`\n\n```text\none\n```');
    expect(page).to.include('**Response: b** `201`\n\n````text\n```\n# two\n````');
  });

  it('refuses a bad option before the first page', () => {
    const options = { tabs: 'mkdoc' as 'mkdocs' };
    expect(() => getMarkdownPages(doc, TWO, options)).to.throw('Did you mean mkdocs?');
  });
});
