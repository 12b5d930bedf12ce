import { expect } from 'chai';
import { createHash } from 'node:crypto';
import { deflateRawSync, gunzipSync, gzipSync, inflateSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { secondsAsked } from '../../src/verify/send/response';
import { sampleFile } from '../../src/verify/send/sample-files.node';
import { allPassed, api, BEARER, closeServersAfterEach, trial } from './support';

const ONE = api({ 'GET /a': {} });
const QUICK = { verify: { timeout: 0.3 } };
const FILE = { type: 'string', format: 'binary' };

describe('verify: sending', () => {
  closeServersAfterEach();

  it('gives up on a server that does not answer, and goes on', async () => {
    const { results } = await trial(
      api({ 'GET /a': {}, 'GET /b': {} }),
      ({ path }) => (path === '/b' ? [200] : undefined),
      { verify: { timeout: 1 } },
    );
    expect(results[0]).to.include({ outcome: 'failed', message: 'No response within 1 s.' });
    expect(results[1].outcome).to.equal('passed');
  });

  for (const [type, text, outcome] of [
    ['text/event-stream', ': hello\n\ndata: 1\n\n', 'passed'],
    ['application/x-ndjson', '{}\n', 'passed'],
    ['text/event-stream', ': only a comment\n\n', 'passed'],
    ['text/event-stream', 'no event', 'failed'],
    ['application/json', '{"never": ', 'failed'],
  ]) {
    it(`has ${outcome} for an open ${type} answer that starts with ${JSON.stringify(text)}`, async () => {
      const { results } = await trial(
        ONE,
        (_, response) => void response.writeHead(200, { 'Content-Type': type }).write(text),
        outcome === 'failed' ? QUICK : {},
      );
      expect(results[0].outcome).to.equal(outcome);
    });
  }

  it('stops reading at the size limit, counted after unpacking', async () => {
    const bomb = gzipSync(Buffer.alloc(5e6, 'a'));
    const { har, summary } = await trial(
      ONE,
      (_, response) => void response.writeHead(200, { 'Content-Encoding': 'gzip' }).write(bomb),
      { har: true, verify: { maxAnswerSize: 1000 } },
    );
    expect(har.log.entries[0].response.content.text).to.equal('a'.repeat(1000));
    expect(summary).to.deep.equal(allPassed(1));
  });

  it('waits after a 429 for as long as it is told, but not for ever', async () => {
    const times: number[] = [];
    const once = await trial(ONE, () =>
      times.push(Date.now()) === 1 ? [429, '', { 'Retry-After': '1' }] : [200],
    );
    expect(once.summary).to.deep.equal(allPassed(1));
    expect(times[1] - times[0]).to.be.at.least(990);
    const always = await trial(ONE, () => [429, '', { 'Retry-After': '0' }]);
    expect([always.calls.length, always.results[0].status]).to.deep.equal([4, 429]);
    const long = await trial(ONE, () => [429, '', { 'Retry-After': '3600' }]);
    expect(long.results[0].message).to.equal('The server asks for a wait of 3600 s.');
  });

  it('waits after a 503, and after any refusal that says for how long', async () => {
    const doc = api({ 'GET /a': {}, 'GET /b': {}, 'POST /c': {}, 'POST /d': {} });
    const now = { 'Retry-After': '0, 0' };
    const refusals = { '/a': [503], '/b': [403, '', now], '/c': [503, '', now], '/d': [503] };
    const seen = new Set();
    const { results } = await trial(doc, ({ path }) =>
      path !== '/d' && seen.has(path) ? [200] : (seen.add(path), refusals[path]),
    );
    expect(results.map(({ status }) => status)).to.deep.equal([200, 200, 200, 503]);
  });

  it('reads each form of a date in Retry-After as GMT', () => {
    const date = 'Sun, 06 Nov 1994 08:49:37 GMT';
    for (const asked of [
      'Sun, 06 Nov 1994 08:49:39 GMT',
      'Sunday, 06-Nov-94 08:49:39 GMT',
      'Sun Nov  6 08:49:39 1994',
    ]) {
      expect(
        secondsAsked({ headers: { date, 'retry-after': asked }, body: new Uint8Array() }),
      ).to.equal(2);
    }
  });

  for (const [name, headers, bytes] of [
    ['an empty gzip body', { 'Content-Encoding': 'gzip' }, Buffer.alloc(0)],
    ['deflate without its header', { 'Content-Encoding': 'deflate' }, deflateRawSync('{}')],
    ['headers over 16 KB', { 'Content-Security-Policy': 'x'.repeat(17_000) }, Buffer.from('{}')],
  ] as const) {
    it(`accepts ${name}`, async () => {
      const { summary, har } = await trial(
        ONE,
        (_, response) => void response.writeHead(200, headers).end(bytes),
        { har: true },
      );
      expect(summary).to.deep.equal(allPassed(1));
      expect(har.log.entries[0].response.content.text).to.equal(bytes.length ? '{}' : '');
    });
  }

  it('sends a create once, though the connection breaks', async () => {
    const { lines, results } = await trial(
      api({ 'POST /a': {} }),
      (_, response) => void response.destroy(),
    );
    expect([lines(), results[0].outcome]).to.deep.equal([['POST /a'], 'failed']);
  });

  it('answers the first of several Digest challenges', async () => {
    const md5 = (text) => createHash('md5').update(text).digest('hex');
    const doc = api(
      { 'GET /a': {} },
      { ...BEARER, components: { securitySchemes: { token: { type: 'http', scheme: 'digest' } } } },
    );
    const { summary } = await trial(
      doc,
      ({ headers: { authorization = '' } }) => {
        const cnonce = /cnonce="(\w+)"/.exec(authorization)?.[1];
        const right = md5(
          `${md5('ada:shop:secret')}:n1:00000001:${cnonce}:auth:${md5('GET:/v1/a')}`,
        );
        return authorization.includes(right)
          ? [200]
          : [
              401,
              '',
              {
                'WWW-Authenticate': [
                  'Basic realm="b"',
                  'Digest realm="shop", nonce="n1", qop="auth"',
                  'Digest realm="shop", nonce="n2", algorithm=SHA-256',
                ],
              },
            ];
      },
      { env: { API_USERNAME: 'ada', API_PASSWORD: 'secret' } },
    );
    expect(summary).to.deep.equal(allPassed(1));
  });

  it("uploads the user's file, makes a missing one, and reads none that only the document names outside", async () => {
    const properties = {
      photo: FILE,
      notes: { ...FILE, example: '@LICENSE' },
      host: { ...FILE, example: `@${process.execPath}` },
    };
    const schema = { type: 'object', required: Object.keys(properties), properties };
    const { call } = await trial(
      api({ 'POST /a': { requestBody: { content: { 'multipart/form-data': { schema } } } } }),
      () => [201],
    );
    const { bytes, headers } = call('POST');
    const form = await new Response(bytes, { headers: headers as object }).formData();
    const text = (name) => (form.get(name) as File).text();
    expect(await text('photo')).to.include('PNG\r\n');
    expect(await text('notes')).to.include('MIT');
    expect(await text('host')).to.equal('A sample file.\n');
  });

  it('makes files that their readers can open', () => {
    const png = Buffer.from(sampleFile('a', 'image/png'));
    expect(inflateSync(png.subarray(41, -16))).to.have.length(64 * 193);
    expect(unzipSync(sampleFile('a.zip'))).to.have.keys('sample.txt');
    expect(gunzipSync(sampleFile('a.tar.gz')).toString('latin1', 257, 262)).to.equal('ustar');
    const pdf = `${Buffer.from(sampleFile('a.PDF'))}`;
    expect(pdf.slice(Number(/startxref\n(\d+)/.exec(pdf)[1]))).to.match(/^xref/);
  });
});
