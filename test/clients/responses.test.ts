// What decides how a snippet treats its answer. test/wire runs each of these forms.
import { expect } from 'chai';
import { getEndpointSnippets, getSnippets, listTargets, renderRequest } from '../../src';
import { responseOfType } from '../../src/request/response';
import { splitBaseUrl } from '../../src/request/url';
import { headersOf, openapi, requestOf } from '../openapi/helpers';

const EVENTS = 'text/event-stream';
const JSON_TYPE = 'application/json';

const offering = (...types) => ({
  200: { content: Object.fromEntries(types.map((type) => [type, {}])) },
});
const answering = (responses, rest = {}) => openapi({ operationId: 'op', responses, ...rest });
const code = (doc, target, options = {}) =>
  getSnippets(doc, [target], options)[0].snippets[0].content;

function chat(example, ...types) {
  const schema = { properties: { text: { type: 'string' }, stream: { type: 'boolean' } } };
  return answering(offering(...types), {
    requestBody: { content: { [JSON_TYPE]: { schema, example } } },
  });
}

describe('a streamed answer', () => {
  const seen = (doc, options?) => {
    const request = requestOf(doc, options);
    return [
      code(doc, 'shell_curl', options).includes('--no-buffer'),
      headersOf(request).accept,
      JSON.parse(request.postData.text).stream,
    ];
  };

  for (const type of [
    EVENTS,
    'application/x-ndjson',
    'application/jsonl',
    `${EVENTS}; charset=utf-8`,
  ]) {
    it(`is ${type}`, () =>
      expect(code(answering(offering(type)), 'shell_curl')).to.include('--no-buffer'));
  }

  it('is chosen by the body when JSON is offered too', () => {
    expect(seen(chat({ stream: true }, JSON_TYPE, EVENTS))).to.eql([true, EVENTS, true]);
    expect(seen(chat({ stream: false }, EVENTS, JSON_TYPE))).to.eql([false, JSON_TYPE, false]);
    expect(seen(chat({}, JSON_TYPE, EVENTS), { values: { 'body.stream': true } })).to.eql([
      true,
      EVENTS,
      true,
    ]);
  });

  it('is chosen by the option, and the body follows', () => {
    expect(seen(chat({ text: 'a' }, JSON_TYPE, EVENTS), { stream: true })).to.eql([
      true,
      EVENTS,
      true,
    ]);
    expect(seen(chat({ stream: true }, JSON_TYPE, EVENTS), { stream: false })).to.eql([
      false,
      JSON_TYPE,
      false,
    ]);
    const insisting = { stream: true, values: { 'body.stream': false } };
    expect(seen(chat({}, JSON_TYPE, EVENTS), insisting)).to.eql([true, EVENTS, false]);
  });

  it('is overruled by the option, and that by an operation', () => {
    expect(seen(chat({}, JSON_TYPE), { stream: true })).to.eql([true, JSON_TYPE, undefined]);
    expect(seen(chat({}, EVENTS), { stream: false })).to.eql([false, EVENTS, undefined]);
    const options = { stream: false, operations: { op: { stream: 'auto' } } };
    expect(seen(chat({}, EVENTS), options)[0]).to.equal(true);
  });

  it('is known of a recorded request', () => {
    const get = { method: 'GET', url: 'https://example.com/' };
    const streams = (har, options?) =>
      renderRequest(har, 'shell_curl', options).content.includes('--no-buffer');
    expect(streams({ ...get, headers: [{ name: 'accept', value: EVENTS }] })).to.equal(true);
    expect([streams(get), streams(get, { stream: true })]).to.eql([false, true]);
    const kinds = [EVENTS, 'application/hal+json', 'image/png', 'text/html', ''].map(
      (type) => responseOfType(type)?.kind,
    );
    expect(kinds).to.eql(['stream', 'json', 'file', 'text', undefined]);
  });
});

