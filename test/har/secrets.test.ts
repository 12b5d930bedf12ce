// Secrets that must go and look-alikes that must stay, each in a log of its own.
import { expect } from 'chai';
import { zipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { getHar } from '../../src';
import { isRandom } from '../../src/request/mask/random';
import { pairs } from './support';

const HEX = '9f86d081884c7d659a2feaa0c55ad015';
const MIXED = 'f3K9xQ2mZ7pL4vB8nR1t';
const UUID = '3f8a1c52-7b4e-4d09-9a6f-2e5c8b1d7a40';
const words = (text) => text.trim().split(/\s+/);

const entry = (request = {}, response = {}) => ({
  request: { method: 'POST', url: 'https://a.test/x', headers: [], ...request },
  response: { status: 200, headers: [], content: {}, ...response },
});
const at = (path) => entry({ url: `https://a.test${path}` });
const sending = (headers) => entry({ headers: pairs(headers) });
const posting = (text, mimeType = 'application/json') =>
  entry({ postData: { mimeType, text: typeof text === 'string' ? text : JSON.stringify(text) } });
const answering = (text) => entry({}, { content: { mimeType: 'text/plain', text } });
const downloading = (bytes, mimeType, encoding?) =>
  entry(
    {},
    {
      headers: encoding ? pairs({ 'Content-Encoding': encoding }) : [],
      content: { mimeType, encoding: 'base64', text: Buffer.from(bytes).toString('base64') },
    },
  );

const masked = (...entries) => getHar({ log: { entries } }).log;
const holds = (text, ...entries) => JSON.stringify(masked(...entries).entries).includes(text);

/** One block that is stored as it is. */
function zstd(bytes) {
  const block = Buffer.alloc(3);
  block.writeUIntLE((bytes.length << 3) | 1, 0, 3);
  return Buffer.concat([Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, bytes.length]), block, bytes]);
}

const SECRETS: [value: string, entry: object][] = [
  ...[HEX, MIXED].flatMap((value) => [
    ...words('appid app_id APPID apiid wskey ak p access license sas dsn hash k').map((name) => [
      value,
      at(`/x?${name}=${value}`),
    ]),
    ...words('X-Honeycomb-Team x-amzn-oidc-data X-Apikeys X-Tenant Nonce').map((name) => [
      value,
      sending({ [name]: value }),
    ]),
    [value, sending({ 'X-Acme': `Key ${value}` })],
    [value, sending({ Referer: `https://a.test/?k=${value}` })],
    [value, at(`/v2/${value}`)],
    [value, at(`/verify-email/${value}`)],
    ...words('refresh access connectionString').map((name) => [value, posting({ [name]: value })]),
  ]),
  ['Zm9v', at('/x?p=q83vEjRWeJq8Zm9v+/EjRWeJq83vEg==')],
  ...words(`passwort Kennwort neuesPasswort contraseña contrasena senha mot_de_passe wachtwoord hasło
    lösenord şifre пароль 密码 新密码 パスワード 비밀번호 كلمة_المرور पासवर्ड mật_khẩu
    recoveryPhrase seed_phrase wifi_psk cardNumber`).map((name) => [
    'open-sesame',
    posting({ [name]: 'open-sesame' }),
  ]),
  ['sesame', posting('a=1&contrase%C3%B1a=sesame', 'application/x-www-form-urlencoded')],
  ['sesame', posting('<вход><пароль>sesame</пароль></вход>', 'text/xml')],
  ['sesame', posting('имя: ada\nпароль: sesame\n', 'application/yaml')],
  ['sesame', posting({ credentials: [{ type: 'password', value: 'sesame' }] })],
  ['sesame', posting({ value: 'sesame', temporary: false, type: 'password' })],
  ['sesame', posting([{ op: 'replace', path: '/login/password', value: 'sesame' }])],
  ['sesame', posting([{ field: 'password', val: 'sesame' }])],
  ['sesame', posting([['password', 'sesame-24!']])],
  ['sesame', posting({ Name: '/db/main', Type: 'SecureString', Value: 'sesame' })],
  ['sesame', posting({ jsonrpc: '2.0', method: 'user.login', params: ['ada', 'sesame'] })],
  ['sesame', posting('user;password\r\n"a;b";"sesame"\r\n', 'text/csv')],
  ['4242', posting({ card: { number: '4242424242424242' } })],
  ['5555', posting({ pan: 5555555555554444 })],
  ['8224', posting('card[number]=3782+822463+10005&a=1', 'application/x-www-form-urlencoded')],
  ['1111', answering('The card 4111111111111111 was declined.')],
  ['1111', answering('Paid with 4111-1111-1111-1111.')],
];

