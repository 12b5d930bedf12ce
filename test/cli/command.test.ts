import { expect } from 'chai';
import { FLAGS } from '../../src/cli/flags';
import { listTargets } from '../../src/clients/registry';
import { serve } from '../load/support';
import { api, parse } from '../outputs/support';
import { expectFailure, headings, PETSHOP, project } from './support';

describe('the command', () => {
  const { specsnip, output } = project({
    'other.json': api({ '/z': { get: {} }, '/a': { get: {} } }),
    'list.json': '[1]',
    'broken.yaml': 'openapi: 3.1.0\npaths:\n  /a: [\n',
    'ref.yaml':
      'openapi: 3.1.0\nservers: [{url: "https://a.example"}]\npaths:\n  /a:\n    get:\n      parameters:\n        - $ref: "#/nowhere"\n  /b:\n    get: {}\n',
  });

  it("prints curl for each operation, in the document's order", async () => {
    expect(await output('other.json')).to.equal(
      '# GET /z\ncurl https://api.example.com/z\n\n# GET /a\ncurl https://api.example.com/a\n',
    );
  });

  it('prints a lone snippet without a heading', async () => {
    expect(await output('other.json --path /a')).to.equal('curl https://api.example.com/a\n');
  });

  it('takes targets with commas and repeated, each once', async () => {
    const listing = await output('other.json --path /a -t shell,shell_wget --target=shell_curl');
    expect(headings(listing)).to.deep.equal(['GET /a | cURL', 'GET /a | Wget']);
  });

  it('expands popular and all', async () => {
    const idsOf = async (name: string) =>
      JSON.parse(await output(`other.json -f json -t ${name}`))[0].snippets.map(({ id }) => id);
    expect(await idsOf('all')).to.deep.equal(listTargets().map(({ id }) => id));
    expect(await idsOf('popular')).to.include.members(['shell_curl', 'python_requests']);
  });

  it('prints one JSON array for all inputs', async () => {
    const results = JSON.parse(await output('other.json api.yaml --format json'));
    expect(results).to.have.length(11);
    expect(results[0]).to.deep.include({ method: 'GET', path: '/z', resource: 'z', warnings: [] });
    expect(results[0].snippets[0]).to.include({ id: 'shell_curl', title: 'Shell + Curl' });
  });

  it('reads standard input and a URL as it does a file', async () => {
    const { origin } = await serve({ '/api': parse(PETSHOP) });
    const expected = await output('api.yaml');
    expect(await output('-', { input: PETSHOP })).to.equal(expected);
    expect(await output(`${origin}/api`)).to.equal(expected);
  });

  it('lists the targets', async () => {
    expect(await output('targets')).to.match(/^shell_curl \* +cURL/m);
    expect(JSON.parse(await output('targets -f json'))).to.deep.equal(listTargets());
  });

  it('prints its version', async () => {
    expect(await output('--version')).to.equal(`${require('../../package.json').version}\n`);
  });

  it('has a help of one screen, one for verify, and one with every flag', async () => {
    const [short, ofVerify, all] = await Promise.all(
      ['-h', 'verify --help', '--help all'].map((args) => output(args)),
    );
    expect(short.trimEnd().split('\n')).to.have.length.at.most(24);
    expect(ofVerify).to.include('--changes').and.not.include('--write');
    for (const { name } of FLAGS)
      expect(all).to.match(new RegExp(`--(\\[no-\\])?${name}(?![\\w-])`));
    expect(`${short}${ofVerify}${all}`).not.to.match(/.{81}/);
  });

  describe('exits with 2 on bad usage:', () => {
    const CASES = {
      '': 'Name a file to read',
      'api.yaml --formt json': 'Unknown option --formt. Did you mean --format',
      'api.yaml --format jsno': 'Did you mean json?',
      'api.yaml --target': '--target needs a value',
      'api.yaml --width wide': '--width must be a number',
      'api.yaml --strict=maybe': '--strict must be true or false',
      'api.yaml -t pyton': 'Invalid target: pyton. Did you mean python?',
      'api.yaml -t python -c request': 'Did you mean python_requests?',
      'api.yaml -t python,go -c requests': '--client goes with one bare language',
      'api.yaml -x {bad': '-x takes a JSON object',
      'api.yaml -x {"a":}': '-x:1:6: Invalid JSON',
      'api.yaml --values id': '--values takes key=value',
      'api.yaml --server 5': 'the last index is 1',
      'api.yaml --security tokn': 'Did you mean token?',
      'api.yaml --write -o copy.yaml': 'cannot go with --output',
      'api.yaml --write -f markdown': '--write goes with --format openapi',
      'api.yaml --check -f markdown': '--check needs --output',
      'api.yaml --split tag': 'needs --output with a folder',
      'api.yaml -f html -o a.zip': 'A ZIP holds snippet files',
      'api.yaml other.json -f overlay': 'takes one input',
      'api.yaml -f markdown -o api.yaml': 'would replace the input',
      'doctr api.yaml': 'Did you mean doctor?',
      'doctor api.yaml -o report.txt': 'takes no --output',
      'targets -f html': 'prints text or json',
      'ui api.yaml other.json': 'ui takes one file',
    };
    for (const [args, message] of Object.entries(CASES)) {
      it(args || 'no arguments', async () => {
        const outcome = await specsnip(args);
        expectFailure(outcome, 2, message);
        expect(outcome.stdout).to.equal('');
      });
    }
  });

  describe('exits with 1 on bad input:', () => {
    const CASES = {
      'absent.yaml': 'absent.yaml: There is no such file',
      '.': '.: It is a folder',
      '-': '<stdin>: Not an OpenAPI document',
      'list.json': 'list.json: Not an OpenAPI document',
      'broken.yaml': 'broken.yaml:4:1: Invalid YAML',
      'api.yaml --path /order': 'No path matches /order. Did you mean /orders?',
      'api.yaml --method gte': 'Did you mean GET',
      'api.yaml --tag pets': 'Did you mean Pets?',
      'api.yaml --operation-id getPets': 'Did you mean getPet?',
      'api.yaml --path /orders --method get': '/orders has POST.',
    };
    for (const [args, message] of Object.entries(CASES)) {
      it(args, async () => {
        const outcome = await specsnip(args);
        expectFailure(outcome, 1, message);
        expect(outcome.stdout).to.equal('');
      });
    }

    it('a broken $ref, with its place, and prints the rest', async () => {
      const outcome = await specsnip('ref.yaml');
      expectFailure(outcome, 1, 'ref.yaml:7:11: ');
      expect(outcome.stderr).to.include('#/nowhere');
      expect(headings(outcome.stdout)).to.deep.equal(['GET /a', 'GET /b']);
    });

    it('one bad file among good ones, whose JSON stays whole', async () => {
      const outcome = await specsnip('broken.yaml other.json absent.yaml -f json');
      expectFailure(outcome, 1, 'absent.yaml');
      expect(JSON.parse(outcome.stdout)).to.have.length(2);
    });
  });
});

