import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { scratchFolder } from '../../support/scratch';

export const TOKEN = 'tok-51d3a9c7';
export const SESSION = 'ses-77b0e412';
/** One pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);
export const ORDER = '{"id":9007199254740993,"price":1.0,"items":["bone"]}';

const SCRIPT = `
  await fetch('/api/pets?species=dog', { headers: { Authorization: 'Bearer ' + ${JSON.stringify([...TOKEN])}.join('') } })
    .then((response) => response.text());
  await fetch('/api/orders', { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: '${ORDER}' })
    .then((response) => response.text());
  await Promise.all(['/feed.xml', '/slow', '/missing'].map((path) => fetch(path).then((it) => it.text())));
  document.title = 'done';`;

const ROUTES: Record<string, [type: string, body: string | Buffer]> = {
  '/': [
    'text/html',
    `<h1>Pet shop</h1><img src="/logo.png"><script type="module" src="/app.js"></script>`,
  ],
  '/app.js': ['text/javascript', SCRIPT],
  '/logo.png': ['image/png', PNG],
  '/api/pets': ['application/json', '[{"name":"Rex"}]'],
  '/api/orders': ['application/json', ORDER],
  '/feed.xml': ['application/xml', '<feed><entry id="1"><title>Rex</title></entry></feed>'],
  '/slow': ['text/plain', 'at last'],
};

interface Received {
  method?: string;
  url?: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A small site on loopback that notes each connection and each request. */
export async function startShop() {
  const seen = { connections: 0, requests: [] as Received[] };
  const server = createServer(async (request, response) => {
    const { method, url = '', headers } = request;
    seen.requests.push({ method, url, headers, body: await text(request) });
    const route = ROUTES[url.split('?')[0]];
    const [type, body] = route ?? ['text/plain', 'not found'];
    if (url === '/') response.setHeader('Set-Cookie', `session=${SESSION}; Path=/`);
    response.statusCode = route ? 200 : 404;
    response.setHeader('Content-Type', type);
    if (url === '/slow') {
      await sleep(200);
      response.write(' ');
      await sleep(200);
    }
    response.end(body);
  }).on('connection', () => seen.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, seen, close: () => server.close().closeAllConnections() };
}

/** Visits the site, and gives the path of the HAR that the browser recorded. */
async function recordHar(browser: Browser, url: string) {
  const path = join(scratchFolder(), 'shop.har');
  const context = await browser.newContext({ recordHar: { path, content: 'embed' } });
  const page = await context.newPage();
  await page.goto(url);
  await page.waitForFunction('document.title === "done"');
  await context.close();
  return path;
}

/** Runs the site for a suite, and records one visit to it. */
export function useRecordedShop(browser: () => Browser) {
  const shop = {} as Awaited<ReturnType<typeof startShop>> & { har: string };
  before(async () => {
    Object.assign(shop, await startShop());
    shop.har = await recordHar(browser(), shop.url);
  });
  after(() => shop.close?.());
  return shop;
}
