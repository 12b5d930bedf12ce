import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { HTTPSnippet } from '../../src/compat/httpsnippet';
import {
  getHar,
  getHtmlPage,
  getHttpFile,
  getInputSnippets,
  getPostmanCollection,
  getSnippetFiles,
  getZip,
  renderRequest,
} from '../../src/index';
import { parseInput } from '../../src/inputs/formats';
import { pairs } from './support';

const TEMPLATE = '<script type="application/json" id="specsnip-data"></script>';
const MASK = { maskCredentials: true };
const json = (data) => ({ mimeType: 'application/json', text: JSON.stringify(data) });

const ISSUED = 'Leak0issued0later';
const entries = [
  {
    pageref: 'one',
    request: {
      method: 'GET',
      url: `https://${ISSUED}.example.com/files/${ISSUED};jsessionid=LEAK1?pwd=LEAK2&code=LEAK3&to=%2F%3Ftoken%3DLEAK4`,
      comment: `Fetches ${ISSUED}`,
      headers: pairs({ 'X-Nextcloud-Token': 'LEAK5', Cookie: 'LEAK6', 'X-Echo': ISSUED }),
      cookies: { name: 'a', value: 'LEAK7' },
    },
    response: {
      status: 302,
      redirectURL: '/#id_token=LEAK8',
      headers: pairs({ 'Set-Cookie': 'a=b; Path=/, sid=LEAK9' }),
    },
    _initiator: { url: 'https://example.com/?key=LEAK10' },
  },
  { request: { method: 'GET', url: `/${'a'.repeat(48)}/${ISSUED}` } },
  {
    request: { method: 'GET', url: 'wss://example.com/live', headers: { Authorization: 'LEAK11' } },
    _webSocketMessages: [
      { opcode: 1, data: '{"token":"LEAK12"}' },
      { opcode: 2, data: btoa('{"pwd":"LEAK13"}') },
    ],
  },
  {
    request: {
      method: 'POST',
      url: 'https://example.com/login',
      postData: json({ user: 'ada', password: 'LEAK14' }),
    },
    response: { status: 200, content: json({ access_token: ISSUED, plan: 'gold' }) },
  },
];
const har = { log: { pages: [{ id: 'one', title: `https://example.com/${ISSUED}` }], entries } };

const zipOf = (options, input: object = har) =>
  Object.fromEntries(
    Object.entries(unzipSync(getZip(input, 'shell', options))).map(([path, bytes]) => [
      path,
      strFromU8(bytes),
    ]),
  );
const shell = (request, options) =>
  renderRequest({ method: 'POST', url: 'https://a.test/', ...request }, 'shell', options).content;

