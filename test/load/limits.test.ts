import { expect } from 'chai';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_BYTES, MAX_DEPTH, MAX_FILES, MAX_YAML_LENGTH } from '../../src/source/limits';
import { expectFailure, project, succeeded } from '../cli/support';
import { withSchema } from './support';

const SERVERS = { servers: [{ url: 'https://api.example.com' }] };
const HEAD = 'openapi: 3.1.0\nservers: [{url: "https://a.example"}]\npaths: {/a: {get: {}}}\n';
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

/** The command, with a small heap. `run` ends it after a minute. */
function capped(content: string | object, { size = 0, flags = '' } = {}) {
  const { specsnip, cwd } = project({ input: content });
  if (size) truncateSync(join(cwd, 'input'), size);
  return specsnip(`input ${flags}`, { node: ['--max-old-space-size=192'] });
}

describe('input past a limit is refused:', () => {
  const doubling = (spell: (alias: string) => string) =>
    `${HEAD}a0: &a0 {k: v}\n${times(60, (n) => `a${n + 1}: &a${n + 1} ${spell(`*a${n}`)}\n`).join('')}`;
  const references = times(MAX_FILES + 1, (n) => ({ $ref: `${n}.json` }));
  const CASES: Record<string, [content: string | object, message: string, size?: number]> = {
    'a huge file': ['{}', 'larger than the limit of 256 MB', MAX_BYTES + 1],
    'huge YAML': [HEAD.padEnd(5000), 'limit of 100 MB for YAML', MAX_YAML_LENGTH + 1],
    'deep JSON': [`{"a": ${nested(1e6)}}`, 'deeper than the limit of 500'],
    'JSON that never closes': ['['.repeat(1e6), 'deeper than the limit of 500'],
    'deep YAML in brackets': [`${HEAD}a: ${nested(1e6)}`, 'deeper than the limit of 500'],
    'deep YAML in blocks': [`${HEAD}a:\n${'- '.repeat(1e5)}1`, 'deeper than the limit of 500'],
    'depth through aliases': [
      `${HEAD}a0: &a0 1\n${times(600, (n) => `a${n + 1}: &a${n + 1} [*a${n}]\n`).join('')}`,
      'deeper than the limit of 500',
    ],
    'aliases that double': [doubling((alias) => `[${alias}, ${alias}]`), 'aliases expand past'],
    'merges that double': [
      doubling((alias) => `{<<: [${alias}, ${alias}]}`),
      'aliases expand past',
    ],
    'an alias inside its anchor': [`${HEAD}a: &a [*a]`, 'input:4:8: The alias *a is inside'],
    'too many files': [withSchema({ allOf: references }), 'more than the limit of 10000 files'],
  };
  for (const [name, [content, message, size]] of Object.entries(CASES)) {
    it(name, async () => {
      const outcome = await capped(content, { size });
      expectFailure(outcome, 1, message);
      expect(outcome.stdout).to.equal('');
    });
  }
});

describe('a snippet comes, in little memory, despite', () => {
  const next = (n: number) => ({ $ref: `#/components/schemas/${n + 1}` });
  const chain = (count: number, link: (reference: object) => object) => {
    const schemas = { ...times(count, (n) => link(next(n))), [count]: { type: 'string' } };
    return withSchema(next(-1), { ...SERVERS, components: { schemas } });
  };
  const body = (schema: object) => withSchema(schema, SERVERS);
  const CASES = {
    'nesting at the limit': `${HEAD}a: ${nested(MAX_DEPTH - 1)}`,
    'a huge minItems': body({
      type: 'array',
      minItems: 1e9,
      items: { type: 'array', minItems: 1e9 },
    }),
    'a huge minLength': body({ type: 'string', minLength: 1e12 }),
    'a huge minProperties': body({ type: 'object', minProperties: 1e9 }),
    'too few unique items': body({ minItems: 9, uniqueItems: true, items: { type: 'boolean' } }),
    'a pattern that explodes': body({ type: 'string', pattern: '^((a{999}){999}){999}$' }),
    'a pattern that backtracks': body({ type: 'string', minLength: 50, pattern: '^(?=(a+)+b)a+$' }),
    'required properties that double': chain(60, (a) => ({
      required: ['a', 'b'],
      properties: { a, b: a },
    })),
    'allOf that doubles': chain(60, (each) => ({ allOf: [each, each] })),
    'oneOf that doubles': chain(60, (each) => ({ oneOf: [each, each] })),
    'a long chain of allOf': chain(20_000, (each) => ({ allOf: [each] })),
  };
  for (const [name, content] of Object.entries(CASES)) {
    it(name, async () => {
      const { exitCode, stdout, stderr } = await capped(content);
      expect(exitCode, stderr).to.equal(0);
      // A long body comes through a pipe.
      expect(stdout).to.match(/^(?:.* \| )?curl /m);
      expect(stdout.length).to.be.below(4e6);
    });
  }
});

describe('Markdown is written', () => {
  it('for descriptions that would make a careless pattern take minutes', async () => {
    const runs = [' ', '>', '`a`,', '[a](', '\n ', '-'].map((unit) => `a${unit.repeat(3e5)}a`);
    const get = { description: runs.join('\n\n') };
    const doc = { openapi: '3.1.0', ...SERVERS, paths: { '/a': { get } } };
    expect(succeeded(await capped(doc, { flags: '-f markdown' }))).to.match(/curl \S+\n```\n$/);
  });
});
