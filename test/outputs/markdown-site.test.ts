import { expect } from 'chai';
import fc from 'fast-check';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import {
  annotateDocument,
  getMarkdown,
  getMarkdownPages,
  getSnippetFiles,
} from '../../src/outputs';
import { scratchFolder } from '../support/scratch';
import { ROOT, run, skipForMissing, TOOLS } from '../support/toolchain';
import { commonMark, mdx, mkdocs, textsOf, vitepressRenderer } from './markdown-compilers';
import { api, HAND_WRITTEN } from './support';
import { expandTargets } from '../../src/clients/registry';

const MODULES = join(TOOLS, 'vitepress/node_modules');
const LINKS = `Pass http://localhost:3000 or <http://localhost:4000>. See [models](/docs/models),
[a guide](guide.md#start "Guide"), [the FAQ][faq] and [home](https://example.com).

![flow](./flow.png)
\`<b>\` and [![logo](/logo.svg)](../about), ![chart] {{ braces }}

[faq]: ../faq
[chart]: img/chart.png`;

const INCLUDE = '<!--@include: ../private.txt-->';
const DIRECTIVES = `${INCLUDE}\n--8<-- "package.json"\n{% include a.txt %} // [!code --]`;
const INCLUDING = {
  tags: ['Größe'],
  description: `\`${INCLUDE}\`\n\n<<< @/private.txt\n\n${DIRECTIVES}\n\n~~~\n${DIRECTIVES}\n~~~`,
  requestBody: { content: { 'text/plain': { example: `a\n${DIRECTIVES}\nb` } } },
};

