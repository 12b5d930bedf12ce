import { expect } from 'chai';
import { renderRequest } from '../../src/api/render-request';
import { allTargets, listTargets } from '../../src/clients/registry';
import { renderPrepared } from '../../src/clients/render';
import { prepare } from '../../src/request/prepare';
import { pairs, request } from '../wire/case';

const CLIENTS = {
  shell: 'curl httpie wget',
  node: 'native fetch axios undici request unirest',
  javascript: 'xhr fetch axios jquery',
  python: 'python3 requests httpx aiohttp',
  go: 'native',
  java: 'unirest okhttp nethttp asynchttp',
  kotlin: 'okhttp',
  csharp: 'restsharp httpclient',
  php: 'curl guzzle http1 http2',
  ruby: 'native faraday',
  rust: 'reqwest',
  c: 'libcurl',
  powershell: 'webrequest restmethod',
  r: 'httr httr2',
  clojure: 'clj_http',
  crystal: 'native',
  ocaml: 'cohttp',
  swift: 'nsurlsession',
  objc: 'nsurlsession',
  dart: 'http',
  http: 'http1.1',
  typescript: 'fetch',
  cmd: 'curl',
};

const har = {
  method: 'POST',
  url: 'https://api.example.com/pets',
  headers: pairs(['X-Trace', 'abc']),
  postData: { mimeType: 'application/json', text: '{"name":"Rex","tags":["a","b"]}' },
};

describe('targets', () => {
  it('has every client, with the default first', () => {
    const expected = Object.entries(CLIENTS).flatMap(([language, clients]) =>
      clients.split(' ').map((client, index) => [`${language}_${client}`, index === 0]),
    );
    expect(listTargets().map(({ id, isDefault }) => [id, isDefault])).to.have.deep.members(
      expected,
    );
  });

  it('has a unique label for each', () => {
    expect(new Set(listTargets().map(({ label }) => label)).size).to.equal(listTargets().length);
  });

  for (const [id, title] of [
    ['python', 'Python + Python3'],
    ['clojure_clj_http', 'Clojure + Clj_http'],
    ['swift_urlsession', 'Swift + Urlsession'],
    ['http_http1.1', 'Http + Http1.1'],
    ['http_1.1', 'Http + 1.1'],
  ]) {
    it(`takes ${id}`, () => expect(renderRequest(har, id)).to.include({ id, title }));
  }

  it('names the nearest target to an unknown one', () => {
    expect(() => renderRequest(har, 'shell_crul')).to.throw(
      /^Invalid target: shell_crul.*shell_curl/,
    );
    expect(() => renderRequest(har, '__proto__')).to.throw(/^Invalid target: __proto__/);
  });
});

describe('options of every client', () => {
  for (const target of allTargets().filter(({ language }) => language.commentPrefix)) {
    const render = (options) => renderRequest(har, target.id, options).content;

    it(`${target.id} takes setup, teardown, width and oneline`, () => {
      const custom = render({ setup: 'BEFORE', teardown: 'AFTER' });
      expect(custom).to.match(/^(?:<\?php\s+|package main\s+)?BEFORE\n[^]*\nAFTER$/);
      const lineCount = (options) => render(options).split('\n').length;
      expect(lineCount({ width: 10 })).to.be.at.least(lineCount({ width: 0 }));
      expect(lineCount({ oneline: true })).to.be.below(lineCount({ width: 10 }));
    });

    it(`${target.id} says what it cannot send, in a comment and a warning`, () => {
      const login = { scheme: 'digest', username: 'u', password: 'p' };
      const prepared = prepare(request('GET', '/a/../b', { auth: login }));
      const { content, warnings } = renderPrepared(prepared, target);
      for (const { code, message } of warnings) {
        expect(code).to.equal('unsupported');
        expect(content).to.include(
          `${target.language.commentPrefix} ${message.replace(/^\S+ /, '')}`,
        );
      }
      expect(warnings.some(({ message }) => message.includes('Digest'))).to.equal(
        !target.client.features?.includes('digest'),
      );
    });
  }

  it('refuses a layout that no snippet could follow', () => {
    for (const options of [{ width: -1 }, { indent: 'x' }, { quote: '`' }]) {
      expect(() => renderRequest(har, 'python', options)).to.throw(`"${Object.keys(options)}"`);
    }
  });
});