const LOOK_ALIKES: [value: string, entry: object][] = [
  ...[HEX, MIXED].flatMap((value) => [
    ...words(`id user_id orderId ids[] filter[id] client_id guid gclid cursor after starting_after
      pageToken next marker $skiptoken scroll_id sha ref v etag utm_content`).map((name) => [
      value,
      at(`/x?${name}=${value}`),
    ]),
    ...words(`X-Request-Id X-Correlation-ID traceparent X-B3-TraceId b3 sentry-trace baggage CF-Ray
      X-Amzn-Trace-Id X-Cloud-Trace-Context Idempotency-Key If-None-Match Sec-WebSocket-Key
      x-amz-content-sha256 Content-MD5 X-Tenant-Id X-Client-Version x-ms-continuation`).map(
      (name) => [value, sending({ [name]: value })],
    ),
    [value, at(`/v1/orders/${value}`)],
    [value, posting({ id: value, checksum: value, owner: value })],
    [value, entry({}, { headers: pairs({ ETag: value, 'X-Served-By': value }) })],
  ]),
  ...words(`${UUID} 507f1f77bcf86cd799439011 01ARZ3NDEKTSV4RRFFQ69G5FAV cus_NffrFeUfNV2Hib
    spring-sale-2025-campaign 2025-01-01T12:00:00.000Z getUserProfileV2Query report_2024_final.pdf
    iPhone15ProMax256GB 1735732800000123456 jQuery351012345678_1699999999999 America/Los_Angeles
    mobile-ios-v2.14.3-rc1 id,name,created_at,updated_at gpt-4o-mini-2024-07-18 com.example.app.v2beta1
    eyJzdGF0dXMiOiJvcGVuIn0 37.774929,-122.419416 internationalization eu-central-1.prod.k8s
    XMLHttpRequest Windows10x64ProEdition 2001:db8:85a3::8a2e:370:7334`).flatMap((value) => [
    [value, at(`/x?thing=${value}`)],
    [value, sending({ 'X-Thing': value })],
  ]),
  ['4242424242424242', posting({ id: '4242424242424242', order_number: 4242424242424242 })],
  ['4242424242424241', posting({ number: '4242424242424241' })],
  ['read-only', posting({ access: 'read-only', license: 'MIT', refresh: 'wait_for' })],
  ['hello', posting({ type: 'text', value: 'hello' })],
  ['hello', posting({ desenhar: 'hello', enclave: 'hello', passwort_url: 'hello' })],
  ['hello', posting({ method: 'echo', params: ['a', 'hello'] })],
  ['hello', posting('user,note\nada,hello\n', 'text/csv')],
];

