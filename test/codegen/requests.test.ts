// What the generated code sends, seen by running it against a loopback server.
import { expect } from 'chai';
import { type CodegenOptions, generateHttpRequestCode } from '../../src/compat/codegen';
import { scratchFolder } from '../support/scratch';
import { run, skipForMissing, versionOf } from '../support/toolchain';
import { headerValues, startRecorder } from '../wire/recorder';

const parameters = [
  { name: 'note', value: "it's 1 & 2" },
  { name: 'size', value: 3 },
  { name: 'gift', value: true },
];
const PAIRS = [
  ['note', "it's 1 & 2"],
  ['size', '3'],
  ['gift', 'true'],
];

describe('the request of generateHttpRequestCode', () => {
  const cwd = scratchFolder({ 'sizes.csv': 'S,M,L' });
  before(function () {
    if (!versionOf(['curl', '--version'])) skipForMissing(this, 'curl');
  });

  async function sent(options: CodegenOptions, path = '/') {
    const recorder = await startRecorder(() => ({ status: '200 OK' }));
    const url = `http://127.0.0.1:${recorder.port}${path}`;
    const code = generateHttpRequestCode({ impl: 'curl', url, ...options });
    const { stderr } = await run(['sh', '-c', code], { cwd });
    recorder.close();
    expect(recorder.arrivals, `${code}\n${stderr}`).to.have.length(1);
    const [arrival] = recorder.arrivals;
    return {
      method: arrival.method,
      query: [...new URL(arrival.target, url).searchParams],
      header: (name: string) => headerValues(arrival, name).join(),
      body: arrival.body.toString(),
    };
  }

  it("puts the parameters of a GET in the query, after the URL's own", async () => {
    const { method, query, body } = await sent({ parameters }, '/?page=2');
    expect([method, query, body]).to.deep.equal(['GET', [['page', '2'], ...PAIRS], '']);
  });

  it('does the same for a DELETE that describes no body', async () => {
    const { method, query } = await sent({ method: 'delete', parameters });
    expect([method, query]).to.deep.equal(['DELETE', PAIRS]);
  });

  for (const method of ['POST', 'PUT', 'PATCH']) {
    it(`sends those of a ${method} as a form`, async () => {
      const request = await sent({ method, parameters, oneline: true });
      expect(request.method).to.equal(method);
      expect(request.header('content-type')).to.equal('application/x-www-form-urlencoded');
      expect([...new URLSearchParams(request.body)]).to.deep.equal(PAIRS);
    });
  }

  it('keeps their types in JSON', async () => {
    const headers = { 'content-type': 'application/json', 'X-Count': 2 };
    const { body, header } = await sent({ method: 'POST', parameters, headers, quoteChar: '"' });
    expect(JSON.parse(body)).to.deep.equal({ note: "it's 1 & 2", size: 3, gift: true });
    expect([header('content-type'), header('x-count')]).to.deep.equal(['application/json', '2']);
  });

  it('sends one nameless parameter as plain text', async () => {
    const headers = { 'Content-Type': 'text/plain' };
    const { body } = await sent({ method: 'POST', parameters: [{ value: 'a=b c' }], headers });
    expect(body).to.equal('a=b c');
  });

  it('sends files and parameters as multipart', async () => {
    const files = {
      plain: 'sizes.csv',
      typed: ['sizes.csv', 'text/csv', { Expires: '0' }] as const,
    };
    const { body, header } = await sent({ method: 'POST', parameters, files, wrap: 20 });
    const form = await new Response(body, {
      headers: { 'Content-Type': header('content-type') },
    }).formData();
    expect([...form].slice(0, 3)).to.deep.equal(PAIRS);
    expect(await (form.get('plain') as File).text()).to.equal('S,M,L');
    expect(form.get('typed')).to.include({ name: 'sizes.csv', type: 'text/csv' });
    expect(body).to.include('\r\nExpires: 0\r\n');
  });

  it('fakes a path for a file that is null', () => {
    const code = generateHttpRequestCode({ method: 'POST', files: { upload: null }, seed: 1 });
    expect(code).to.match(/'upload': [^]*open\('\/[^']+\.\w+', 'rb'\)/);
  });

  it('warns of files that a GET cannot carry', () => {
    const codes = [];
    generateHttpRequestCode({ files: { a: 'a.txt' }, onWarning: ({ code }) => codes.push(code) });
    expect(codes).to.deep.equal(['ignored-option']);
  });
});
