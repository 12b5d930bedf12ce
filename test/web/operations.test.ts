import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { getEndpointSnippets, loadDocument } from '../../src';
import { scratchFolder } from '../support/scratch';
import {
  button,
  drop,
  itemRows,
  listStatus,
  PETSHOP,
  PHONE,
  pick,
  row,
  saved,
  shows,
  snippet,
  useBrowser,
} from './support/page';

const documentWith = (paths: object, rest = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Test', version: '1' },
  servers: [{ url: 'https://api.example.com' }],
  paths,
  ...rest,
});

describe('the page, with an OpenAPI document', function () {
  const { open, visit } = useBrowser(this);

  it('lists operations by tag, and finds them', async () => {
    const page = await open(PETSHOP);
    const tags = await page.locator('.row-group .clip').allTextContents();
    expect(tags).to.deep.equal(['Pets', 'Orders', 'Sessions']);
    await page.keyboard.press('/');
    await page.keyboard.type('photo -method:get');
    await shows(listStatus(page), '1 of 9 operations');
    await shows(snippet(page), '/photo');
    expect(await itemRows(page).innerText()).to.include('PUT');
  });

  it("shows the library's own snippet for every operation", async () => {
    const doc = await loadDocument(PETSHOP);
    const page = await open(PETSHOP);
    for (const item of await itemRows(page).all()) {
      await item.click();
      const [method, path] = await item.locator('.method, code').allTextContents();
      const { snippets, warnings } = getEndpointSnippets(doc, path, method, ['shell_curl']);
      expect(await snippet(page).textContent()).to.equal(snippets[0].content);
      expect(await page.locator('.warnings li').count(), path).to.equal(warnings.length);
    }
  });

  it('highlights every client, and changes none of its text', async () => {
    const doc = await loadDocument(PETSHOP);
    const page = await open(PETSHOP);
    await row(page, 'Add a pet').click();
    const { snippets } = getEndpointSnippets(doc, '/pets', 'post', ['all']);
    for (const { id, content } of snippets) {
      await page.getByLabel('Client').selectOption(id);
      const shown = await snippet(page).evaluate((code) => ({
        text: code.textContent,
        tokens: code.querySelectorAll('span').length,
      }));
      expect(shown.text, id).to.equal(content);
      expect(shown.tokens, id).to.be.above(2);
    }
  });

  it('copies the snippet and the install command, and remembers the client', async () => {
    const page = await open(PETSHOP, { permissions: ['clipboard-read', 'clipboard-write'] });
    const clipboard = () => page.evaluate('navigator.clipboard.readText()');
    await page.getByLabel('Client').selectOption('python_requests');
    // The word "Copied" shows only for a moment, which a busy machine could miss.
    await page.clock.pauseAt(Date.now() + 3_600_000);
    await button(page, 'Copy').click();
    await button(page, 'Copied').waitFor();
    expect(await clipboard()).to.equal(await snippet(page).textContent());
    await button(page, 'Copy the install command').click();
    await shows(page.locator('.snippet-install'), 'Copied');
    expect(await clipboard()).to.match(/install requests$/);
    await page.clock.resume();
    await page.reload();
    await button(page, 'Try a sample document').click();
    await shows(snippet(page), 'import requests');
  });

  it('follows the pickers, and keeps the server for the next operation', async () => {
    const page = await open(PETSHOP);
    await row(page, 'Add a pet').click();
    await page.getByLabel('Server').selectOption({ index: 1 });
    await shows(snippet(page), 'https://sandbox.petshop');
    await page.getByLabel('Security').selectOption('apiKey');
    await shows(snippet(page), 'YOUR_API_KEY');
    await page.getByLabel('Example').selectOption('cat');
    await shows(snippet(page), 'Miso');
    await row(page, 'Remove a pet').click();
    await shows(snippet(page), 'https://sandbox.petshop.example.com/v1/pets/');
  });

  it('switches between media types', async () => {
    const schema = { type: 'object', properties: { name: { type: 'string', example: 'Rex' } } };
    const content = {
      'application/json': { schema },
      'application/x-www-form-urlencoded': { schema },
    };
    const page = await open(documentWith({ '/pets': { post: { requestBody: { content } } } }));
    await shows(snippet(page), '"name": "Rex"');
    await page.getByLabel('Media type').selectOption({ index: 1 });
    await shows(snippet(page), 'name=Rex');
  });

  it('marks invented values, and updates the snippet as a value is typed', async () => {
    const page = await open(PETSHOP);
    await row(page, 'Order a pet').click();
    const email = page.getByLabel(/^email/);
    const invented = await email.inputValue();
    await shows(page.locator('label', { hasText: 'email' }), 'invented');
    await email.fill('');
    await page.keyboard.type('me@example.org');
    await shows(snippet(page), '"email": "me@example.org"');
    expect(await page.locator('label', { hasText: 'email' }).innerText()).not.to.include(
      'invented',
    );
    await page.getByLabel(/^pet_id/).fill('9007199254740993');
    await shows(snippet(page), '"pet_id": 9007199254740993,');
    await button(page, 'Reset email').click();
    await shows(snippet(page), invented);
  });

  it('adds an optional parameter that is filled in, and drops one that is emptied', async () => {
    const page = await open(PETSHOP);
    await page.getByLabel('per_page').fill('5');
    await shows(snippet(page), 'per_page=5');
    await page.getByLabel('species').fill('');
    expect(await snippet(page).textContent()).not.to.include('species');
  });

  it("shows an operation's warnings, and the others still work", async () => {
    const parameters = [{ $ref: '#/components/parameters/Gone' }];
    const page = await open(documentWith({ '/a': { get: { parameters } }, '/b': { get: {} } }));
    await shows(page.getByRole('list', { name: 'Warnings' }), 'Gone');
    await row(page, '/b').click();
    await shows(snippet(page), '/b');
    expect(await page.getByRole('list', { name: 'Warnings' }).count()).to.equal(0);
  });

  it('keeps markup as text, wherever a document has it', async () => {
    const markup = '<img src=x onerror=alert(1)><b id=injected>';
    const parameters = [
      { name: markup, in: 'query', required: true, description: markup, example: markup },
    ];
    const requestBody = { content: { 'text/html': { examples: { [markup]: { value: markup } } } } };
    const post = {
      summary: markup,
      description: `\`${markup}\``,
      tags: [markup],
      parameters,
      requestBody,
    };
    const page = await open(
      documentWith({ [`/${markup}`]: { post } }, { info: { title: markup, version: markup } }),
    );
    for (const place of ['h1', '.operation h2', '.description', '.row-group', '.value', 'pre']) {
      await shows(page.locator(place), markup);
    }
    expect(await page.locator('img, #injected').count()).to.equal(0);
  });

  it('opens what is dropped, pasted on the page, or pasted in the dialog', async () => {
    const page = await visit(undefined, { permissions: ['clipboard-read', 'clipboard-write'] });
    await drop(page, PETSHOP);
    await shows(page.locator('h1'), 'Pet shop');
    const text = readFileSync(PETSHOP, 'utf8');
    await page.evaluate(
      (it) => navigator.clipboard.writeText(it),
      text.replace('Pet shop', 'Second'),
    );
    await page.keyboard.press('ControlOrMeta+V');
    await button(page, 'Replace').click();
    await shows(page.locator('h1'), 'Second');
    await button(page, 'Paste').click();
    await page.getByLabel('Text to open').fill(text.replace('Pet shop', 'Third'));
    await button(page.getByRole('dialog'), 'Open').click();
    await shows(page.locator('h1'), 'Third');
  });

  it('joins a document that is split over a folder, and says when a part is missing', async () => {
    const folder = scratchFolder({
      'my api/main.json': documentWith({ '/pets': { $ref: 'paths/all pets.yaml' } }),
      'my api/paths/all pets.yaml': 'get: {parameters: [{$ref: "../limit.json"}]}',
      'my api/limit.json': { name: 'limit', in: 'query', required: true, example: 7 },
    });
    const page = await visit();
    await pick(page, join(folder, 'my api/main.json'));
    await shows(page.getByRole('list', { name: 'Warnings' }), 'drop the whole folder');
    await drop(page, join(folder, 'my api'));
    await shows(snippet(page), 'limit=7');
  });

  it('names the cause when a file cannot be read, and keeps what was open', async () => {
    const page = await open(PETSHOP);
    await page.getByLabel('per_page').fill('5');
    const files: [string, string | Uint8Array | object, string][] = [
      ['cut.json', '{\n  "openapi": "3.1.0",\n  "paths": {', 'cut.json:3:'],
      ['empty.yaml', '', 'it is empty'],
      ['photo.har', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0), 'photo.har: It is'],
      ['events.json', { asyncapi: '3.0.0' }, 'it is an AsyncAPI document'],
      ['odd.har', { log: { entries: 3 } }, 'odd.har: Invalid HAR at /log/entries'],
    ];
    for (const [name, content, cause] of files) {
      await pick(page, saved(name, content));
      await shows(page.getByRole('alert'), cause);
      await shows(snippet(page), 'per_page=5');
    }
  });

  it('shows one pane at a time on a phone, and nothing sticks out', async () => {
    const page = await open(PETSHOP, PHONE);
    expect(await snippet(page).isVisible()).to.equal(false);
    await row(page, 'Order a pet').tap();
    await snippet(page).waitFor();
    const widths = await page
      .locator('html, .details')
      .evaluateAll((all) => all.map((it) => it.scrollWidth));
    expect(widths).to.deep.equal([390, 390]);
    await button(page, 'Back to the list').tap();
    await page.getByRole('treegrid').waitFor();
  });
});
