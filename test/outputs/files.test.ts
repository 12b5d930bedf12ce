import { expect } from 'chai';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { type FilesOptions, getSnippetFiles, getZip, getZipChunks } from '../../src/outputs';
import { scratchFolder } from '../support/scratch';
import { run, skipForMissing, versionOf } from '../support/toolchain';
import { startRecorder } from '../wire/recorder';
import { api, TWO } from './support';

function withIds(...ids: string[]) {
  return api(
    Object.fromEntries(ids.map((id, index) => [`/${index}`, { get: { operationId: id } }])),
  );
}

function pathsOf(input, targets: string | string[] = 'shell', options: FilesOptions = {}) {
  return [...getSnippetFiles(input, targets, options)].map(({ path }) => path);
}

function unzip(bytes: Uint8Array) {
  const files = Object.entries(unzipSync(bytes));
  return Object.fromEntries(files.map(([path, content]) => [path, strFromU8(content)]));
}

describe('snippet files', () => {
  it('are named after the operation, in a folder per client', () => {
    const doc = api({
      '/pets': { get: { operationId: 'listPets' }, put: { 'x-internal': true } },
      '/pets/{id}': { delete: {}, get: { operationId: 'pets/getHTTPStatus_v2' } },
      '/': { get: { operationId: '取得' }, post: { operationId: 'créer' } },
    });
    expect(pathsOf(doc)).to.deep.equal(
      ['list-pets', 'delete-pets-id', 'pets-get-http-status-v2', 'get-取得', 'post-créer'].map(
        (stem) => `shell_curl/${stem}.sh`,
      ),
    );
  });

  it('keep their names when operations are reordered or filtered', () => {
    const doc = withIds('getPet', 'GetPet');
    const both = ['shell_curl/get-pet-3617bc.sh', 'shell_curl/get-pet-3717bc.sh'];
    expect(pathsOf(doc)).to.deep.equal(both);
    const reversed = api(Object.fromEntries(Object.entries(doc.paths).reverse()));
    expect(pathsOf(reversed)).to.deep.equal(both.toReversed());
    expect(pathsOf(doc, 'shell', { filter: ({ path }) => path === '/1' })).to.deep.equal([both[1]]);
  });

  it('have safe and unique names, whatever the ids', () => {
    const pieces = [
      'con',
      'NUL',
      'a',
      'A',
      '1',
      '..',
      '/',
      '\\',
      ':',
      '-',
      '_test',
      ' ',
      'é',
      'x'.repeat(200),
    ];
    const ids = fc.array(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 3 }));
    const property = fc.property(ids, (each) => {
      const paths = pathsOf(withIds(...each));
      for (const path of paths)
        expect(path).to.match(/^shell_curl\/[a-zé][a-zé\d]*-[a-zé\d-]{1,90}\.sh$/);
      expect(new Set(paths).size).to.equal(each.length);
    });
    fc.assert(property, { seed: 5 });
  });

  it('come one per named example on request', () => {
    const examples = { Cat: { value: 'a' }, cat: { value: 'b' } };
    const doc = api({
      '/a': { put: { requestBody: { content: { 'text/plain': { examples } } } } },
    });
    expect(pathsOf(doc, 'shell', { allExamples: true })).to.deep.equal([
      'shell_curl/put-a--cat.sh',
      'shell_curl/put-a--cat-2.sh',
    ]);
  });

  const COMMANDS = {
    shell_curl: ['sh'],
    python_python3: ['python3'],
    node_fetch: [process.execPath],
    go_native: ['go', 'run'],
    java_nethttp: ['java'],
  };
  for (const [target, command] of Object.entries(COMMANDS)) {
    it(`run where they lie: ${target}`, async function () {
      const probe = { sh: ['curl', '--version'], go: ['go', 'version'] }[command[0]];
      if (!versionOf(probe ?? [command[0], '--version'])) skipForMissing(this, command[0]);
      const server = await startRecorder(() => ({ status: '200 OK', body: 'hello' }));
      const url = `http://127.0.0.1:${server.port}`;
      // As plain file names, these would be a Go test and modules of Python's own.
      const doc = withIds('run_test', 'http', 'token');
      const har = { log: { entries: [{ request: { method: 'PUT', url: `${url}/har` } }] } };
      const [fromDoc, fromHar] = [doc, har].map((input) => [
        ...getSnippetFiles(input, target, { server: url }),
      ]);
      const files = [...fromDoc, ...fromHar].map(({ path, content }) => [path, content]);
      const cwd = scratchFolder(Object.fromEntries(files));
      try {
        for (const { path } of [fromDoc[0], fromHar[0]]) {
          const { exitCode, stdout, stderr } = await run([...command, path], {
            cwd,
            timeout: 170_000,
          });
          expect([exitCode, stdout.trim()], stderr).to.deep.equal([0, 'hello']);
        }
      } finally {
        server.close();
      }
      const arrived = server.arrivals.map(({ method, target }) => `${method} ${target}`);
      expect(arrived).to.deep.equal(['GET /0', 'PUT /har']);
    }).timeout(180_000);
  }
});

