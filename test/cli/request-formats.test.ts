import { expect } from 'chai';
import { har as validateHar } from 'har-validator';
import { expectFailure, headings, project } from './support';

const SECRET = 'sk_live_9f8e7d6c5b4a39281706';
const SCRIPT = `# Add a pet
curl https://a.test/pets -H 'Authorization: Bearer ${SECRET}' --json '{"name":"Rex"}'
curl "$BASE/pets/<id>?key=$KEY" -u "$USER_NAME:$PASSWORD"
`;
const COLLECTION = {
  info: { name: 'Shop' },
  auth: { type: 'apikey', apikey: { key: 'X-Shop', value: SECRET } },
  event: [{ script: { exec: 'x()' } }],
  item: [
    { name: 'Pets', item: [{ name: 'List', request: '{{host}}/pets' }] },
    { request: '{{host}}/b' },
  ],
};
const FILES = {
  'calls.txt': SCRIPT,
  'shop.json': COLLECTION,
  'a.http': `@key = ${SECRET}\n\nGET https://a.test/pets?api_key={{key}}\n`,
  'env.json': { name: 'Test', values: [{ key: 'host', value: 'https://env.test' }] },
  'lone.json': { method: 'POST', url: 'https://a.test/a', queryString: [{ name: 'n', value: 1 }] },
};

describe('files of requests in the command', () => {
  const { specsnip, output, read, list } = project(FILES);

  it('reads a file and standard input, and names the line of a warning', async () => {
    expect(headings(await output('calls.txt -q'))).to.have.length(2);
    const { stdout, stderr } = await specsnip('- -t python_requests', {
      input: '\ncurl https://a.test -Wk',
    });
    expect(stdout).to.include('requests.get("https://a.test")');
    expect(stderr).to.include('<stdin>:2:1: The flag -W is not understood');
  });

  it('warns of an option that changes only the samples of a document', async () => {
    const { stdout, stderr } = await specsnip('lone.json --server https://b.test --paginate');
    expect(stdout).to.include('https://a.test/a');
    expect(stderr.match(/"\w+" is for OpenAPI documents/g)).to.deep.equal([
      '"server" is for OpenAPI documents',
      '"paginate" is for OpenAPI documents',
    ]);
  });

  it('takes an environment from a flag or the config, and filters by folder', async () => {
    const { stdout, stderr } = await specsnip(
      'shop.json --environment env.json --tag Pets -o - -f http',
    );
    expect(stdout).to.include('@baseUrl = https://env.test').and.not.include('}}/b');
    expect(stderr.match(/script is not run/g)).to.have.length(1);
    const sets = { dev: { host: 'https://dev.test' }, live: {} };
    const configured = project({
      ...FILES,
      'c/sets.json': sets,
      'c/c.yaml': 'environment: sets.json#dev',
    });
    expect((await configured.specsnip('shop.json --config c/c.yaml')).stdout).to.include(
      'dev.test/pets',
    );
    expectFailure(
      await configured.specsnip('shop.json --environment c/sets.json'),
      2,
      'Choose one of dev, live',
    );
  });

  it('gives files, a ZIP and a page', async () => {
    for (const path of ['out/', 'out.zip', 'out.html']) await output(`calls.txt -q -o ${path}`);
    expect(list('out')).to.deep.equal([
      'shell_curl/001_add-a-pet.sh',
      'shell_curl/002_get-pets-id.sh',
    ]);
    expect(read('out.html')).to.include('a.test/pets').and.not.include(SECRET);
  });

  for (const input of ['calls.txt', 'shop.json', 'a.http']) {
    it(`masks ${input} in every format, unless it is told not to`, async () => {
      expect(await output(`${input} -q -f postman --no-mask-credentials`)).to.include(SECRET);
      for (const format of ['text', 'json', 'har', 'postman', 'http']) {
        const masked = await output(`${input} -q -f ${format}`);
        expect(masked, format).to.include('YOUR_').and.not.include(SECRET);
      }
    });
  }

  it('writes valid HAR 1.2, which keeps the variables', async () => {
    for (const input of ['api.yaml', 'shop.json', 'a.http', 'lone.json', 'calls.txt']) {
      await output(`${input} -q -o x.har --no-mask-credentials`);
      await validateHar(JSON.parse(read('x.har')));
    }
    const contents = async (args) => (await output(args)).replace(/^# .*\n/gm, '');
    for (const flag of ['-q', '--no-mask-credentials']) {
      expect(await contents(`x.har ${flag}`)).to.equal(await contents(`calls.txt ${flag}`));
    }
  });

  it("lets the output's name imply the format, unless targets are named", async () => {
    const written = async (path, rest = '') => (
      await output(`api.yaml -q -o ${path} ${rest}`),
      read(path)
    );
    expect(await written('x.http')).to.match(/^@baseUrl = https:\/\/eu.petshop.example.com\/v1\n/);
    expect(await written('x.http', '-t http')).to.include('Host: eu.petshop.example.com');
    expect(await written('y.har', '-t shell')).to.include('curl ');
    const { variable, item, auth } = JSON.parse(await written('x.postman_collection.json'));
    expect(variable[0]).to.include({ key: 'baseUrl', value: 'https://eu.petshop.example.com/v1' });
    expect(auth.bearer[0].value).to.equal('{{token}}');
    expect(item[0].item[2].request.url.raw).to.equal('{{baseUrl}}/pets/:petId');
    await output('api.yaml -o x.postman_collection.json --check');
    await output('api.yaml a.http -q -f postman -o many/');
    expect(list('many')).to.deep.equal([
      'a.postman_collection.json',
      'api.postman_collection.json',
    ]);
  });

  it('publishes no internal operation', async () => {
    const paths = { '/open': { get: {} }, '/hidden': { get: { 'x-internal': true } } };
    const own = project({
      'b.json': { openapi: '3.0.0', servers: [{ url: 'https://a.test' }], paths },
    });
    for (const format of ['har', 'postman', 'http']) {
      expect(await own.output(`b.json -f ${format}`))
        .to.include('open')
        .and.not.include('hidden');
    }
  });

  const REFUSED = {
    '{"_type": "export", "resources": []}': 'an Insomnia file. In Insomnia, choose Export',
    'type: collection.insomnia.rest/5.0\ncollection: []': 'an Insomnia file',
    'meta {\n  name: A\n}\n\nget {\n  url: https://a.test\n}': 'export it as a Postman collection',
    '{"name": "A", "items": [{"type": "http"}]}': 'a Bruno file',
    '{"order": [], "requests": [{"url": "a"}]}': 'export it as version 2.1',
    '{"name": "A", "values": []}': '--environment',
    'openapi: 3.0.0\ninfo:\n  description: |\n    curl https://a.test\n paths: [': '<stdin>:5',
  };

  it('says how to export the files of other tools, and takes no document for a command', async () => {
    for (const [input, message] of Object.entries(REFUSED)) {
      expectFailure(await specsnip('-', { input }), 1, message);
    }
  });
});
