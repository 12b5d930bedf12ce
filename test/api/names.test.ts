// Lists that are written by hand, held against what they list.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { BUILT_IN_LANGUAGES } from '../../src/clients/languages';
import { ROOT } from '../support/toolchain';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const quoted = (text: string) => [...text.matchAll(/'([^'\s]+)'/g)].map(([, word]) => word);

describe('the names that an editor completes', () => {
  it('are all the built-in targets', () => {
    const rows = [...read('src/clients/target-ids.ts').matchAll(/^ {2}(\w+):(.*?);/gms)];
    expect(rows.map(([, id, clients]) => [id, quoted(clients)])).to.deep.equal(
      Object.entries(BUILT_IN_LANGUAGES).map(([id, load]) => [
        id,
        load().clients.map((client) => client.id),
      ]),
    );
  });

  it('are all the codes of warnings, each of which is documented', () => {
    const known = quoted(read('src/base/warning-codes.ts'));
    const written = readdirSync(join(ROOT, 'src'), { recursive: true })
      .filter((file) => /^(?!web\b).*\.ts$/.test(file))
      .flatMap((file) => [...read(`src/${file}`).matchAll(/(?:\bcode: |\bwarn\()'(\w+-[\w-]+)'/g)])
      .map(([, code]) => code);
    expect(known).to.include.members([...new Set(written)]);
    const table = /^## Warnings.*?^## /ms.exec(read('docs/library.md'))[0];
    expect(known.filter((code) => !table.includes(`\`${code}\``))).to.deep.equal([]);
  });
});