describe('filters', () => {
  const { specsnip, output } = project({
    'a.json': api({
      '/pets': { get: { operationId: 'list', tags: ['Pets'] }, post: { tags: ['Pets', 'Admin'] } },
      '/pets/{id}/photo': { get: { deprecated: true, parameters: [{ name: 'id', in: 'path' }] } },
      '/orders': { put: { 'x-internal': true } },
    }),
    'b.json': api({ '/b': { get: {} } }),
  });
  const [LIST, CREATE, PHOTO, ORDER] = [
    'GET /pets',
    'POST /pets',
    'GET /pets/{id}/photo',
    'PUT /orders',
  ];
  const CASES = {
    '--path /*': [LIST, CREATE, ORDER],
    '--path /pets/**': [LIST, CREATE, PHOTO],
    '--path /orders,/pets/{id}/photo': [PHOTO, ORDER],
    '--method post --method PUT': [CREATE, ORDER],
    '--tag Pets --method get': [LIST],
    '--operation-id list': [LIST],
    '--deprecated': [PHOTO],
    '--exclude-path /pets/**': [ORDER],
    '--exclude-method get': [CREATE, ORDER],
    '--tag Pets --exclude-tag Admin': [LIST],
    '--exclude-operation-id list --exclude-deprecated': [CREATE, ORDER],
    'b.json --path /b': ['GET /b'],
  };
  for (const [flags, expected] of Object.entries(CASES)) {
    it(flags, async () => {
      const results = JSON.parse(await output(`a.json -f json ${flags}`));
      expect(results.map(({ method, path }) => `${method} ${path}`)).to.deep.equal(expected);
    });
  }

  it('warn of an exclusion that matches nothing', async () => {
    expectFailure(await specsnip('a.json --exclude-tag Admn'), 0, 'Did you mean Admin?');
  });
});
