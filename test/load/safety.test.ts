import { expect } from 'chai';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { getEndpointRequests } from '../../src/api';
import { parseText } from '../../src/openapi/load';
import { expectFailure, filesIn, project } from '../cli/support';
import { api } from '../outputs/support';
import { load, serve, withSchema } from './support';

const SERVERS = { servers: [{ url: 'https://api.example.com' }] };

describe('an untrusted document', () => {
  it('reads a file outside its folder only with the flag that the error names', async () => {
    const { specsnip, output } = project({
      'specs/a.json': withSchema({ $ref: '../private.json' }, SERVERS),
      'private.json': { example: 's3cret' },
    });
    const refused = await specsnip('specs/a.json');
    expectFailure(refused, 1, '--allow-outside-refs');
    expect(refused.stdout).not.to.include('s3cret');
    expect(await output('specs/a.json --allow-outside-refs')).to.include('s3cret');
  });

  it('reaches a server only with the flag that the error names', async () => {
    const { origin, requests } = await serve({ '/pet': { example: 'Rex' } });
    const { specsnip, output } = project({
      'a.json': withSchema({ $ref: `${origin}/pet` }, SERVERS),
    });
    for (const command of ['a.json', 'doctor a.json', 'a.json --allow-outside-refs']) {
      expectFailure(await specsnip(command), 1, '--allow-remote-refs');
    }
    expect(requests).to.deep.equal([]);
    expect(await output('a.json --allow-remote-refs')).to.include('Rex');
  });

  it('loads no code', async () => {
    const specs = ['values', 'names', 'faker'].map((key) => ({ [key]: './code.js::make' }));
    const parameters = specs.map((spec, index) => {
      return { name: `p${index}`, in: 'query', required: true, 'x-snippet-value': spec };
    });
    const { specsnip, cwd } = project({
      'code.js': "require('fs').writeFileSync('ran', ''); exports.make = () => 1;",
      'spec.json': api({ '/a': { get: { parameters } } }),
      'ref.json': withSchema({ $ref: 'code.js' }, SERVERS),
      'tag.yaml': 'openapi: 3.1.0\na: !!js/function "function () {}"',
    });
    expect((await specsnip('spec.json ref.json')).stdout).to.include('spec.json | GET /a');
    expectFailure(await specsnip('tag.yaml'), 1, 'tag.yaml:2:4: Invalid YAML');
    expect(existsSync(join(cwd, 'ran'))).to.equal(false);
  });

  it('has __proto__ as a key like any other', async () => {
    const example = '{"__proto__": {"polluted": 1.0}}';
    const json = JSON.stringify(withSchema({ example: 0 })).replace(':0', `:${example}`);
    const merged = `# YAML\n${json.replace(example, `{<<: ${example}}`)}`;
    for (const text of [json, `# YAML\n${json}`, merged]) {
      const [request] = getEndpointRequests((await load(text)).doc, '/a', 'post');
      expect(request.postData.text.replace(/\s/g, '')).to.equal('{"__proto__":{"polluted":1.0}}');
    }
    expect(Object.getPrototypeOf(parseText('__proto__: {a: 1}', 'a'))).to.equal(Object.prototype);
    expect({}).not.to.have.property('polluted');
  });

  it('cannot add a header with a line break, and nor can a HAR or a flag', async () => {
    const value = 'a\r\nX-Added: 1';
    const parameters = [{ name: 'X-A', in: 'header', required: true, example: value }];
    const { specsnip } = project({
      'a.json': api({ '/a': { get: { parameters } } }),
      'a.har': { method: 'GET', url: 'https://a.example', headers: [{ name: 'X-A', value }] },
    });
    for (const args of [['a.json'], ['a.har'], ['a.json', '-H', `X-A: ${value}`]]) {
      const { stdout } = await specsnip([...args, '-t', 'http']);
      expect(stdout)
        .to.match(/^X-A: a/m)
        .and.not.match(/^X-Added/m);
    }
  });

  it('cannot choose a path outside the output folder', async () => {
    const get = { operationId: '../../up', tags: ['../../up'] };
    const { output, cwd } = project({ 'a.json': api({ '/../..': { get } }) });
    await output('a.json -o one/two/files');
    await output('a.json -o one/two/pages --split tag');
    expect(filesIn(cwd).filter((path) => !/^a(pi)?\./.test(path))).to.deep.equal([
      'one/two/files/shell_curl/get-up.sh',
      'one/two/pages/index.md',
      'one/two/pages/up.md',
    ]);
  });
});
