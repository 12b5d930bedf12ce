import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { button, exported, PETSHOP, PHONE, row, shows, snippet, useBrowser } from './support/page';

const documentWith = (paths: object, rest = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Test', version: '1' },
  servers: [{ url: 'https://api.example.com' }],
  paths,
  ...rest,
});
const posting = (content: object) => documentWith({ '/a': { post: { requestBody: { content } } } });
const field = (page, name: string) => page.getByLabel(new RegExp(`^${name}( |$)`));
const code = (page) => snippet(page).textContent();
const zipped = async (page) =>
  Object.values(unzipSync((await exported(page)).bytes))
    .map((bytes) => strFromU8(bytes))
    .join();

const SECURED = documentWith(
  { '/a': { get: {} }, '/b': { get: {} }, '/c': { get: { security: [{ login: [] }] } } },
  {
    servers: [{ url: 'https://{region}.example.com', variables: { region: { default: 'eu' } } }],
    security: [{ acme: [] }],
    components: {
      securitySchemes: {
        acme: { type: 'http', scheme: 'bearer' },
        login: { type: 'http', scheme: 'basic' },
      },
    },
  },
);

const ISSUE = posting({
  'application/json': {
    example: { title: 'Bug', milestone: 1, labels: ['a'] },
    schema: {
      required: ['title'],
      properties: {
        title: { type: 'string', description: 'The **title**.' },
        milestone: { oneOf: [{ type: 'string' }, { type: 'integer', minimum: 1 }] },
        labels: { type: 'array', items: { type: 'string', enum: ['a', 'b'] } },
        id: { type: 'integer', readOnly: true },
        payment: {
          oneOf: [
            { title: 'Card', required: ['number'], properties: { number: { example: '4242' } } },
            { title: 'Bank', required: ['iban'], properties: { iban: { example: 'DE02' } } },
          ],
        },
      },
    },
  },
});