describe('the ZIP', () => {
  const doc = withIds('listPets');

  it('holds the files and their metadata', () => {
    const { '_metadata.json': metadata, ...files } = unzip(getZip(doc, TWO));
    const expected = [...getSnippetFiles(doc, TWO)];
    expect(Object.entries(files)).to.deep.equal(
      expected.map(({ path, content }) => [path, content]),
    );
    const { targets, ...rest } = JSON.parse(metadata);
    expect(targets[0]).to.include({ id: 'shell_curl', label: 'cURL', folder: 'shell_curl' });
    expect(rest).to.deep.equal({
      generator: 'specsnip',
      title: 'Pets',
      version: '1',
      requests: [{ method: 'GET', path: '/0', operationId: 'listPets', files: Object.keys(files) }],
    });
  });

  it('has the same bytes in any time zone', () => {
    const { TZ } = process.env;
    const [east, west] = ['Pacific/Auckland', 'America/Los_Angeles'].map((zone) => {
      process.env.TZ = zone;
      return getZip(doc, TWO);
    });
    if (TZ === undefined) delete process.env.TZ;
    else process.env.TZ = TZ;
    expect(east).to.deep.equal(west);
  });

  it("passes the checks of Python's zipfile", async function () {
    if (!versionOf(['python3', '-V'])) skipForMissing(this, 'python3');
    const cwd = scratchFolder({ 'a.zip': getZip(doc, TWO) });
    const { stdout } = await run(['python3', '-m', 'zipfile', '--test', 'a.zip'], { cwd });
    expect(stdout.trim()).to.equal('Done testing');
  });

  it('is made on demand', () => {
    let done = 0;
    const [first] = getZipChunks(withIds('a', 'b', 'c'), TWO, { onProgress: () => done++ });
    expect([strFromU8(first.subarray(0, 2)), done]).to.deep.equal(['PK', 1]);
  });

  describe('of a HAR', () => {
    const pairs = (record: object) =>
      Object.entries(record).map(([name, value]) => ({ name, value }));
    const secretive = {
      pageref: 'page_1',
      request: {
        method: 'post',
        url: 'https://me:s3cret@api.example.com:8443/pets?api_key=s3cret&q=cats',
        queryString: pairs({ api_key: 's3cret', q: 'cats' }),
        headers: pairs({
          ':path': '/pets?api_key=s3cret',
          Authorization: 'Bearer s3cret',
          Cookie: 'a=s3cret; b=s3cret',
          Referer: 'https://example.com/?token=s3cret',
        }),
        cookies: pairs({ a: 's3cret' }),
      },
      response: {
        status: 302,
        redirectURL: '/done#access_token=s3cret',
        headers: pairs({ 'Set-Cookie': 'a=s3cret; Path=/\nb=s3cret', 'X-Csrf-Token': 's3cret' }),
        cookies: pairs({ a: 's3cret' }),
      },
    };
    const entries = [
      { request: { method: 'GET', url: 'http://[::1]/' } },
      secretive,
      { request: { method: 'GET', url: 'data:text/plain,a' } },
      null,
    ];
    const pages = [{ id: 'page_1', title: 'https://example.com/?token=s3cret' }, { id: 'page_2' }];
    const har = { log: { version: '1.2', pages, entries } };

    it('names files by index, method, status and host, and lists the entries that gave none', () => {
      const files = unzip(getZip(har, 'shell'));
      expect(files).to.have.keys(
        'shell_curl/001_GET_0_1.sh',
        'shell_curl/002_POST_302_api.example.com.sh',
        'requests.har',
        '_metadata.json',
        '_errors.json',
      );
      const errors = JSON.parse(files['_errors.json']);
      expect(errors.map(({ index, problems }) => [index, problems[0].code])).to.deep.equal([
        [3, 'skipped-entry'],
        [4, 'invalid-har'],
      ]);
    });

    it('includes only the chosen entries, which keep their numbers', () => {
      const files = unzip(getZip(har, 'shell', { entries: [1], maskCredentials: false }));
      expect(files).to.have.property('shell_curl/002_POST_302_api.example.com.sh');
      expect(JSON.parse(files['requests.har']).log).to.deep.include({
        pages: [pages[0]],
        entries: [secretive],
      });
      expect(() => getZip(har, 'shell', { entries: [4] })).to.throw('There is no entry 4');
    });

    for (const options of [{ maskCredentials: true }, { credentials: 'env' }] as const) {
      it(`holds no credential with ${JSON.stringify(options)}`, () => {
        const files = unzip(getZip(har, TWO, options));
        for (const [path, content] of Object.entries(files))
          expect(content, path).not.to.include('s3cret');
        expect(files['requests.har']).to.include('Bearer YOUR_TOKEN').and.include('&q=cats');
        expect(files['requests.har']).to.include('a=YOUR_A_COOKIE; Path=/');
      });
    }
  });
});
