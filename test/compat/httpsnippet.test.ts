// One set of caller programs, run against the real httpsnippet and against ours.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as theirs from 'httpsnippet';
import * as ours from '../../src/compat/httpsnippet';

const FIXTURES = join(__dirname, '../cases/wire');
const request = (rest = {}) => ({ method: 'GET', url: 'https://api.example.com/pets', ...rest });
const log = (...requests) => ({ log: { entries: requests.map((each) => ({ request: each })) } });
const kindOf = (value) => (Array.isArray(value) ? value.map(kindOf) : typeof value);
const attempt = (work) => {
  try {
    return work();
  } catch (error) {
    return error.name === 'HARError' ? 'HARError' : 'threw';
  }
};
const builtIn = theirs.availableTargets();

const CALLERS = {
  'converts with every client': ({ HTTPSnippet }) =>
    builtIn.flatMap(({ key, clients }) =>
      clients.map((client) => kindOf(new HTTPSnippet(request()).convert(key, client.key))),
    ),
  'converts a log': ({ HTTPSnippet }) =>
    [log(), log(request()), log(request(), request())].map((har) =>
      kindOf(new HTTPSnippet(har).convert('shell')),
    ),
  'takes convert off its instance': ({ HTTPSnippet }) => {
    const { convert } = new HTTPSnippet(request());
    return [convert('cobol'), convert('shell', 'curl').startsWith('curl ')];
  },
  'asks for one short line': ({ HTTPSnippet }) => {
    const har = request({ method: 'PUT', headers: [{ name: 'X-Long', value: 'x'.repeat(90) }] });
    const code = new HTTPSnippet(har).convert('shell', 'curl', { indent: false, short: true });
    return [code.includes('\n'), code.includes('-X PUT'), code.includes('-H ')];
  },
  'sets switches of single clients': ({ HTTPSnippet }) => {
    const { convert } = new HTTPSnippet(request());
    return [
      convert('go', 'native', { showBoilerplate: false }).includes('func main'),
      convert('go', 'native', { insecureSkipVerify: true }).includes('InsecureSkipVerify'),
      convert('php', 'curl', { noTags: true }).includes('<?php'),
      convert('shell', 'curl', { insecureSkipVerify: true }).includes('--insecure'),
    ];
  },
  'passes invalid HAR': ({ HTTPSnippet }) =>
    [{}, request({ url: undefined }), request({ headers: 'x' })].map((har) =>
      attempt(() => new HTTPSnippet(har)),
    ),
  'builds a menu': ({ availableTargets, extname }) =>
    builtIn.map(({ clients: known }, index) => {
      const { key, title, clients, ...rest } = availableTargets()[index];
      const entries = clients
        .slice(0, known.length)
        .map((each) => [each.key, each.title, Object.keys(each)]);
      return [key, title, rest, extname(key), entries];
    }),
  'reads the table of targets': ({ targets, extname }) => [
    targets.shell.info,
    'go' in targets,
    Object.keys(targets).slice(0, 20),
    kindOf(targets.shell.clientsById.curl.convert),
    extname('cobol'),
  ],
  'checks plug-ins': ({ isTarget, isClient }) => {
    const client = { info: { key: 'a', title: 'A', link: '', description: '' }, convert: () => '' };
    const info = { key: 'fortran', title: 'Fortran', extname: '.f', default: 'a' };
    const targets = [
      null,
      { info },
      { info, clientsById: { a: client } },
      { info, clientsById: { b: client } },
      { info: { ...info, key: 'go' }, clientsById: { a: client } },
    ];
    return [
      ...targets.map((target) => attempt(() => isTarget(target))),
      ...[null, {}, { info: client.info }, client].map((each) => attempt(() => isClient(each))),
    ];
  },
  'uses the helpers': ({ CodeBuilder, escapeString, getHeader, getHeaderName }) => {
    const { push, unshift, blank, pushToLast, addPostProcessor, join } = new CodeBuilder({
      indent: '  ',
    });
    push('100%s', 2);
    pushToLast(';');
    blank();
    unshift('top');
    addPostProcessor((code) => code.toUpperCase());
    const text = 'a"b\'\\`\n\t\x01é🙂';
    return [
      join(),
      escapeString(text),
      escapeString(text, { delimiter: "'", escapeChar: '`', escapeNewlines: false }),
      getHeader({ 'X-A': '1' }, 'x-a'),
      getHeaderName({ 'X-A': '1' }, 'x-a'),
    ];
  },
};

describe('specsnip/httpsnippet', () => {
  it('exports all that httpsnippet does', () => {
    expect(Object.keys(ours)).to.include.members(
      Object.keys(theirs).filter((name) => name !== 'default' && name !== '__esModule'),
    );
  });

  for (const [name, caller] of Object.entries(CALLERS)) {
    it(`serves a caller that ${name}`, () => expect(caller(ours)).to.deep.equal(caller(theirs)));
  }

  it('gives plug-ins cookies as they are sent, and +json bodies parsed', () => {
    const postData = { mimeType: 'application/a+json', text: '[1]' };
    const cookies = [{ name: 'id', value: 'YQ==' }];
    const [source] = new ours.HTTPSnippet(request({ postData, cookies })).requests;
    expect([source.allHeaders.cookie, source.postData.jsonObj]).to.deep.equal(['id=YQ==', [1]]);
  });

  for (const file of readdirSync(FIXTURES).filter((name) => !/^cookies|vendor/.test(name))) {
    it(`prepares ${file} for plug-ins as httpsnippet does`, () => {
      const [mine, expected] = [ours, theirs].map(({ HTTPSnippet }) => {
        const [source] = new HTTPSnippet(structuredClone(require(join(FIXTURES, file)))).requests;
        const { url, queryObj, headersObj, cookiesObj, allHeaders, uriObj, postData } = source;
        const { mimeType, jsonObj, paramsObj, boundary } = postData;
        const query = [...new URL(source.fullUrl).searchParams].sort();
        const { protocol, host, hostname, port, pathname } = uriObj;
        const uri = { protocol, host, hostname, port, pathname };
        return {
          url,
          query,
          queryObj,
          headersObj,
          cookiesObj,
          allHeaders,
          uri,
          mimeType,
          jsonObj,
          paramsObj,
          boundary,
        };
      });
      expect(mine).to.deep.equal(expected);
    });
  }

  it('skips the entries of a log that have no snippet, and says so', () => {
    const har = log(request({ url: 'data:,' }), request(), { url: 1 }, request({ method: 'PUT' }));
    const codes = [];
    const result = new ours.HTTPSnippet(har).convert('shell', {
      onWarning: ({ code }) => codes.push(code),
    });
    expect(result).to.have.length(2);
    expect(codes).to.deep.equal(['skipped-entry', 'invalid-har']);
  });

  it('warns once about a switch that the client ignores', () => {
    const messages = [];
    const onWarning = ({ message }) => messages.push(message);
    new ours.HTTPSnippet(log(request(), request())).convert('python', 'requests', {
      pretty: false,
      onWarning,
    });
    expect(messages).to.deep.equal(['python_requests ignores the option "pretty".']);
  });

  it('reads the URL as typed on request', () => {
    const { convert } = new ours.HTTPSnippet(
      request({ queryString: [{ name: 'to', value: 'a@b c' }] }),
    );
    expect(convert('shell', { encodeUrl: false })).to.include('?to=a@b%20c');
    expect(convert('shell')).to.include('?to=a%40b%20c');
  });
});
