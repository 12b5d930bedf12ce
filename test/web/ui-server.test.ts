import { once } from 'node:events';
import { request, type RequestOptions } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { serveUi, type UiServer } from '../../src/cli/ui-server';

describe('serveUi', () => {
  let server: UiServer;
  before(async () => (server = await serveUi('<p>é</p>')));
  after(() => server.close());

  async function ask(options: RequestOptions = {}) {
    const [response] = await once(request(server.url, options).end(), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  it('serves the page, for no cache to keep', async () => {
    const answer = await ask({ path: '/?a=1' });
    expect(answer).to.include({ status: 200, body: '<p>é</p>' });
    expect(answer.headers).to.include({ 'cache-control': 'no-store', 'content-length': '9' });
  });

  it('answers only to the names of this machine', async () => {
    expect(await ask({ headers: { Host: 'localhost:8080' } })).to.include({ status: 200 });
    expect(await ask({ headers: { Host: 'localhost.example' } })).to.include({ status: 403 });
  });

  it('serves nothing else, and takes nothing in', async () => {
    expect(await ask({ path: '/package.json' })).to.include({ status: 404 });
    expect(await ask({ method: 'POST' })).to.include({ status: 405 });
  });

  it('says when its port is taken', async () => {
    const { port } = new URL(server.url);
    const error = await serveUi('', Number(port)).catch((thrown) => thrown);
    expect(error.message).to.equal(`Cannot serve on port ${port}: it is in use.`);
  });
});
