import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dump, load } from 'js-yaml';
import { ROOT, WORK } from './measure';

/** The peers that are too heavy for every contributor to install. */
const PEERS = [
  '@readme/oas-to-snippet@29',
  'oas@38',
  '@scalar/snippetz@0.6',
  'newman@6',
  'snippet-enricher-cli@0.0.8',
  'widdershins@4',
  'openapi-to-postmanv2@6',
  'curlconverter@4',
];

export const GITHUB = join(ROOT, 'node_modules/@octokit/openapi/generated/api.github.com.json');
export const SMALL_YAML = join(ROOT, 'specs/petshop.yaml');

export function installPeers(): void {
  const isInstalled = (peer: string): boolean =>
    existsSync(join(WORK, 'node_modules', peer.replace(/(?<=.)@.*/, '')));
  if (PEERS.every(isInstalled)) return;
  written('package.json', '{ "private": true }');
  execFileSync('npm', ['install', '--ignore-scripts', ...PEERS], { cwd: WORK, stdio: 'ignore' });
}

export function written(name: string, text: string): string {
  mkdirSync(WORK, { recursive: true });
  writeFileSync(join(WORK, name), text);
  return join(WORK, name);
}

export function smallJson(): string {
  return written('small.json', JSON.stringify(load(readFileSync(SMALL_YAML, 'utf8')), null, 2));
}

export function githubYaml(): string {
  return written('github.yaml', dump(JSON.parse(readFileSync(GITHUB, 'utf8'))));
}

/** Operations of one shape, each with a schema of its own and no example. About 1 KB each. */
export function madeDocument(operations: number): string {
  const paths: Record<string, object> = {};
  const schemas: Record<string, object> = {};
  for (let index = 0; index < operations; index++) {
    const schema = { $ref: `#/components/schemas/Order${index}` };
    const content = { 'application/json': { schema } };
    const parameters = [
      { name: 'shop_id', in: 'path', required: true, schema: { type: 'integer' } },
    ];
    const responses = { 201: { description: 'The order', content } };
    const description = 'Places an order. '.repeat(25);
    paths[`/shops${index}/{shop_id}/orders`] = {
      post: { description, parameters, requestBody: { content }, responses },
    };
    schemas[`Order${index}`] = {
      required: ['email', 'city', 'quantity'],
      properties: {
        email: { type: 'string' },
        city: { type: 'string' },
        quantity: { type: 'integer' },
      },
    };
  }
  const servers = [{ url: 'https://api.example.com' }];
  const doc = {
    openapi: '3.1.0',
    info: { title: 'Shops', version: '1' },
    servers,
    paths,
    components: { schemas },
  };
  return written(`document-${operations}.json`, JSON.stringify(doc));
}

export function madeHar(entries: number): string {
  const folder = join(ROOT, 'test/cases/wire');
  const requests = readdirSync(folder).map((file): unknown =>
    JSON.parse(readFileSync(join(folder, file), 'utf8')),
  );
  const log = {
    entries: Array.from({ length: entries }, (_, index) => ({
      request: requests[index % requests.length],
    })),
  };
  return written(`traffic-${entries}.har`, JSON.stringify({ log }));
}
