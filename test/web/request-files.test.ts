import { expect } from 'chai';
import { getZip } from '../../src';
import {
  button,
  drop,
  exported,
  itemRows,
  pick,
  row,
  saved,
  shows,
  snippet,
  useBrowser,
} from './support/page';

const COLLECTION = { info: { name: 'Shop' }, item: [{ name: 'List', request: '{{host}}/pets' }] };
const ENVIRONMENT = { name: 'Test', values: [{ key: 'host', value: 'https://env.test' }] };
const SHOP = {
  info: { name: 'Shop' },
  auth: { type: 'apikey', apikey: { key: 'X-Shop-Id', value: 'shop-key' } },
  event: [{ script: { exec: 'x()' } }],
  item: [
    {
      name: 'Orders',
      item: [
        { name: 'List', request: '{{host}}/orders?of={{tenant}}' },
        { name: 'Admin', item: [{ name: 'Cancel', request: '{{host}}/orders/{{id}}' }] },
      ],
    },
  ],
  variable: [{ key: 'tenant', value: 'none' }],
};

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

  it("shows a collection's folders, names, environment, and warnings beside their request", async () => {
    const page = await visit();
    await drop(page, saved('env.json', ENVIRONMENT), saved('shop.json', SHOP));
    await shows(page.locator('.row-group'), 'Orders / Admin');
    await shows(page.locator('.toolbar'), 'Environment: Test');
    await button(page, 'Dismiss the warnings').click();
    expect(await page.getByRole('list', { name: 'Warnings' }).count()).to.equal(0);
    await page.getByLabel('Filter requests').fill('folder:admin');
    await shows(page.locator('.entry-head'), 'Orders / Admin / Cancel');
    await shows(
      page.locator('.details').getByRole('list', { name: 'Warnings' }),
      '{{id}} has no value',
    );
    expect(await itemRows(page).count()).to.equal(1);
  });

  it('masks a collection as the command does, on the screen and in an export', async () => {
    const page = await visit();
    const secret = { key: 'tenant', value: 'acme-1', type: 'secret' };
    const environment = { ...ENVIRONMENT, values: [...ENVIRONMENT.values, secret] };
    await drop(page, saved('env.json', environment), saved('shop.json', SHOP));
    await shows(snippet(page), 'orders?of=$TENANT');
    expect(await page.locator('body').innerText()).not.to.match(/acme-1|shop-key/);
    await page.getByLabel('Show credentials').check();
    await shows(snippet(page), 'of=acme-1');
    await button(page, 'Export…').click();
    await shows(page.getByRole('list', { name: 'Masked values' }), '$TENANT');
    const { bytes } = await exported(page);
    expect(bytes.equals(getZip(SHOP, 'popular', { environment }))).to.equal(true);
  });
});