describe('the page, shaping a request', function () {
  const { open } = useBrowser(this);

  it('carries credentials, headers and server variables over, and stores none', async () => {
    const page = await open(SECURED);
    await field(page, 'acme').fill('tok-123');
    await field(page, 'region').fill('us');
    await button(page, 'Add a header').click();
    await page.getByLabel('Header name 1').fill('X-Trace');
    await page.getByLabel('Header value 1').fill('on');
    await row(page, '/b').click();
    for (const text of ['https://us.example.com/b', 'Bearer tok-123', 'X-Trace: on'])
      await shows(snippet(page), text);
    await row(page, '/c').click();
    await field(page, 'login user name').fill('ada');
    await field(page, 'login password').fill('pw-456');
    await shows(snippet(page), 'ada:pw-456');
    const stored = await page.evaluate(
      'JSON.stringify([localStorage, sessionStorage, history.state, location.href, document.cookie])',
    );
    expect(stored).not.to.match(/tok-123|pw-456/);
  });

  it('exports a credential only when asked', async () => {
    const page = await open(SECURED);
    await field(page, 'acme').fill('tok-123');
    await field(page, 'region').fill('us');
    await button(page, 'Add a header').click();
    await page.getByLabel('Header name 1').fill('X-Api-Key');
    await page.getByLabel('Header value 1').fill('key-789');
    await page.getByRole('button', { name: /^Export/ }).click();
    expect(await zipped(page))
      .to.include('us.example.com')
      .and.include('YOUR_API_KEY')
      .and.not.match(/tok-123|key-789/);
    await page.getByLabel('Include the credentials that you typed').check();
    expect(await zipped(page))
      .to.include('Bearer tok-123')
      .and.include('key-789');
  });

  it('keeps what is typed in a body or a server variable out of an export, too', async () => {
    const login = (type) => ({
      post: {
        requestBody: {
          content: { [type]: { example: { user: 'u', password: 'p', token: 'tok_demo' } } },
        },
      },
    });
    const paths = {
      '/a': login('application/json'),
      '/b': login('application/x-www-form-urlencoded'),
    };
    const servers = [
      { url: 'https://example.com/{token}', variables: { token: { default: 't' } } },
    ];
    const page = await open(documentWith(paths, { servers }));
    await field(page, 'token').first().fill('bot-123');
    await field(page, 'user').fill('ada');
    await field(page, 'password').fill('pw-456');
    await row(page, '/b').click();
    await button(page, 'Edit as text').click();
    await page.getByLabel('The body as text').fill('user=bob&client_secret=sec-789');
    await page.getByRole('button', { name: /^Export/ }).click();
    const masked = await zipped(page);
    for (const text of ['ada', 'bob', 'tok_demo', 'YOUR_PASSWORD']) expect(masked).to.include(text);
    expect(masked).not.to.match(/bot-123|pw-456|sec-789/);
    await page.getByLabel('Include the credentials that you typed').check();
    const whole = await zipped(page);
    for (const text of ['bot-123', 'pw-456', 'sec-789']) expect(whole).to.include(text);
  });

  it('exports what was typed, but for the secrets, which the dialog names', async () => {
    const example = { pin: 1, credentials: { value: 'a' }, note: 'a' };
    const post = {
      parameters: [{ name: 'issueIdOrKey', in: 'path', required: true, example: 'ED-24' }],
      requestBody: { content: { 'application/json': { example } } },
    };
    const page = await open(documentWith({ '/issue/{issueIdOrKey}': { post } }));
    const typed = {
      issueIdOrKey: 'SHOP-42',
      pin: '4711',
      'credentials.value': 'sesame',
      note: 'mine',
      'Base URL': 'https://own.test/?api_key=k-789',
    };
    for (const [name, text] of Object.entries(typed)) await field(page, name).fill(text);
    await button(page, 'Export…').click();
    const text = await zipped(page);
    expect(text)
      .to.include('SHOP-42')
      .and.include('mine')
      .and.not.match(/4711|sesame|k-789/);
    for (const placeholder of ['YOUR_PIN', 'YOUR_CREDENTIALS_VALUE', 'YOUR_API_KEY']) {
      expect(text).to.include(placeholder);
      await shows(page.getByRole('region', { name: 'Typed secrets' }), placeholder);
    }
  });

  it("keeps a binary body's file name as text, and says that the ZIP lacks the file", async () => {
    const schema = { type: 'string', format: 'binary' };
    const page = await open(posting({ 'application/octet-stream': { schema } }));
    await field(page, 'body').fill('scan.tiff');
    await button(page, 'Edit as text').click();
    expect(await page.getByLabel('The body as text').inputValue()).to.equal('scan.tiff');
    await shows(snippet(page), '--upload-file scan.tiff');
    await button(page, 'Export…').click();
    expect(await zipped(page)).to.match(/"needs": \[\s*"scan.tiff"/);
    await shows(page.locator('.export-status'), 'beside them: scan.tiff');
  });

  it('splits a list whose items hold a = or an &', async () => {
    const schema = { type: 'array', items: { type: 'string' } };
    const get = { parameters: [{ name: 'sel', in: 'query', schema }] };
    const page = await open(documentWith({ '/a': { get } }));
    for (const [text, sent] of [
      ['env=prod, tier=web', 'sel=env%3Dprod&sel=tier%3Dweb'],
      ['R&D, ops', 'sel=R%26D&sel=ops'],
      ['sel=a&sel=b', '?sel=a&sel=b'],
    ]) {
      await field(page, 'sel').fill(text);
      await shows(snippet(page), sent);
    }
  });

  it("gives typed text the schema's type", async () => {
    const schema = { properties: { qty: { type: 'integer' }, zip: { type: 'string' } } };
    const page = await open(
      posting({ 'application/json': { schema, example: { qty: 3, zip: 1 } } }),
    );
    await field(page, 'qty').fill('');
    await button(page, 'Edit as text').click();
    await page.getByLabel('The body as text').pressSequentially(' ');
    await button(page, 'Edit as fields').click();
    await field(page, 'qty').fill('5');
    await field(page, 'zip').fill('999');
    await shows(snippet(page), '"qty": 5, "zip": "999"');
  });

  it('notes a server variable outside its enum', async () => {
    const variables = { region: { default: 'eu', enum: ['eu', 'us'] } };
    const servers = [{ url: 'https://{region}.example.com', variables }];
    const page = await open(documentWith({ '/a': { get: {} } }, { servers }));
    await field(page, 'region').fill('mars');
    await shows(page.locator('.value-note'), 'does not list this value');
    await shows(page.locator('.value-about'), 'One of: eu, us');
  });

  it('wraps a long name between its words', async () => {
    const name = 'required_pull_request_reviews_dismissal_restrictions_bypass_allowances';
    const page = await open(posting({ 'application/json': { example: { [name]: 1 } } }), PHONE);
    await row(page, '/a').tap();
    const lines = await page.locator('.value-name code', { hasText: name }).evaluate((code) =>
      [...code.childNodes].flatMap((node) => {
        const range = document.createRange();
        range.selectNode(node);
        return node.nodeType === Node.TEXT_NODE ? range.getClientRects().length : [];
      }),
    );
    expect(lines).to.deep.equal(name.split('_').map(() => 1));
  });

  it('gives a document with no host a server', async () => {
    const page = await open(documentWith({ '/a': { get: {} } }, { servers: [] }));
    await shows(page.getByRole('list', { name: 'Warnings' }), 'names no host');
    await shows(page.getByRole('list', { name: 'Warnings' }), 'Type a base URL');
    await page.getByLabel('Base URL').fill('localhost:8080/v1');
    await shows(snippet(page), 'http://localhost:8080/v1/a');
    expect(await page.getByRole('list', { name: 'Warnings' }).count()).to.equal(0);
  });

  it('keeps the type of an edited value, and notes one that breaks its schema', async () => {
    const page = await open(ISSUE);
    await field(page, 'milestone').fill('');
    await page.keyboard.type('7');
    await shows(snippet(page), '"milestone": 7,');
    await field(page, 'title').fill('7');
    await shows(snippet(page), '"title": "7"');
    expect(await page.locator('.value-note').count()).to.equal(0);
    await field(page, 'milestone').fill('0');
    await shows(page.locator('.value-note'), 'integer, minimum 1');
    await page.getByLabel('Kind of milestone').selectOption('string');
    await field(page, 'milestone').fill('7');
    await shows(snippet(page), '"milestone": "7"');
  });

  it('adds and removes properties and items, and picks a branch', async () => {
    const page = await open(ISSUE);
    for (const text of ['required', 'from its example', 'One of: a, b'])
      await shows(page.locator('.body-editor'), text);
    await shows(page.locator('.body-editor strong'), 'title');
    expect(await button(page, 'Add id').count()).to.equal(0);
    await button(page, 'Add payment').click();
    await shows(snippet(page), '"number": "4242"');
    await page.getByLabel('Kind of payment').selectOption('Bank');
    await shows(snippet(page), '"iban": "DE02"');
    await button(page, 'Add an item to labels').click();
    await field(page, 'labels.1').fill('b');
    await button(page, 'Remove labels.0').click();
    await button(page, 'Remove milestone').click();
    await button(page, 'Remove title').click();
    await shows(page.locator('.value-note'), 'requires this');
    expect(JSON.parse(/\{.*}/s.exec(await code(page))[0])).to.deep.equal({
      labels: ['b'],
      payment: { iban: 'DE02' },
    });
    await button(page, 'Reset the body').click();
    await shows(snippet(page), '"title": "Bug"');
  });

  it('edits the body as text', async () => {
    const page = await open(ISSUE);
    await button(page, 'Edit as text').click();
    await page.getByLabel('The body as text').fill('{"title": ');
    await shows(page.locator('.value-note'), 'not JSON');
    await page.getByLabel('The body as text').fill('{"title": "New", "extra": 1.50}');
    await shows(snippet(page), '"extra": 1.50');
    await button(page, 'Edit as fields').click();
    expect(await field(page, 'extra').inputValue()).to.equal('1.50');
  });

  it('says so before it drops text that cannot become fields', async () => {
    const schema = { required: ['n'], properties: { n: { type: 'integer', example: 1 } } };
    const page = await open(posting({ 'application/x-www-form-urlencoded': { schema } }));
    await button(page, 'Edit as text').click();
    await page.getByLabel('The body as text').fill('n=5&m=6');
    await shows(snippet(page), 'm=6');
    expect(await page.locator('.value-note').count()).to.equal(0);
    await button(page, 'Discard the text').click();
    expect(await field(page, 'n').inputValue()).to.equal('1');
  });

  it('adds a name to a map, and says where an added value came from', async () => {
    const properties = {
      metadata: { additionalProperties: { type: 'integer' } },
      city: { type: 'string' },
      size: { type: 'string', example: 'XL' },
    };
    const page = await open(
      posting({ 'application/json': { example: { metadata: {} }, schema: { properties } } }),
    );
    await page.getByLabel('New name in metadata').fill('order');
    await page.keyboard.press('Enter');
    await field(page, 'metadata.order').fill('12');
    await shows(snippet(page), '"metadata": {"order": 12}');
    await page.getByLabel('New name in metadata').fill('order');
    expect(await button(page, 'Add it to metadata').isDisabled()).to.equal(true);
    expect(await page.getByLabel('New name in body').count()).to.equal(0);
    await button(page, 'Add city').click();
    await button(page, 'Add size').click();
    await shows(page.locator('.value', { hasText: 'city' }), 'invented');
    await shows(page.locator('.value', { hasText: 'size' }), 'from its example');
  });

  it('sends null for a string only where the schema allows it', async () => {
    const properties = { a: { type: ['string', 'null'] }, b: { type: 'string' } };
    const example = { a: 'x', b: 'y' };
    const page = await open(posting({ 'application/json': { example, schema: { properties } } }));
    await field(page, 'a').fill('null');
    await field(page, 'b').fill('null');
    await shows(snippet(page), '{"a": null, "b": "null"}');
  });

  it("sends a typed list in its parameter's style, and checks its items", async () => {
    const list = (name, items, rest = {}) => ({
      name,
      in: 'query',
      schema: { type: 'array', items },
      ...rest,
    });
    const parameters = [
      list('ids', { type: 'integer' }),
      list('tags', { enum: ['a', 'b'] }, { explode: false }),
    ];
    const page = await open(documentWith({ '/a': { get: { parameters } } }));
    await field(page, 'ids').fill('1, 2');
    await field(page, 'tags').fill('a, c');
    await shows(snippet(page), '?ids=1&ids=2&tags=a,c');
    expect(await page.locator('.value-note').allTextContents()).to.deep.equal([
      'This does not fit the schema: string, enum ["a","b"].',
    ]);
  });

  it("keeps the box for streaming and the body's `stream` alike", async () => {
    const schema = { properties: { n: { type: 'integer' }, stream: { type: 'boolean' } } };
    const requestBody = {
      content: { 'application/json': { schema, example: { n: 1, stream: false } } },
    };
    const responses = { 200: { content: { 'application/json': {}, 'text/event-stream': {} } } };
    const page = await open(documentWith({ '/a': { post: { requestBody, responses } } }));
    await field(page, 'n').fill('2');
    await page.getByLabel('Stream it').check();
    await shows(snippet(page), '"stream": true');
    expect(await field(page, 'stream').inputValue()).to.equal('true');
    await field(page, 'stream').fill('false');
    await shows(snippet(page), '"stream": false');
    expect(await page.getByLabel('Stream it').isChecked()).to.equal(false);
  });

  it('notes an empty path value', async () => {
    const page = await open(PETSHOP);
    await row(page, 'Remove a pet').click();
    await field(page, 'petId').fill('');
    await shows(page.locator('.value-note'), 'another path');
  });

  it('keeps edits with their example and media type, and offers only what that has', async () => {
    const examples = (...names) =>
      Object.fromEntries(names.map((name) => [name, { value: { name } }]));
    const { tom, rex } = examples('tom', 'rex');
    const page = await open(
      posting({
        'application/json': { examples: { tom, rex: { ...rex, 'x-use-in-snippets': true } } },
        'application/x-www-form-urlencoded': { examples: examples('kit') },
      }),
    );
    const picker = page.getByLabel('Example');
    expect(await picker.inputValue()).to.equal('rex');
    await field(page, 'name').fill('mine');
    await picker.selectOption('tom');
    await shows(snippet(page), '"name": "tom"');
    await page.getByLabel('Media type').selectOption({ index: 1 });
    await shows(snippet(page), 'name=kit');
    expect(await picker.locator('option').allTextContents()).to.deep.equal(['kit']);
    await page.getByLabel('Media type').selectOption({ index: 0 });
    await picker.selectOption('rex');
    await shows(snippet(page), '"name": "mine"');
  });

  it('renders descriptions, with nothing in them that runs or loads', async () => {
    const description = `<p>See [the guide](https://example.com/g).</p>\n\nRead [this](https://example.com/t), send <token>. [bad](javascript:alert(1))
<img src="https://example.com/x.png" alt="chart"><a href="javascript:alert(1)" onclick="alert(1)">no</a><script>alert(1)</script><style>@import 'https://example.com/s'</style>`;
    const page = await open(documentWith({ '/a': { get: { description } } }));
    const shown = page.locator('.description');
    await shows(shown, 'send <token>');
    expect(
      await shown.locator('a').evaluateAll((all) => all.map((a) => `${a.textContent} ${a.href}`)),
    ).to.deep.equal([
      'the guide https://example.com/g',
      'this https://example.com/t',
      'chart https://example.com/x.png',
    ]);
    expect(await shown.innerHTML()).not.to.match(/&lt;p&gt;|<img|<script|<style|onclick/);
  });

  it('offers the fuller forms and streaming', async () => {
    const content = { 'application/json': {}, 'text/event-stream': {} };
    const page = await open(documentWith({ '/a': { get: { responses: { 200: { content } } } } }));
    await page.getByLabel('Client').selectOption('node_fetch');
    await page.getByLabel('Fail on an error status').check();
    await shows(snippet(page), 'response.ok');
    await page.getByLabel('Parse a JSON response').check();
    await shows(snippet(page), 'response.json()');
    await page.getByLabel('Stream it').check();
    await shows(snippet(page), 'text/event-stream');
  });
});
