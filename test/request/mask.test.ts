import { expect } from 'chai';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { isCredentialName } from '../../src/request/credential-names';
import { Masker } from '../../src/request/mask/masker';

const S = 'Zq7hunter2Kx9';
// In pieces, so that no scanner of repositories takes them for real ones.
const JWT = ['eyJhbGciOiJIUzI1NiJ9', 'eyJzdWIiOiIxIn0', 'c2lnbmF0dXJlLTEyMw'].join('.');
const KEY = ['sk', 'live', 'a1b2c3d4e5f6g7h8'].join('_');
const PEM = [
  '-----BEGIN RSA PRIVATE',
  'KEY-----\nMIIEow+/\nAB==\n-----END RSA PRIVATE KEY-----',
].join(' ');
const FORM = 'application/x-www-form-urlencoded';

/** Runs both passes over the same calls. */
function masked(use, options = {}) {
  const masker = new Masker({ maskCredentials: true, ...options });
  use(masker.learn);
  return use(masker.hide);
}
const body = (text, type = '', options = {}) => masked((each) => each.body(text, type), options);
const base64 = (scrubber, text) => scrubber.stored({ text, mediaType: '', isBase64: true })?.text;
const header = (name, value) => masked((each) => each.header(name, value));
const elsewhere = (secret, text) =>
  masked((each) => [each.text(text), each.field('password', secret, 'body')])[0];

