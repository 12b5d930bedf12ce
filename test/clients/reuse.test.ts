// What one snippet takes over from another must never show.
import { expect } from 'chai';
import { childSeed } from '../../src/base/random';
import { allTargets, resolveTarget } from '../../src/clients/registry';
import { plainRenderer, Stencils } from '../../src/clients/stencils';
import { apiKey, bearer, request, secret } from '../wire/case';

const ORIGIN = 'https://shop.example.com';
const at = (path, rest = {}) => ({ ...request('GET', '/'), baseUrl: ORIGIN + path, ...rest });

/** Two paths of each length, in a fixed disorder. */
const PATHS = Array.from({ length: 110 }, (_, index) => index + 1)
  .flatMap((length) =>
    ['a', 'Z'].map((letter) => `/${`${letter}9.x-y_z/`.repeat(20).slice(0, length - 1)}q`),
  )
  .sort((a, b) => childSeed(1, a) - childSeed(1, b));

const SHAPES = {
  'a plain GET': {},
  'a DELETE with a token': { method: 'DELETE', headers: [bearer], response: { kind: 'none' } },
  'a query, a cookie and a login': {
    query: [{ name: 'page', value: '2' }],
    cookies: [{ name: 'session', value: secret('SESSION') }],
    auth: { scheme: 'basic', username: 'ada', password: 'pw' },
  },
  'a download behind a redirect, with a key': {
    headers: [apiKey],
    response: { kind: 'file', saveAs: 'response.zip' },
    followRedirects: true,
    redirect: { isCertain: false, repeatsRequest: true },
  },
};

/** Runs the work, and gives how often the client was asked to render. */
function rendersDuring(client, work) {
  const { render } = client;
  let count = 0;
  client.render = (...args) => (count++, render(...args));
  try {
    work();
  } finally {
    client.render = render;
  }
  return count;
}

describe('stencils', () => {
  for (const [name, shape] of Object.entries(SHAPES)) {
    it(`give what every client would print for ${name}, at any length of the path`, () => {
      for (const options of [{}, { width: 50, checkStatus: true }, { oneline: true }]) {
        const stencils = new Stencils(options);
        for (const path of PATHS) {
          const [reusing, plain] = [
            stencils.rendererFor(at(path, shape)),
            plainRenderer(at(path, shape), options),
          ];
          const printed = (renderer) =>
            JSON.stringify(allTargets().map(({ id }) => renderer.render(resolveTarget(id))));
          expect(printed(reusing), path).to.equal(printed(plain));
        }
      }
    });
  }

  it('spare a client most of its work', () => {
    const [stencils, target] = [new Stencils({}), resolveTarget('go_native')];
    const work = () => PATHS.forEach((path) => stencils.rendererFor(at(path)).render(target));
    expect(rendersDuring(target.client, work)).to.be.within(3, PATHS.length / 4);
  });

  it('leave alone a text that only looks like the path', () => {
    const [stencils, target] = [new Stencils({}), resolveTarget('shell_curl')];
    const headers = [{ name: 'Referer', value: 'https://a.example/pets' }];
    for (const path of ['/pets', '/pets', '/pets', '/toys', '/cats', '/pets', '/dogs']) {
      expect(stencils.rendererFor(at(path, { headers })).render(target).content).to.equal(
        `curl ${ORIGIN}${path} --header 'Referer: https://a.example/pets'`,
      );
    }
  });

  it('do not serve a path that a client treats apart', () => {
    const [stencils, target] = [new Stencils({}), resolveTarget('shell_curl')];
    const contents = ['/a/bb/c', '/a/cc/d', '/a/dd/e', '/a/../f', "/a/'s/g"].map(
      (path) => stencils.rendererFor(at(path)).render(target).content,
    );
    expect(contents.slice(3)).to.deep.equal([
      `curl ${ORIGIN}/a/../f --path-as-is`,
      `curl "${ORIGIN}/a/'s/g"`,
    ]);
  });

  it('always ask a client that is not ours', () => {
    const stencils = new Stencils({});
    const client = {
      id: 'mine',
      label: 'Mine',
      render: ({ path }) => (path === '/dogs' ? 'woof' : 'quiet'),
    };
    const target = { ...resolveTarget('shell_curl'), client, limits: [], isBuiltIn: undefined };
    const contents = ['/pets', '/toys', '/cats', '/dogs'].map(
      (path) => stencils.rendererFor(at(path)).render(target).content,
    );
    expect(contents).to.deep.equal(['quiet', 'quiet', 'quiet', 'woof']);
  });

  it('give each request and each snippet its own warnings', () => {
    const [stencils, target] = [
      new Stencils({ insecureSkipVerify: true }),
      resolveTarget('javascript_fetch'),
    ];
    const headers = [{ name: 'No good', value: '1' }];
    for (const path of ['/pets', '/toys', '/cats', '/dogs', '/rats']) {
      const renderer = stencils.rendererFor(at(path, { headers }));
      const warnings = [...renderer.warnings, ...renderer.render(target).warnings];
      expect(warnings.map(({ code }) => code)).to.deep.equal(['invalid-header', 'unsupported']);
      for (const warning of warnings) warning.code = 'changed';
    }
  });
});