describe('secrets and their look-alikes', () => {
  const shown = (cases) => cases.map(([, each]) => JSON.stringify(each));

  it(`masks ${SECRETS.length} secrets`, () => {
    expect(shown(SECRETS.filter(([value, each]) => holds(value, each)))).to.deep.equal([]);
  });

  it(`keeps ${LOOK_ALIKES.length} look-alikes`, () => {
    const isChanged = ([value, each]) => !holds(value, each) || holds('YOUR_', each);
    expect(shown(LOOK_ALIKES.filter(isChanged))).to.deep.equal([]);
  });

  it('knows 49 in 50 drawn keys of each alphabet', () => {
    const [lower, digits] = ['abcdefghijklmnopqrstuvwxyz', '0123456789'];
    const upper = lower.toUpperCase();
    for (const alphabet of [
      `${digits}abcdef`,
      lower + digits,
      upper + digits,
      lower + upper + digits,
    ]) {
      const keys = Array.from({ length: 1000 }, (_, seed) =>
        [...createHash('sha256').update(`${seed}`).digest().subarray(0, 24)]
          .map((byte) => alphabet[byte % alphabet.length])
          .join(''),
      );
      expect(keys.filter(isRandom).length, alphabet).to.be.at.least(980);
    }
  });

  it('finds a token that a message repeats in hex, in capitals or cut short', () => {
    const token = `Tk9a/Xq7+${MIXED}==`;
    const hex = Buffer.from(token).toString('hex');
    for (const echo of [
      hex,
      hex.toUpperCase(),
      token.toUpperCase(),
      token.slice(0, -2),
      token.slice(0, 17),
    ]) {
      const { entries } = masked(
        sending({ Authorization: `Bearer ${token}` }),
        answering(`bad ${echo}...`),
      );
      expect(entries[1].response.content.text).to.equal('bad YOUR_TOKEN...');
    }
  });

  it('takes no ordinary word out of an address or a field name', () => {
    const url = 'https://keycloak.test/keycloak/clients?type=clients';
    const { entries } = masked(
      posting({ password: 'keycloak', authorization: 'clients', secret: 'clients' }),
      entry({ url }, { content: { text: '{"keycloak":1,"error":"keycloak is too weak"}' } }),
    );
    expect(entries[1].request.url).to.equal(url);
    expect(entries[1].response.content.text).to.equal(
      '{"keycloak":1,"error":"YOUR_PASSWORD is too weak"}',
    );
  });
});

describe('masking a body that is not plain text', () => {
  const json = Buffer.from(JSON.stringify({ token: MIXED, plan: 'gold '.repeat(9) }));
  const contentOf = (each) => masked(each).entries[0].response.content;

  for (const [encoding, bytes] of [
    ['gzip', gzipSync(json)],
    ['deflate', deflateSync(json)],
    ['deflate', deflateRawSync(json)],
    ['br', brotliCompressSync(json)],
    ['zstd', zstd(json)],
    ['gzip, br', brotliCompressSync(gzipSync(json))],
  ]) {
    it(`decodes ${encoding}`, () => {
      const { text, encoding: stored } = contentOf(
        downloading(bytes, 'application/json', encoding),
      );
      expect([text, stored]).to.deep.equal([String(json).replace(MIXED, 'YOUR_TOKEN'), undefined]);
    });
  }

  it('reads a body that was stored decoded under its old header', () => {
    const { text } = contentOf(downloading(json, 'application/json', 'br'));
    expect(atob(text)).to.include('YOUR_TOKEN');
  });

  it('leaves out what it cannot search, and says so', () => {
    const zip = zipSync({ 'a.json': json });
    const entries = [
      downloading(zip, 'application/zip'),
      downloading(zip, 'image/png'),
      downloading(gzipSync(json), 'application/gzip'),
      downloading(gzipSync(json).subarray(0, 30), 'application/json', 'gzip'),
      downloading(gzipSync(Buffer.alloc(65 << 20, 32)), 'text/plain', 'gzip'),
      downloading(Buffer.from('\x81\xa8password\xa6sesame', 'latin1'), 'application/msgpack'),
      downloading(Buffer.from('\x0a\x06sesame\x10\x01'), 'application/x-protobuf'),
      entry(
        {},
        { content: { mimeType: 'application/zip', text: Buffer.from(zip).toString('latin1') } },
      ),
    ];
    const log = masked(...entries);
    expect(log.entries.map(({ response }) => response.content.text)).to.deep.equal(
      entries.map(() => ''),
    );
    expect(log.comment).to.include(`Left out ${entries.length} binary bodies`);
    const exact = getHar({ log: { entries } }, { maskCredentials: false }).log;
    expect(exact.entries[0].response.content.text).to.equal(entries[0].response.content.text);
  });

  it('keeps images, fonts, media and text in an older encoding', () => {
    for (const [start, type] of [
      ['\x89PNG\r\n\x1a\n\0\0', 'image/png'],
      ['\x89PNG\r\n\x1a\n\0\0', 'application/octet-stream'],
      ['wOF2\0\x01\0\0', 'font/woff2'],
      ['\x1aE\xdf\xa3\x01', 'video/webm'],
      ['cr\xe9\xe9e', 'text/plain; charset=iso-8859-1'],
    ]) {
      const each = downloading(Buffer.from(start, 'latin1'), type);
      expect(contentOf(each).text, type).to.equal(each.response.content.text);
    }
  });
});
