// Real site generators build what `specsnip init` and `specsnip` make of a project.
import { expect } from 'chai';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { project } from '../cli/support';
import { run, skipForMissing, TOOLS } from '../support/toolchain';
import { textsOf } from './markdown-compilers';
import { api } from './support';

const example = { name: '{{ vue }} <b> {jsx} `tick`' };
const DOC = api({
  '/pets': {
    get: {
      operationId: 'listPets',
      tags: ['Pets'],
      description: 'See ![flow](./flow.png) and {braces}.',
    },
    post: {
      operationId: 'createPet',
      tags: ['Pets'],
      requestBody: { content: { 'application/json': { example } } },
    },
  },
});

const GUIDE = `---
title: Guide
---

1.  First step.

    <!-- specsnip createPet -->
    <!-- /specsnip -->

    Still the first.

2.  Second step.

<!-- specsnip listPets -->
<!-- /specsnip -->
<!-- specsnip { operation: listPets, targets: go } -->
<!-- /specsnip -->

The end.
`;

const SITES = {
  'MkDocs Material': {
    program: join(TOOLS, 'mkdocs/bin/mkdocs'),
    flags: ['--strict'],
    files: {
      'mkdocs.yml': `site_name: Pets
theme: material
validation: { links: { not_found: info } }
markdown_extensions: [pymdownx.superfences, pymdownx.tabbed: { alternate_style: true }]`,
      'docs/guide.md': GUIDE,
    },
    built: ['site/guide/index.html', 'site/api/pets/index.html'],
    group: 'class="tabbed-set',
  },
  VitePress: {
    program: join(TOOLS, 'vitepress/node_modules/.bin/vitepress'),
    files: { '.vitepress/config.mjs': 'export default {};', 'guide.md': GUIDE },
    built: ['.vitepress/dist/guide.html', '.vitepress/dist/api/pets.html'],
    group: 'class="vp-code-group',
  },
  Starlight: {
    program: join(TOOLS, 'starlight/node_modules/.bin/astro'),
    files: {
      'package.json': { type: 'module', dependencies: { '@astrojs/starlight': '*' } },
      'astro.config.mjs': `import starlight from '@astrojs/starlight';
export default {
  integrations: [starlight({ title: 'Pets', pagefind: false })],
};`,
      'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
      'src/content/docs/guide.mdx': GUIDE.replaceAll('<!--', '{/*').replaceAll('-->', '*/}'),
    },
    built: ['dist/guide/index.html', 'dist/api/pets/index.html'],
    group: '<starlight-tabs ',
  },
};

describe('a guide with embedded blocks, and the reference beside it', function () {
  this.timeout(300_000);
  const sites = [];
  after(() => sites.forEach((site) => rmSync(site, { recursive: true })));

  for (const [name, { program, flags = [], files, built, group }] of Object.entries(SITES)) {
    it(`are built by ${name}`, async function () {
      if (!existsSync(program)) skipForMissing(this, name);
      const { specsnip, output, cwd } = project({ ...files, 'openapi.json': DOC });
      await specsnip('init -t shell_curl,python_requests');
      await output('');
      // Astro cannot build with its packages behind a link, so the site goes beside them.
      const site = mkdtempSync(join(TOOLS, relative(TOOLS, program).split(sep)[0], 'site-'));
      sites.push(site);
      cpSync(cwd, site, { recursive: true });
      const env = { ASTRO_TELEMETRY_DISABLED: '1' };
      const outcome = await run([program, 'build', ...flags], { cwd: site, env, timeout: 280_000 });
      expect(outcome.exitCode, outcome.stdout + outcome.stderr).to.equal(0);

      const [guide, reference] = built.map((path) => readFileSync(join(site, path), 'utf8'));
      const firstStep = /First step.*Second step/s.exec(guide)[0];
      const groups = [firstStep, guide, reference].map((html) => html.split(group).length - 1);
      expect(groups).to.deep.equal([1, 3, 2]);
      // The list goes on after the block.
      expect(firstStep)
        .to.include('Still the first')
        .and.not.match(/<\/?ol/);
      expect(textsOf(firstStep, 'pre')).to.have.length(2);
      for (const code of textsOf(firstStep, 'pre')) expect(code).to.include(example.name);
      expect(textsOf(guide, 'body')[0])
        .to.include('The end.')
        .and.not.match(/specsnip|import (?:\{ )?Tabs/);
    });
  }
});