describe('the masker', () => {
  it('knows names by their whole words', () => {
    const secrets = `page_access_token accessToken ACCESSTOKEN pwd user[password] password_confirmation
      privateKey apikey X-API-Key key client_assertion CB-ACCESS-PASSPHRASE X-Nextcloud-Token JSESSIONID
      PHPSESSID connect.sid csrfmiddlewaretoken X-Hub-Signature-256 Ocp-Apim-Subscription-Key SAMLResponse
      code_verifier next-auth.session-token X-Amz-Security-Token Proxy-Authorization secret_id APIToken hapikey privateKeyPem Api-Sign`;
    const others = `next_page_token nextToken pagetoken continuation-token country_code author :authority
      token_type token_endpoint password_hint Idempotency-Key Sec-WebSocket-Key sort_key public_key keyword
      monkey bypass passenger secretary tokenizer WWW-Authenticate session_length design shipping
      oauth2DeviceCodeLifespan token_duration token_refresh_interval`;
    expect(secrets.split(/\s+/).filter((name) => !isCredentialName(name))).to.deep.equal([]);
    expect(others.split(/\s+/).filter(isCredentialName)).to.deep.equal([]);
  });

  // `@` is the secret, and in the result its placeholder. Every other byte must stay.
  for (const [text, name, type] of [
    ['https://a.test/x;jsessionid=@/y?a=1', 'JSESSIONID'],
    ['https://a.test/#access_token=@&token_type=bearer', 'ACCESS_TOKEN'],
    ['https://a.test/#/done?code=@', 'CODE'],
    ['/go?to=https%3A%2F%2Fb.test%2F%3Fnext%3D%252Fc%253Ftoken%253D@%2526a%253D1&b=%7e', 'TOKEN'],
    ['<https://a.test/?page=2&api_key=@>; rel="next"', 'API_KEY'],
    ['0; url=/in?sig=@', 'SIG'],
    ['user=ada+l&user%5Bpassword%5D=@&x=%7e', 'USER_PASSWORD', FORM],
    ['data=%7B%22secret%22%3A+%22@%22%7D', 'SECRET', FORM],
    ['{ "id" : 1.10,\n\t"a":"\\u00e9\\/", "password" : "@", "id": 9007199254740993 }', 'PASSWORD'],
    ['{"pass\\u0077ord":"@"}', 'PASSWORD'],
    ['{"a":"{\\"b\\":\\"{\\\\\\"token\\\\\\":\\\\\\"@\\\\\\"}\\"}"}', 'TOKEN'],
    ['{"url":"https:\\/\\/a.test\\/?a=1\\u0026token=@"}', 'TOKEN'],
    ['{"api_keys":["@"],"n":["a"]}', 'API_KEYS'],
    ['{"password":{"new":"@","policy":"strict"}}', 'PASSWORD_NEW'],
    ['[{"value":"@","name":"DB_PASSWORD"}]', 'DB_PASSWORD'],
    ['{"headers":{"Cookie":"a=@"}}', 'A_COOKIE'],
    ['{"cookies":{"a":"@"}}', 'A_COOKIE'],
    ['{"grant_type":"authorization_code","code":"@"}', 'CODE'],
    ['{"a":1,"password":"@', 'PASSWORD'],
    ['42["auth",{"token":"@"}]', 'TOKEN'],
    ['event: a\ndata: {"token":"@"}\n\n', 'TOKEN'],
    ['{"query":"mutation { login(password: \\"@\\") { id } }"}', 'PASSWORD'],
    ['CONNECT\nlogin:ada\npasscode:@\n\n\0', 'PASSCODE'],
    ['db:\n  password: @\n  port: 1', 'PASSWORD'],
    ['Server=a;Password=@;Port=1', 'PASSWORD'],
    ['<a><w:Password Type="x">@</w:Password></a>', 'PASSWORD', 'text/xml'],
    ['<token><![CDATA[@]]></token>', 'TOKEN'],
    ["<login user='ada' password='@'/>", 'PASSWORD'],
    ['<member><name>token</name><value><string>@</string></value></member>', 'TOKEN'],
    ['<input value="@" type=hidden name="_csrf">', 'CSRF', 'text/html'],
    ['<meta name="csrf-token" content="@">', 'CSRF_TOKEN', 'text/html'],
    ['<a href="/a?b=1&amp;token=@">', 'TOKEN', 'text/html'],
    ['<p data-a="{&quot;token&quot;:&quot;@&quot;}">', 'TOKEN', 'text/html'],
    ['<script>var apiKey = "@";</script>', 'API_KEY', 'text/html'],
    ['--b\r\nContent-Disposition: form-data; name="pwd"\r\n\r\n@\r\n--b--\r\n', 'PWD'],
    ['{"secrets":{"db":"@"}}', 'SECRETS_DB'],
    ['{"code":"@","state":"a"}', 'CODE'],
    ['[db]\n  password = @\n', 'PASSWORD'],
    ['<password><value>@</value></password>', 'PASSWORD'],
    ['<textarea name="secret">@</textarea>', 'SECRET', 'text/html'],
    ['Send "Bearer @".', 'TOKEN'],
    ['<script>localStorage.setItem("token", "@")</script>', 'TOKEN', 'text/html'],
    ['42["auth","@"]', 'AUTH'],
    ['{"password":{"digest":"@","algorithm":"sha-256"}}', 'PASSWORD_DIGEST'],
    ['user=ada&pswd=@', 'PSWD', FORM],
    ['a=1&g-recaptcha-response=@', 'G_RECAPTCHA_RESPONSE', FORM],
    ['/action?mode=resetPassword&oobCode=@', 'OOB_CODE'],
    ['mutation {\n  login(\n    password: "@"\n  ) { id }\n}', 'PASSWORD'],
  ]) {
    it(`finds the secret of ${JSON.stringify(text)}`, () => {
      expect(body(text.replace('@', S), type)).to.equal(text.replace('@', `YOUR_${name}`));
    });
  }

  for (const [text, type] of [
    ['https://a.test/auth/login?next_page_token=abc123def&country_code=US&code=404&q=password'],
    [
      '{"code":"invalid_request","key":"PROJ-12","max_tokens":100,"has_password":true,"token":null}',
    ],
    ['{"token_type":"Bearer","password":"","author":"Ada","sid":"SM0123456789abcdef"}'],
    [
      'fetch("?token="+t,{credentials:"include"});a&&token=b;x={token:"keyword"}',
      'text/javascript',
    ],
    [
      '<label for="password">Password: <input name="password"></label><code>a1b2c3d4e5f6a7b8c9</code>',
      'text/html',
    ],
    ['{"code":"PENDING","state":"CA","secrets":[{"name":"db","visibility":"all"}]}'],
    [
      'mutation In($password: String!) {\n  login(\n    password: $password\n  ) {\n    token: accessToken\n  }\n}',
    ],
    ['{"fields":["password","email"],"d":"a1b2c3d4e5f6a7b8c9d0e1f2"}'],
    ['{"token":"YOUR_TOKEN","secret":"{{secret}}"}'],
  ]) {
    it(`leaves ${text} alone`, () => expect(body(text, type)).to.equal(text));
  }

  it('keeps JSON valid where the secret is a number', () => {
    expect(body('{"otp":123456,"echo":[123456,1234567],"a":"{\\"pin\\":1234}"}')).to.equal(
      '{"otp":"YOUR_OTP","echo":["YOUR_OTP",1234567],"a":"{\\"pin\\":\\"YOUR_PIN\\"}"}',
    );
  });

  it('knows tokens, keys and private keys by their shape', () => {
    expect(body(JSON.stringify({ a: `/v/${JWT}/x`, b: `use ${KEY}.`, c: `${PEM}\n` }))).to.equal(
      '{"a":"/v/YOUR_JWT/x","b":"use YOUR_API_KEY.","c":"YOUR_PRIVATE_KEY\\n"}',
    );
    expect(body(`postgres://ada:p%40ss@db.test/a`)).to.equal(
      'postgres://YOUR_API_USERNAME:YOUR_API_PASSWORD@db.test/a',
    );
  });

  it('masks the private members of a JSON Web Key', () => {
    expect(body(`{"kty":"EC","x":"${S}abcdefgh","d":"abcdefgh${S}"}`)).to.equal(
      `{"kty":"EC","x":"${S}abcdefgh","d":"YOUR_PRIVATE_KEY"}`,
    );
  });

  it("does not take a table's routes and constants out of the requests", () => {
    const table = JSON.stringify({
      resetPassword: '/account/reset',
      forgotPassword: 'forgot-password',
      auth: 'authorization_code',
      '/auth': ['static/auth-1a2b3c.js'],
      secret: 'my-secret-words',
    });
    const url = (last) =>
      `https://a.test/account/reset/forgot-password/static/auth-1a2b3c.js?grant_type=authorization_code&a=${last}`;
    expect(masked((each) => [each.url(url('my-secret-words')), each.body(table, '')])[0]).to.equal(
      url('YOUR_SECRET'),
    );
  });

  it('masks every cookie, however they were joined', () => {
    expect(header('Cookie', 'a=1; b="x y"; lone')).to.equal(
      'a=YOUR_A_COOKIE; b="YOUR_B_COOKIE"; YOUR_COOKIE',
    );
    const set = 'a=@A; Expires=Wed, 21 Oct 2026 07:28:00 GMT; Path=/, b=@B; Secure\nc=@C, d=@D';
    expect(header('set-cookie', set.replace(/@/g, 'x,'))).to.equal(
      set.replace(/@(.)/g, 'YOUR_$1_COOKIE'),
    );
  });

  it('finds a token among the protocols of a WebSocket', () => {
    const protocols = (text) => header('Sec-WebSocket-Protocol', text).replace(/YOUR_\w+/, '@');
    expect(protocols('graphql-ws, access_token, abc')).to.equal('graphql-ws, access_token, @');
    expect(protocols('v4.channel.a.io, base64url.bearer.a.io.abc')).to.equal(
      'v4.channel.a.io, base64url.bearer.a.io.@',
    );
    expect(protocols('mqttv3.1, v12.stomp')).to.equal('mqttv3.1, v12.stomp');
  });

  it('finds a value again in each of its encodings', () => {
    const secret = 'p@ss wörd/+"<&1';
    const entities = secret.replace(/["<&]/g, (each) => `&#${each.charCodeAt(0)};`);
    const form = new URLSearchParams({ a: secret }).toString().slice(2);
    const twice = encodeURIComponent(encodeURIComponent(secret));
    for (const spelling of [
      secret,
      encodeURIComponent(secret),
      twice,
      form,
      entities,
      JSON.stringify(secret).slice(1, -1),
    ]) {
      expect(elsewhere(secret, `bad (${spelling})`), spelling).to.equal('bad (YOUR_PASSWORD)');
    }
    for (const before of ['', 'a', 'ab']) {
      const [given, wanted] = [secret, 'YOUR_PASSWORD'].map((each) =>
        Buffer.from(`${before}:${each}`).toString('base64url'),
      );
      expect(Buffer.from(elsewhere(secret, given), 'base64url').toString('base64url')).to.equal(
        wanted,
      );
    }
    expect(elsewhere('hunter2', `/a/${btoa('hunter2')}`)).not.to.include('aHVudGVyMg');
  });

  it('learns the password inside a Basic login', () => {
    const texts = masked((each) => [
      each.text(`hello ${S}`),
      each.header('Authorization', `Basic ${btoa(`ada:${S}`)}`),
    ]);
    expect(texts).to.deep.equal(['hello YOUR_API_PASSWORD', 'Basic YOUR_TOKEN']);
  });

  it('does not take a common word for a secret elsewhere', () => {
    const text = '/dark/1/en-US/2026-01-01/www.example.com Password';
    const [kept] = masked((each) => [
      each.text(text),
      each.header('Cookie', 'a=dark; b=1; c=en-US; d=2026-01-01; e=www.example.com'),
      each.body('{"password":"Password"}', ''),
    ]);
    expect(kept).to.equal(text);
  });

  it('gives one value one placeholder, named after what sends it, and two values two', () => {
    const texts = masked((each) => [
      each.body(`{"access_token":"${S}"}`, ''),
      each.header('Authorization', `Bearer ${S}`),
      each.header('Authorization', 'Bearer another-1'),
    ]);
    expect(texts).to.deep.equal([
      '{"access_token":"YOUR_TOKEN"}',
      'Bearer YOUR_TOKEN',
      'Bearer YOUR_TOKEN_2',
    ]);
  });

  it('looks into Base64 and gzip', () => {
    const unpack = (bytes) => {
      const text = masked((each) => base64(each, bytes.toString('base64')));
      return String(Buffer.from(text, 'base64'));
    };
    expect(unpack(Buffer.from('{"é":1,"pwd":"x"}'))).to.equal('{"é":1,"pwd":"YOUR_PWD"}');
    expect(unpack(gzipSync('{"pwd":"x"}'))).to.equal('{"pwd":"YOUR_PWD"}');
  });

  it('looks into UTF-16, in either order of bytes and stored as text', () => {
    const [open, hidden] = [S, 'YOUR_PWD'].map((value) => `{"name":"Łukasz","pwd":"${value}"}`);
    for (const mark of ['', '\ufeff']) {
      for (const order of [(bytes) => bytes, (bytes) => bytes.swap16()]) {
        const encode = (text) => order(Buffer.from(mark + text, 'utf16le')).toString('base64');
        expect(masked((each) => base64(each, encode(open)))).to.equal(encode(hidden));
      }
      const stored = (value) => String(Buffer.from(`${mark}{"pwd":"${value}"}`, 'utf16le'));
      expect(masked((each) => each.body(stored(S), ''))).to.equal(stored('YOUR_PWD'));
    }
  });

  it('takes more names and texts, and exempts names', () => {
    const options = {
      maskNames: ['E-Mail', 'x_*'],
      maskValues: ['Ada'],
      keepNames: ['id_token', 'pwd'],
    };
    const text = JSON.stringify({
      email: 'a',
      xTenant: 7,
      b: 'Ada Adam',
      id_token: JWT,
      pwd: S,
      token: S,
    });
    expect(JSON.parse(body(text, '', options))).to.deep.equal({
      email: 'YOUR_EMAIL',
      xTenant: 'YOUR_X_TENANT',
      b: 'YOUR_SECRET Adam',
      id_token: JWT,
      pwd: 'YOUR_TOKEN',
      token: 'YOUR_TOKEN',
    });
  });

  it('replaces only what it was told, when that is all that is asked', () => {
    const masker = new Masker({ maskCredentials: false });
    masker.know('abc', 'API_KEY');
    expect(masker.hide.text('{"token":"x","a":"abc"}')).to.equal(
      '{"token":"x","a":"YOUR_API_KEY"}',
    );
    expect(masker.report().secrets).to.deep.equal([
      { placeholder: 'YOUR_API_KEY', foundBy: 'value' },
    ]);
  });

  it('reads a body of many megabytes in one word', () => {
    const photo = 'eyJh'.repeat(3_000_000);
    expect(body(`{"photo":"${photo}","pwd":"x"}`).slice(-17)).to.equal('"pwd":"YOUR_PWD"}');
  });

  it('keeps any JSON valid, and a secret out of it', () => {
    const secrets = fc.string({ unit: 'grapheme', minLength: 4 }).map((text) => `k7${text}9z`);
    const property = fc.property(fc.jsonValue(), secrets, (other, secret) => {
      const data = {
        other,
        note: `is ${secret}.`,
        link: `/a?b=${encodeURIComponent(secret)}`,
        password: secret,
      };
      const { note, link, password } = JSON.parse(body(JSON.stringify(data)));
      expect([note, link]).to.deep.equal([`is ${password}.`, `/a?b=${password}`]);
      expect(password).to.match(/^YOUR_\w+$/);
    });
    fc.assert(property, { seed: 10, numRuns: 300 });
  });
});
