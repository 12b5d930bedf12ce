import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT, run } from '../support/toolchain';

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
];

const prose = (file) => readFileSync(file, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

describe('the docs', () => {
  for (const page of PAGES) {
    it(`${page} has no broken link`, () => {
      const links = prose(join(ROOT, page)).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g);
      const broken = [...links].filter(([, path, anchor]) => {
        const file = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
        if (!existsSync(file)) return true;
        return (
          anchor &&
          !prose(file)
            .match(/(?<=^#+ ).*/gm)
            .map(anchorOf)
            .includes(anchor)
        );
      });
      expect(broken.map(([link]) => link)).to.deep.equal([]);
    });
  }

  it("the README's command prints the README's snippet", async () => {
    const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
    const args = /npx specsnip (.*?) +#/.exec(readme)[1].split(' ');
    const { stdout } = await run([process.execPath, 'dist/cli.js', ...args]);
    expect(stdout).to.include(/```python\n([^]*?)```/.exec(readme)[1]);
  });
});
