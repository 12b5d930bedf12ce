import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import { cleanEnvironment, ROOT, run } from '../support/toolchain';
import { bigHar } from './support/big-har';
import {
  button,
  drop,
  exported,
  itemRows,
  PETSHOP,
  row,
  saved,
  shows,
  snippet,
  useBrowser,
} from './support/page';

const CLI = join(ROOT, 'dist/cli.js');

const WITH_INTERNAL = {
  openapi: '3.1.0',
  paths: {
    '/pets': { get: {} },
    '/payroll': {
      post: { 'x-internal': true, requestBody: { $ref: '#/components/requestBodies/Salary' } },
    },
  },
  components: { requestBodies: { Salary: { content: { 'text/plain': { example: 'plenty' } } } } },
};

describe('the page, from the command line', function () {
  const { visit } = useBrowser(this);

  describe('--format html', () => {
    async function publish(...args: string[]) {
      const { exitCode, stdout, stderr } = await run([
        process.execPath,
        CLI,
        ...args,
        '--format',
        'html',
      ]);
      expect(exitCode, stderr).to.equal(0);
      return { html: stdout, stderr, url: pathToFileURL(saved('page.html', stdout)).href };
    }

    it('writes a page that opens from disk, with its clients and options', async () => {
      const { url } = await publish(
        PETSHOP,
        '-t',
        'ruby_native,go_native',
        '--server',
        '1',
        '--values',
        'per_page=3',
      );
      const page = await visit(url);
      await shows(snippet(page), 'Net::HTTP');
      expect(await snippet(page).textContent()).to.match(/sandbox\.petshop.*per_page\W+3/s);
      expect(await page.getByLabel('Server').inputValue()).to.include('sandbox');
      const first = await page.locator('optgroup[label=Featured] option').allTextContents();
      expect(first).to.deep.equal(['Ruby (Net::HTTP)', 'Go (net/http)']);
      await button(page, 'Export…').click();
      const files = unzipSync((await exported(page)).bytes);
      const goFiles = Object.entries(files).filter(([path]) => path.endsWith('.go'));
      expect(goFiles).to.have.length(9);
      expect(Buffer.from(goFiles[0][1]).toString()).to.include('sandbox.petshop');
    });

    it('gives each operation an address', async () => {
      const { url } = await publish(PETSHOP);
      const page = await visit(url);
      await row(page, 'Order a pet').click();
      await page.waitForURL(/#createOrder$/);
      await page.reload();
      await shows(page.locator('.operation h2'), 'Order a pet');
      await page.goto(`${url}#listPets`);
      await shows(page.locator('.operation h2'), 'List pets');
    });

    it('holds no trace of an internal operation, unless it is asked for', async () => {
      const file = saved('api.json', WITH_INTERNAL);
      const { html } = await publish(file);
      expect(/\/payroll|"Salary"|"plenty"/.exec(html)?.[0]).to.equal(undefined);
      const page = await visit((await publish(file, '--include-internal')).url);
      await row(page, '/payroll').click();
      await shows(snippet(page), 'plenty');
    });

    it('holds no recorded credential, and warns of the bodies', async () => {
      const { html, stderr, url } = await publish(saved('traffic.har', bigHar(3)));
      expect(/(?<!\.)token-\d|4f1c9a/.exec(html)?.[0]).to.equal(undefined);
      expect(stderr).to.include('holds the recorded bodies');
      const page = await visit(url);
      await shows(snippet(page), 'Bearer YOUR_TOKEN');
      expect(await page.getByLabel('Show credentials').count()).to.equal(0);
      const kept = await publish(saved('traffic.har', bigHar(3)), '--no-mask-credentials');
      expect(kept.html.includes('token-2')).to.equal(true);
    });

    it('keeps exact numbers, and text that would end its script element', async () => {
      const title = '</script><!--<script>alert(1)</script> $& \u2028';
      const parameter = '{name: id, in: query, required: true, example: 9007199254740993}';
      const text = `openapi: 3.1.0\ninfo: {title: ${JSON.stringify(title).replace('\u2028', '\\L')}}\npaths: {/a: {get: {parameters: [${parameter}]}}}`;
      const page = await visit((await publish(saved('api.yaml', text))).url);
      await shows(snippet(page), 'id=9007199254740993');
      expect(await page.locator('h1').textContent()).to.equal(title);
    });
  });

  describe('ui', () => {
    let stop: () => void;
    afterEach(() => stop());

    async function serve(...args: string[]) {
      const child = spawn(process.execPath, [CLI, 'ui', ...args], { env: cleanEnvironment() });
      stop = () => child.kill();
      const ended = once(child, 'exit').then(([code]) => [`an exit with ${code}`]);
      const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), ended]);
      expect(url).to.match(/^http:\/\/127\.0\.0\.1:\d+\/$/);
      return visit(url);
    }

    it('serves the empty page', async () => {
      const page = await serve();
      await button(page, 'Try a sample document').click();
      await shows(page.locator('h1'), 'Pet shop');
    });

    it('reads a dropped folder in a browser without file handles', async () => {
      const page = await serve();
      await page.evaluate('delete DataTransferItem.prototype.getAsFileSystemHandle');
      await drop(page, join(ROOT, 'specs/library'));
      await row(page, '/loans').click();
      await shows(snippet(page), '/loans');
    });

    it('serves a document that is split over files, joined', async () => {
      const page = await serve(join(ROOT, 'specs/library/openapi.yaml'));
      await row(page, '/loans').click();
      await shows(snippet(page), '/loans');
      expect(await page.locator('.warnings').count()).to.equal(0);
    });

    it('shows internal operations, and leaves them out of an export', async () => {
      const page = await serve(saved('api.json', WITH_INTERNAL));
      await shows(itemRows(page), '/payroll');
      await button(page, 'Export…').click();
      const paths = Object.keys(unzipSync((await exported(page)).bytes));
      expect(paths.join())
        .to.match(/pets/i)
        .and.not.to.match(/payroll/i);
    });

    it('serves a trace, whose credentials can be asked for', async () => {
      const record = {
        uri: 'https://example.com/',
        requestHeaders: 'Authorization: Bearer abc123',
      };
      const page = await serve(saved('trace.json', [record]));
      await shows(snippet(page), 'Bearer YOUR_TOKEN');
      await page.getByLabel('Show credentials').check();
      await shows(snippet(page), 'Bearer abc123');
    });
  });
});