const SITE = api(
  {
    '/sizes': { get: { tags: ['Größe'], operationId: 'größeLesen', description: LINKS } },
    '/notes': { post: INCLUDING },
    '/orders': { get: { tags: ['주문'], summary: 'See [orders](/orders) {{ a }}' } },
    '/cities': { get: { tags: ['Łódź'], 'x-codeSamples': [HAND_WRITTEN] } },
  },
  {
    info: { title: 'Shop', description: LINKS },
    tags: [{ name: 'Łódź', description: LINKS }],
    components: {
      securitySchemes: {
        auth: { type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/oauth/token' } } },
      },
    },
  },
);

describe('Markdown', () => {
  it('shows hand-written samples first, and no generated ones of the document', () => {
    const get = {
      'x-codeSamples': [{ lang: 'cURL', source: 'curl mine' }, { $ref: '#/x-sdk' }],
      'x-readme': { 'code-samples': [{ language: 'node', name: 'SDK', code: 'acme.list()' }] },
    };
    const doc = annotateDocument(api({ '/a': { get } }, { 'x-sdk': HAND_WRITTEN }), 'go');
    const tabs = (options = {}) =>
      [...getMarkdown(doc, ['shell', 'ruby'], options).matchAll(/\*\*(.*)\*\*\n\n```(.*)/g)].map(
        ([, label, fence]) => `${label}: ${fence}`.replace(/Ruby.*:/, 'Ruby:'),
      );
    const written = ['cURL: shell', 'SDK: python', 'SDK (2): javascript'];
    expect(tabs()).to.deep.equal([...written, 'cURL (generated): shell', 'Ruby: ruby']);
    expect(tabs({ skipCovered: true })).to.deep.equal([...written, 'Ruby: ruby']);
  });

  for (const [tabs, compiler] of Object.entries({ none: commonMark, docusaurus: mdx, mkdocs })) {
    it(`has an index for ${tabs} with the token sample and each page`, async function () {
      if (!compiler.isInstalled()) skipForMissing(this, tabs);
      const pages = [...getMarkdownPages(SITE, 'shell', { tabs, tokenSample: true })];
      const [html] = await compiler.compile([pages.at(-1).content]);
      expect(textsOf(html, 'li')).to.deep.equal(['Größe', '주문', 'Łódź']);
      expect(html).to.include('/oauth/token').and.not.include('specsnip');
      expect(pages.filter(({ content }) => content.includes('/oauth/token'))).to.have.length(1);
    });

    it(`shows a site's directives as text for ${tabs}`, async function () {
      if (!compiler.isInstalled()) skipForMissing(this, tabs);
      const page = getMarkdown(api({ '/notes': { post: INCLUDING } }), 'shell', { tabs });
      expect(page).not.to.match(/<!--|8<|\{%/);
      const [html] = await compiler.compile([page]);
      expect(textsOf(html, 'pre').filter((code) => code.includes(DIRECTIVES))).to.have.length(2);
    });
  }
});

describe('the manual', () => {
  it('says what popular holds', () => {
    const manual = readFileSync(join(ROOT, 'docs/publishing.md'), 'utf8');
    const said = /^`popular` is (.*?)\. /m.exec(manual)[1].match(/\w+_\w+/g);
    expect(said).to.deep.equal(expandTargets('popular'));
  });
});

describe('file names', () => {
  it('keep their letters', () => {
    const pages = [...getMarkdownPages(SITE, 'shell')].map(({ path }) => path);
    expect(pages).to.deep.equal(['größe.md', '주문.md', 'łódź.md', 'index.md']);
    expect([...getSnippetFiles(SITE, 'shell')][0].path).to.equal('shell_curl/größe-lesen.sh');
  });

  it('differ on every file system, and fit it', () => {
    const tags = ['Größe', 'GRÖSSE', 'Gro\u0308ße', '注'.repeat(200), 'a\u202e/\u0301..\\b', '😀'];
    const names = [...getMarkdownPages(api({ '/a': { get: { tags } } }), 'shell')].map(
      ({ path }) => path,
    );
    expect(new Set(names.map((name) => name.normalize('NFD').toUpperCase())).size).to.equal(7);
    for (const name of names) {
      expect(name).to.match(/^\p{L}[\p{L}\d-]*\.md$/u);
      expect(Buffer.byteLength(name)).to.be.below(100);
    }
  });
});

describe('the real VitePress', function () {
  this.timeout(240_000);
  before(function () {
    if (!existsSync(MODULES)) skipForMissing(this, 'VitePress');
  });

  it('builds the pages, whatever their text links to or includes', async () => {
    const files = ['tag', 'operation'].flatMap((split) =>
      [...getMarkdownPages(SITE, 'shell', { tabs: 'vitepress', split, tokenSample: true })].map(
        ({ path, content }) => [`${split}/${path}`, content],
      ),
    );
    const cwd = scratchFolder({ ...Object.fromEntries(files), 'private.txt': 'KEPT PRIVATE' });
    symlinkSync(MODULES, join(cwd, 'node_modules'));
    const command = [process.execPath, join(MODULES, 'vitepress/bin/vitepress.js'), 'build'];
    const { exitCode, stderr } = await run(command, { cwd, timeout: 200_000 });
    expect(exitCode, stderr).to.equal(0);
    const built = (path: string) => readFileSync(join(cwd, '.vitepress/dist', path), 'utf8');
    const page = built('tag/größe.html');
    for (const link of [
      '/docs/models',
      'guide.html#start',
      '../faq',
      '../about',
      'http://localhost:4000',
    ]) {
      expect(page).to.include(`href="${link}"`);
    }
    for (const image of ['./flow.png', '/logo.svg', 'img/chart.png']) {
      expect(page).to.match(new RegExp(`<img src="${image}"`, 'i'));
    }
    expect(page).to.include('@include: ../private.txt').and.not.include('KEPT PRIVATE');
    expect(page).to.include('Pass http://localhost:3000 or').and.include('{{ braces }}');
    expect(built('tag/index.html')).to.include('href="./주문.html"').and.include('/oauth/token');
  });

  it('finds nothing to check or to import in any description', async () => {
    const renderer = await vitepressRenderer();
    const unit = fc.constantFrom(
      ...[
        '[',
        '![',
        ']',
        '](x)',
        '](/a "t")',
        '](https://e.com)',
        '[r]',
        '[]',
        '(',
        ')',
        '\n[r]: ./r\n',
      ],
      ...[
        'http://localhost:1',
        '<http://localhost:2>',
        '`',
        '\\',
        '*',
        '|',
        '!',
        ' ',
        'a',
        '\n',
        '\n\n',
        '\n- ',
        '\n> ',
        '\n# ',
      ],
    );
    const property = fc.property(fc.string({ unit, maxLength: 10 }), (text) => {
      const doc = api({ '/a': { get: { summary: text, description: text } } });
      const found = { links: [] };
      const html = renderer.render(getMarkdown(doc, 'shell', { tabs: 'vitepress' }), found);
      expect(found.links).to.deep.equal([]);
      expect(html).not.to.match(/<img src="(?!https:)/);
    });
    fc.assert(property, { seed: 15, numRuns: Number(process.env.RUNS ?? 1000) });
  });
});
