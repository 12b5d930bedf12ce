import { expect } from 'chai';
import { getHar, getHttpFile, loadInput } from '../../src';

async function converted(source: string | object) {
  const warnings: string[] = [];
  const options = { onWarning: ({ message }) => warnings.push(message) };
  const input = await loadInput(source);
  return { text: getHttpFile(input, options), warnings };
}

describe('what people and tools write around a request', () => {
  for (const rest of ['# why', 'HTTP/1.1 # why', '// why']) {
    it(`ends a request line before "${rest}"`, async () => {
      const { text } = await converted(`DELETE https://a.test/1 ${rest}\n`);
      expect(text).to.include('DELETE {{baseUrl}}/1\n');
    });
  }

  it("reads JetBrains' token from the environment, and keeps a random number in its range", async () => {
    const { text, warnings } = await converted(
      'GET https://a.test/{{$randomInt 1 5}}/{{$random.integer(70, 90)}}\nAuthorization: Bearer {{$auth.token("shop")}}\n',
    );
    expect(text).to.include('/1/70\n').and.include('$processEnv AUTH_TOKEN_SHOP');
    expect(warnings).to.have.length(3);
  });

  it('reads a path as Postman writes it on Windows', async () => {
    const body = { mode: 'file', file: { src: '/C:/in/a.png' } };
    const request = { method: 'PUT', url: 'https://a.test', body };
    const { text } = await converted({ info: {}, item: [{ request }] });
    expect(text).to.include('C:/in/a.png').and.not.include('/C:');
  });

  it('says why a collection is empty', async () => {
    const doc = { openapi: '3.1.0', 'x-internal': true, paths: { '/a': { get: {} } } };
    expect((await converted(doc)).warnings.join()).to.include('marked internal');
  });

  it('keeps a WebSocket in the HAR of a recording, masked', () => {
    const entry = (url: string) => ({ request: { method: 'GET', url, headers: [] }, response: {} });
    const socket = {
      ...entry('wss://a.test/'),
      _webSocketMessages: [{ data: '{"token":"a1b2c3"}' }],
    };
    const har = { log: { entries: [socket, null, entry('https://a.test/')] } };
    const { entries } = getHar(har, { maskCredentials: true }).log;
    expect(entries.map(({ request }) => request.url)).to.deep.equal([
      'wss://a.test/',
      'https://a.test/',
    ]);
    expect(entries[0]).to.have.deep.property('_webSocketMessages', [
      { data: '{"token":"YOUR_TOKEN"}' },
    ]);
  });
});