describe('the options for the answer', () => {
  const doc = answering(offering(JSON_TYPE));

  it('leave the default sample short', () => {
    expect(code(doc, 'python_requests')).to.match(/\n\)\n\nprint\(response\.text\)$/);
  });

  it('hold for one operation', () => {
    const options = { operations: { op: { checkStatus: true, parseJson: true } } };
    expect(code(doc, 'python_requests', options))
      .to.include('SystemExit')
      .and.include('response.json()');
    expect(
      code(doc, 'python_requests', {
        checkStatus: true,
        operations: { op: { checkStatus: false } },
      }),
    ).not.to.include('SystemExit');
  });

  it('parse only JSON', () => {
    for (const responses of [offering('text/csv'), { 204: {} }]) {
      expect(code(answering(responses), 'python_requests', { parseJson: true })).not.to.include(
        'json()',
      );
    }
  });

  it('are refused with a wrong value', () => {
    for (const options of [{ stream: 'yes' }, { checkStatus: 1 }, { parseJson: 'true' }]) {
      expect(() => code(doc, 'shell_curl', options)).to.throw(`"${Object.keys(options)}"`);
    }
  });

  it('are values in a fifth argument where a parameter has their name', () => {
    const one = (each, fifth) =>
      getEndpointSnippets(each, '/lamps', 'post', ['shell_curl'], fifth).snippets[0].content;
    const withParameter = answering(offering(JSON_TYPE), {
      parameters: [{ name: 'stream', in: 'query' }],
    });
    expect(one(withParameter, { stream: true }))
      .to.include('?stream=true')
      .and.not.include('--no-buffer');
    expect(() => one(doc, { stream: 'x' })).to.throw('"stream" must be');
    expect(one(doc, { stream: true })).to.include('--no-buffer');
  });

  it('take setup and teardown by language or target', () => {
    const options = {
      setup: { python: 'import a', python_httpx: false },
      teardown: { shell: 'echo done' },
    };
    expect(code(doc, 'python_requests', options)).to.match(/^import a\n[^]*text\)$/);
    expect(code(doc, 'python_httpx', options)).to.match(/^response =/);
    expect(code(doc, 'ruby_native', options)).to.match(/^require/);
    expect(code(doc, 'shell_curl', options)).to.match(/\necho done$/);
    expect(() => code(doc, 'shell_curl', { setup: { pyton: '' } })).to.throw(/"pyton".*python/);
  });
});

describe('what servers need', () => {
  const doc = answering(offering(JSON_TYPE));

  it('names a library that sends no User-Agent, in samples from OpenAPI', () => {
    expect(code(doc, 'python_python3')).to.include('"User-Agent": "Python-http.client"');
    expect(code(doc, 'python_requests')).not.to.include('User-Agent');
    expect(code(doc, 'python_python3', { headers: { 'user-agent': null } })).not.to.match(
      /user-agent/i,
    );
    expect(code(doc, 'python_python3', { headers: { 'User-Agent': 'mine' } })).not.to.include(
      'Python-http',
    );
    const recorded = renderRequest(
      { method: 'GET', url: 'https://example.com/' },
      'python_python3',
    );
    expect(recorded.content).not.to.include('User-Agent');
  });

  it('follows a lone redirect with a key in two commands', () => {
    const root = {
      security: [{ key: [] }],
      components: { securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } } },
    };
    const sample = code(
      openapi({ responses: { 302: {} } }, { ...root, method: 'get' }),
      'shell_curl',
    );
    expect(sample).to.match(/^location=\$\(curl [^;]*\) &&\n {2}curl "\$location" --location$/);
  });
});

describe('versions', () => {
  it('stand in listTargets, beside the abandoned libraries', () => {
    const targets = listTargets();
    expect(targets.find(({ id }) => id === 'cmd_curl').requires).to.equal('curl 8.3');
    expect(targets.filter(({ abandoned }) => abandoned).map(({ id }) => id)).to.include.members([
      'node_request',
      'node_unirest',
      'php_http1',
    ]);
  });

  it('stand above a snippet that needs a newer one', () => {
    const root = {
      security: [{ key: [] }],
      components: { securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'key' } } },
    };
    expect(code(openapi({}, root), 'shell_curl', { credentials: 'env' })).to.match(
      /^# Needs curl 7\.87 or later\.\n/,
    );
    expect(code(openapi({}, root), 'shell_curl')).to.match(/^curl /);
  });
});

describe('a base URL with variables', () => {
  const variable = { env: 'X' };

  it('is split at the first slash that is written out', () => {
    expect(splitBaseUrl(['http://a.example:81/v1/', variable])).to.deep.include({
      scheme: 'http',
      origin: 'http://a.example:81',
      port: 81,
      path: ['/v1/', variable],
      hasVariableOrigin: false,
    });
    expect(splitBaseUrl([variable, '/pets'])).to.deep.include({
      origin: [variable],
      path: '/pets',
      hasVariableOrigin: true,
    });
    expect(splitBaseUrl(['https://a.example', variable])).to.include({
      path: '/',
      hasVariableOrigin: true,
    });
  });
});
