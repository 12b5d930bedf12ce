import { Ajv } from 'ajv';
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generatedFiles } from '../../scripts/options-doc';
import { getHtmlPage, getSnippets, loadConfig, SpecsnipError } from '../../src';
import { parseArguments } from '../../src/cli/arguments';
import { FLAGS } from '../../src/cli/flags';
import { conform } from '../../src/options/check';
import { CONFIG_TYPE, OPTIONS, TOPICS } from '../../src/options/table';
import { DATA_ELEMENT, unpack } from '../../src/outputs/html-data';
import { api } from '../outputs/support';
import { scratchFolder } from '../support/scratch';

function problemsOf(config: unknown) {
  const problems = [];
  conform(config, CONFIG_TYPE, [], { onProblem: (_, message) => problems.push(message) });
  return problems;
}

describe('the table of options', () => {
  it('has given the schema and the reference as they are (npm run docs:options)', async () => {
    for (const [path, text] of await generatedFiles())
      expect(readFileSync(path, 'utf8')).to.equal(text);
  });

  it('has each name and each flag once, and defaults that fit their types', () => {
    expect(Object.values(TOPICS).flatMap(Object.keys)).to.have.length(OPTIONS.size);
    const spellings = FLAGS.flatMap(({ name, alias, short }) =>
      [name, alias ?? [], short ?? []].flat(),
    );
    expect([...new Set(spellings)]).to.deep.equal(spellings);
    for (const { field, path } of FLAGS.filter(({ field }) => field.default !== undefined)) {
      conform(field.default, field.type, path, { onProblem: (_, message) => expect.fail(message) });
    }
  });

  it('agrees with its JSON schema on each option and each kind of value', () => {
    const validate = new Ajv({ strict: false }).compile(require('../../config.schema.json'));
    const scalars = [true, false, null, 0, 2, 2.5, -1, 700, '', 'all', 'env', 'a b', '  '];
    const inner = [...scalars, {}, { env: 'A' }, { optional: 'all' }, { skip: true }];
    const keys = ['a', 'a b', 'path', 'timeout'];
    const values = [
      ...scalars,
      ...inner.map((item) => [item]),
      ...inner.flatMap((item) => keys.map((key) => ({ [key]: item }))),
    ];
    for (const name of OPTIONS.keys()) {
      for (const config of values.map((value) => ({ [name]: value }))) {
        expect(validate(config), JSON.stringify(config)).to.equal(problemsOf(config).length === 0);
      }
    }
  });

  it('reads a flag as its type says', () => {
    const words = `--seed 7 --example 7 --stream=auto --no-setup --missing path=Placeholder --timeout 0.5
      --server http://a/?b=c --tag a,b --tag c --lang go=golang --label go=Go --indent tab`;
    expect(parseArguments(words.split(/\s+/)).flags).to.deep.equal({
      seed: 7,
      example: '7',
      stream: 'auto',
      setup: false,
      missing: { path: 'placeholder' },
      verify: { timeout: 0.5 },
      server: 'http://a/?b=c',
      include: { tag: ['a', 'b', 'c'] },
      samples: { go: { lang: 'golang', label: 'Go' } },
      indent: '\t',
    });
  });

  it('says what the page carries', () => {
    const start = `<script type="application/json" id="${DATA_ELEMENT}">`;
    const options = { properties: 'all', width: 60, maskValues: ['secret'], mine: 1 } as const;
    const page = getHtmlPage(`${start}</script>`, api({ '/a': { get: {} } }), 'go', options);
    expect(unpack(page.slice(start.length, -'</script>'.length)).options).to.deep.equal({
      properties: 'all',
      width: 60,
      operations: {},
    });
  });
});

describe('loadConfig', () => {
  const folder = scratchFolder({
    'good.yaml':
      'input: a.yaml\ntargets: go, ruby\nwidth: "60"\nenvironment: env.json\nexclude: {path: /b}',
    'env.json': { host: 'a.example' },
    'bad.yaml': 'widht: 1\noptional: al',
  });

  it("gives options that the library's functions take as they are", async () => {
    const config = await loadConfig(join(folder, 'good.yaml'));
    expect(config).to.deep.include({
      input: [join(folder, 'a.yaml')],
      targets: ['go', 'ruby'],
      width: 60,
      environment: { host: 'a.example' },
    });
    const results = getSnippets(
      api({ '/a': { get: {} }, '/b': { get: {} } }),
      config.targets,
      config,
    );
    expect(
      results.map(({ path, snippets, warnings }) => [path, snippets.length, warnings]),
    ).to.deep.equal([['/a', 2, []]]);
  });

  it("finds a Hey API package from the config's folder, and prints it as it is written", async () => {
    const site = scratchFolder({
      'c.yaml': 'sdks: { ts: { preset: hey-api, package: ./sdk } }',
      'sdk/sdk.gen.ts': "export const fetchAll = (options) => client.get<A>({ url: '/a' });",
    });
    const config = await loadConfig(join(site, 'c.yaml'));
    const [{ snippets }] = getSnippets(api({ '/a': { get: {} } }), ['sdk_ts'], config);
    expect(snippets[0].content).to.match(/import { fetchAll } from .\.\/sdk.;/);
  });

  it('gives nothing where there is no file', async () => {
    expect(await loadConfig()).to.deep.equal({});
  });

  it('names each mistake with its line', async () => {
    const error = await loadConfig(join(folder, 'bad.yaml')).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(SpecsnipError).and.include({ code: 'invalid-option' });
    expect(error.message).to.match(
      /bad.yaml:1:1: .*Did you mean width.*\n.*bad.yaml:2:1: .*Did you mean all/,
    );
  });
});
