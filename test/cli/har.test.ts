import { expect } from 'chai';
import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectFailure, headings, project } from './support';

const request = {
  method: 'POST',
  url: 'https://api.example.com/pets?a=1',
  headers: [{ name: 'Authorization', value: 'Bearer s3cret' }],
  postData: { mimeType: 'text/plain', text: 'hello' },
};
const entries = [
  { request, response: { status: 201 } },
  { request: { method: 'GET', url: 'https://cdn.example.com/logo' }, response: { status: 200 } },
];
const logOf = (...all: unknown[]) => ({ log: { entries: all } });

describe('HAR input', () => {
  const { specsnip, output, read, list, cwd } = project({
    'one.json': request,
    'two.json': entries[1].request,
    'log.har': logOf(...entries),
    'skipped.har': logOf({ request: { method: 'GET', url: 'data:,a' } }, ...entries),
    'invalid.har': logOf({ request: { method: 'GET' } }, ...entries),
  });

  it('takes -t, -c and -x as httpsnippet does', async () => {
    expect(await output('one.json -t python -c requests')).to.match(/^import requests\n/);
    expect(await output('one.json -t shell -x {"short":true,"indent":false}')).to.match(
      /^curl \S+ -X POST -H .*\n$/,
    );
    expectFailure(await specsnip('one.json -x {"shrt":true}'), 0, 'ignores the option "shrt"');
  });

  it("names a request's file as httpsnippet does", async () => {
    await output('one.json two.json -t node -c axios -o lone');
    expect(list('lone')).to.deep.equal(['one.js', 'two.js']);
    expect(read('lone/one.js')).to.equal(await output('one.json -t node_axios'));
  });

  it('gives targets with the same extension a folder each', async () => {
    await output('one.json -t shell_curl,shell_wget -o both');
    expect(list('both')).to.deep.equal(['shell_curl/one.sh', 'shell_wget/one.sh']);
  });

  it('adds nothing to the body of a raw message', async () => {
    await output('one.json -t http -o raw');
    expect(read('raw/one.http')).to.match(/\n\r?\nhello$/);
  });

  it('gives a file for each entry of a log', async () => {
    await output('log.har -q -o files');
    expect(list('files')).to.deep.equal([
      'shell_curl/001_POST_201_api.example.com.sh',
      'shell_curl/002_GET_200_cdn.example.com.sh',
    ]);
  });

  it('zips the chosen entries, with their HAR', async () => {
    await output('log.har --method get -o some.zip');
    const files = unzipSync(readFileSync(join(cwd, 'some.zip')));
    const name = 'shell_curl/002_GET_200_cdn.example.com.sh';
    expect(files).to.have.keys(name, 'requests.har', '_metadata.json');
    const { log } = JSON.parse(Buffer.from(files['requests.har']).toString());
    expect(log.entries).to.deep.equal([entries[1]]);
  });

  it('masks unless it is told not to, and says so', async () => {
    expect(await output('log.har --no-mask-credentials')).to.include('s3cret');
    const { stdout, stderr, exitCode } = await specsnip('log.har --strict');
    expect(exitCode).to.equal(0);
    expect(stdout).to.include('YOUR_TOKEN').not.include('s3cret');
    expect(stderr).to.include('YOUR_TOKEN').and.include('--no-mask-credentials');
    expect(await output('one.json')).to.include('s3cret');
    expect(await output('one.json -f har -q')).not.to.include('s3cret');
    expect(await output('log.har -f html -q'))
      .to.include('cdn.example.com')
      .not.include('s3cret');
  });

  it('reports what it masked, takes names, and leaves bodies out', async () => {
    const flags = '--mask-names a --keep-names authorization --omit-bodies --strict -f json';
    const { exitCode, stdout, stderr } = await specsnip(`log.har ${flags}`);
    expect(exitCode).to.equal(0);
    expect(stdout).to.include('a=YOUR_A').and.include('s3cret').and.not.include('hello');
    expect(stderr).to.match(/^log.har: Masked: YOUR_A\. Masking is a best effort.*\n$/);
  });

  for (const [file, exitCode, place] of [
    ['skipped.har', 0, '7:11'],
    ['invalid.har', 1, '5:9'],
  ] as const) {
    it(`prints the other entries of ${file}, and exits with ${exitCode}`, async () => {
      const outcome = await specsnip(file);
      expectFailure(outcome, exitCode, `${file}:${place}: `);
      expect(headings(outcome.stdout)).to.have.length(2);
    });
  }

  it('is refused by the formats that need a document', async () => {
    expectFailure(
      await specsnip('log.har -f markdown'),
      1,
      'Not an OpenAPI document: it is a HAR log',
    );
  });
});
