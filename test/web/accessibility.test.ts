import axe from 'axe-core';
import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { bigHar } from './support/big-har';
import { button, PETSHOP, PHONE, pick, row, saved, tab, useBrowser } from './support/page';

async function expectNoFinding(page: Page, state: string) {
  const { violations, passes } = await page.evaluate<axe.AxeResults>('axe.run()');
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id} ${node.target}: ${node.failureSummary}`),
    );
  expect(serious, state).to.deep.equal([]);
  expect(passes.map(({ id }) => id)).to.include('color-contrast');
}

const SETTINGS = {
  'in the light theme': { colorScheme: 'light' },
  'in the dark theme': { colorScheme: 'dark' },
  'on a phone': PHONE,
} as const;

describe('the page: accessibility', function () {
  const { visit } = useBrowser(this);

  for (const [name, settings] of Object.entries(SETTINGS)) {
    it(`has no serious finding of axe-core ${name}`, async () => {
      const page = await visit(undefined, settings);
      await page.evaluate(axe.source);
      await pick(page, saved('bad.json', '{'));
      await page.getByRole('alert').waitFor();
      await expectNoFinding(page, 'the start, with an error');

      await pick(page, PETSHOP);
      await row(page, 'Order a pet').waitFor();
      await expectNoFinding(page, 'operations');
      await row(page, 'Order a pet').click();
      await page.getByLabel('Client').selectOption('python_requests');
      await page.getByLabel(/^pet_id/).fill('1');
      await expectNoFinding(page, 'an operation');

      await pick(page, saved('big.har', bigHar(30)));
      await page.getByLabel('Group by').selectOption('Host');
      await button(page, 'Zoom in').click();
      await expectNoFinding(page, 'traffic');
      await row(page, 'draft=2').click();
      await tab(page, 'Response body').click();
      await expectNoFinding(page, 'a body');
      await page.keyboard.press('e');
      await page.getByRole('dialog').waitFor();
      await expectNoFinding(page, 'the export dialog');
    });
  }

  it("follows the system's theme until the other is chosen, and remembers that", async () => {
    const page = await visit(undefined, { colorScheme: 'dark' });
    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const dark = await background();
    await button(page, 'Switch to the light theme').click();
    await page.reload();
    await button(page, 'Switch to the dark theme').waitFor();
    expect(await background())
      .to.equal('rgb(255, 255, 255)')
      .and.not.to.equal(dark);
  });
});
