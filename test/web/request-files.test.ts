import { button, drop, pick, row, saved, shows, snippet, useBrowser } from './support/page';

const COLLECTION = { info: { name: 'Shop' }, item: [{ name: 'List', request: '{{host}}/pets' }] };
const ENVIRONMENT = { name: 'Test', values: [{ key: 'host', value: 'https://env.test' }] };

describe('files of requests in the page', function () {
  const { visit } = useBrowser(this);

  it('opens pasted curl commands, with their variables and warnings', async () => {
    const page = await visit();
    await button(page, 'Paste').first().click();
    await page.getByLabel('Text to open').fill('$ curl "$BASE/pets" -H "X-Key: $TOKEN" --frob');
    await button(page, 'Open').last().click();
    await row(page, '/pets').click();
    await shows(snippet(page), '"X-Key: $TOKEN"');
    await shows(snippet(page), 'curl "$BASE/pets"');
    await shows(page.locator('body'), 'Line 1: The flag --frob is not understood');
  });

  it('opens a .http file, and a collection with its environment', async () => {
    const page = await visit();
    await pick(page, saved('a.http', 'GET https://a.test/owners\n'));
    await row(page, '/owners').waitFor();
    await drop(page, saved('env.json', ENVIRONMENT), saved('shop.json', COLLECTION));
    await shows(row(page, '/pets'), 'List');
    await row(page, '/pets').click();
    await shows(snippet(page), 'https://env.test/pets');
    const other = { ...ENVIRONMENT, values: [{ key: 'host', value: 'https://other.test' }] };
    await drop(page, saved('other.json', other));
    await shows(page.getByRole('treegrid'), 'other.test');
  });
});