describe('masking a HAR', () => {
  const outputs = {
    'a ZIP': zipOf,
    'a ZIP of one entry': (options) => zipOf({ ...options, entries: [0] }),
    files: (options) => [...getSnippetFiles(har, 'popular', options)],
    'a page': (options) => getHtmlPage(TEMPLATE, har, [], options),
    'a listing': (options) => getInputSnippets(har, 'shell', options),
    'a HAR': (options) => getHar(har, options),
    'a collection': (options) => getPostmanCollection(har, options),
    'a .http file': (options) => getHttpFile(har, options),
  };
  for (const [name, output] of Object.entries(outputs)) {
    it(`leaves no secret in ${name}, or in its warnings`, () => {
      const all = (options) => {
        const warnings = [];
        return JSON.stringify([
          output({ ...options, onWarning: (each) => warnings.push(each) }),
          warnings,
        ]);
      };
      expect(all({ maskCredentials: false })).to.match(/leak/i);
      expect(all({})).not.to.match(/leak/i);
    });
  }

  it('leaves HTTPSnippet exact, unless it is asked', () => {
    const convert = (options) => String(new HTTPSnippet(har).convert('shell', 'curl', options));
    expect(convert({})).to.match(/leak/i);
    expect(convert(MASK)).not.to.match(/leak/i);
  });

  it('leaves the snippets of a lone request exact, and nothing else of it', () => {
    const command = "curl https://a.test/ -H 'Authorization: Bearer LEAK1'\n";
    const request = { method: 'GET', url: 'https://a.test/?token=LEAK1' };
    const snippetsOf = (input, options = {}) => [
      JSON.stringify(getInputSnippets(input, 'shell', options)),
      JSON.stringify([...getSnippetFiles(input, 'shell', options)]),
    ];
    for (const input of [parseInput(command, 'a'), request]) {
      for (const text of snippetsOf(input)) expect(text).to.include('LEAK1');
      const others = [zipOf({}, input), getHar(input), getHttpFile(input), snippetsOf(input, MASK)];
      expect(JSON.stringify(others)).not.to.include('LEAK');
    }
    expect(shell(request, {})).to.include('LEAK1');
    const recorded = { request, response: { status: 200 } };
    for (const input of [
      parseInput(command + command, 'a'),
      recorded,
      { log: { entries: [recorded] } },
    ]) {
      expect(String(snippetsOf(input)))
        .to.include('YOUR_TOKEN')
        .and.not.include('LEAK');
    }
  });

  it('changes nothing else, and not its input', () => {
    const before = JSON.stringify(har);
    const { log } = JSON.parse(zipOf({})['requests.har']);
    expect(JSON.stringify(log.entries[3])).to.equal(
      JSON.stringify(entries[3])
        .replace('LEAK14', 'YOUR_PASSWORD')
        .replace(ISSUED, 'YOUR_ACCESS_TOKEN'),
    );
    expect(atob(log.entries[2]._webSocketMessages[1].data)).to.equal('{"pwd":"YOUR_PWD"}');
    expect(JSON.stringify(har)).to.equal(before);
  });

  it('reports what it masked, as a best effort', () => {
    const told = [];
    const files = zipOf({ ...MASK, entries: [3], onMasked: (secret) => told.push(secret) });
    const { masked } = JSON.parse(files['_metadata.json']);
    expect(told).to.deep.include({
      placeholder: 'YOUR_PASSWORD',
      foundBy: 'name',
      name: 'password',
    });
    expect(masked.secrets).to.deep.equal(told);
    expect(masked.note).to.include('best effort');
    expect(JSON.parse(files['requests.har']).log.comment)
      .to.include('YOUR_PASSWORD')
      .and.include('best effort');
  });

  it('leaves bodies out, and still knows their secrets', () => {
    const files = zipOf({ ...MASK, omitBodies: true });
    expect(JSON.stringify(files)).not.to.match(
      /leak|\bada\b|gold|opcode\\": 1,\\n *\\"data\\": \\"\{/i,
    );
    expect(files['shell_curl/004_POST_200_example.com.sh']).to.include('--upload-file body.json');
  });

  it('reads each secret from a variable with credentials: env', () => {
    const request = {
      url: 'https://a.test/?pwd=one&token=a-second-1',
      headers: pairs({ Authorization: 'Bearer the-first-1' }),
      postData: json({ client_secret: 'three' }),
    };
    const variables = shell(request, { credentials: 'env' }).match(/(?<=\$\{?)[A-Z_\d]+/g);
    expect([...new Set(variables)]).to.have.members([
      'TOKEN',
      'TOKEN_2',
      'API_PWD',
      'CLIENT_SECRET',
    ]);
  });

  it('masks the other formats too, the names of their files included', () => {
    const item = { name: `Get ${ISSUED}`, request: `https://a.test/${ISSUED}` };
    const apikey = [
      { key: 'key', value: 'X-Shop' },
      { key: 'value', value: ISSUED },
    ];
    const schema = 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json';
    const postman = {
      info: { name: ISSUED, schema },
      auth: { type: 'apikey', apikey },
      item: [item],
    };
    const texts = [
      `# Get ${ISSUED}\ncurl https://a.test/${ISSUED} -u ada:${ISSUED} -H "X-Api-Key: $KEY" -F pwd=LEAK1`,
      `@t = ${ISSUED}\n\n### Get ${ISSUED}\nGET https://a.test/{{t}}\nAuthorization: Bearer {{t}}\n`,
    ];
    const all = [postman, ...texts.map((text) => parseInput(text, 'input'))].map((input) =>
      JSON.stringify(zipOf(MASK, input)),
    );
    for (const files of all)
      expect(files).to.include('https://a.test/YOUR_').and.not.match(/leak/i);
    expect(all[1]).to.include('X-Api-Key: $KEY');
  });

  it('masks forms, parts and the recorded content of a file', () => {
    const params = [
      ...pairs({ password: 'LEAK1', city: 'Ulm' }),
      { name: 'f', fileName: 'a.env', value: 'TOKEN=LEAK2\n' },
    ];
    for (const postData of [
      { mimeType: 'multipart/form-data', params },
      { mimeType: 'application/x-www-form-urlencoded', text: 'password=LEAK1&city=Ulm' },
    ]) {
      expect(shell({ postData }, MASK))
        .to.include('YOUR_PASSWORD')
        .and.include('Ulm')
        .and.not.include('LEAK');
    }
  });
});
