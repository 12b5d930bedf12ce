import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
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

const HEAD = {
  openapi: '3.1.0',
  info: { title: 'Shops', version: '1' },
  servers: [{ url: 'https://api.example.com' }],
};

export function installPeers(): void {
  const isInstalled = (peer: string): boolean =>
    existsSync(join(WORK, 'node_modules', peer.replace(/(?<=.)@.*/, '')));
  if (PEERS.every(isInstalled)) return;
  written('package.json', '{ "private": true }');
  execFileSync('npm', ['install', '--ignore-scripts', ...PEERS], { cwd: WORK, stdio: 'ignore' });
}

export function written(name: string, text: string): string {
  mkdirSync(dirname(join(WORK, name)), { recursive: true });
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
  const doc = { ...HEAD, paths, components: { schemas } };
  return written(`document-${operations}.json`, JSON.stringify(doc));
}

/** Five operations on each of many resources, whose creates need a record of another one. */
export function linkedDocument(resources: number): string {
  const json = (schema: object): object => ({ content: { 'application/json': { schema } } });
  const paths = Array.from({ length: resources }, (_, index) => {
    const noun = nounFor(index);
    const parent = index > 0 && { [`${nounFor(index >> 3)}_id`]: { type: 'integer' } };
    const properties = { name: { type: 'string' }, ...parent };
    const requestBody = json({ required: Object.keys(properties), properties });
    const record = { properties: { id: { type: 'integer' }, ...properties } };
    const operation = (verb: string, status: number, schema: object, more?: object): object => ({
      operationId: `${verb}${index}`,
      responses: { [status]: { description: 'Done', ...json(schema) } },
      ...more,
    });
    const list = {
      get: operation('list', 200, { type: 'array', items: record }),
      post: operation('create', 201, record, { requestBody }),
    };
    const item = {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      get: operation('read', 200, record),
      patch: operation('update', 200, record, { requestBody }),
      delete: operation('delete', 200, record),
    };
    return [
      [`/${noun}s`, list],
      [`/${noun}s/{id}`, item],
    ];
  });
  const doc = { ...HEAD, paths: Object.fromEntries(paths.flat()) };
  return written(`linked-${resources}.json`, JSON.stringify(doc));
}

/** A word of its own for each number. */
function nounFor(number: number): string {
  const letter = (digit: string): string => String.fromCharCode(97 + parseInt(digit, 26));
  return `${number.toString(26).replace(/./g, letter)}thing`;
}

/** A config with a workflow for each resource of `linkedDocument`. */
export function madeWorkflows(resources: number): string {
  const workflows = Array.from({ length: resources }, (_, index) => [
    `tour${index}`,
    [`create${index}`, `update${index}`, `delete${index}`],
  ]);
  const config = { workflows: Object.fromEntries(workflows) };
  return written(`workflows-${resources}.json`, JSON.stringify(config));
}

/** An Arazzo document with a workflow for each resource of `linkedDocument`. */
export function madeArazzo(resources: number): string {
  const parameters = [{ name: 'id', in: 'path', value: '$steps.create.outputs.id' }];
  const workflows = Array.from({ length: resources }, (_, index) => ({
    workflowId: `tour${index}`,
    steps: [
      { stepId: 'create', operationId: `create${index}`, outputs: { id: '$response.body#/id' } },
      { stepId: 'read', operationId: `read${index}`, parameters },
    ],
  }));
  const sourceDescriptions = [{ name: 'api', url: basename(linkedDocument(resources)) }];
  const arazzo = { arazzo: '1.0.1', info: HEAD.info, sourceDescriptions, workflows };
  return written(`arazzo-${resources}.json`, JSON.stringify(arazzo));
}

/** A page for each resource of `linkedDocument`, with two empty blocks. Gives their folder. */
export function madePages(resources: number): string {
  const block = (marker: string): string => `<!-- specsnip ${marker} -->\n<!-- /specsnip -->\n`;
  for (let index = 0; index < resources; index++) {
    const update = `{ operation: update${index}, values: { body.name: Rex }, show: both }`;
    written(`pages-${resources}/${index}.md`, `${block(`create${index}`)}\n${block(update)}`);
  }
  return join(WORK, `pages-${resources}`);
}

/** Three actions for each resource of `linkedDocument`. */
export function madeOverlay(resources: number): string {
  const actions = Array.from({ length: resources }, (_, index) => [
    { target: `$.paths['/${nounFor(index)}s'].get`, update: { summary: 'List them' } },
    { target: `$.paths['/${nounFor(index)}s/{id}']`, remove: true },
    { target: '$.paths', update: { [`/v2/${nounFor(index)}s`]: { get: {} } } },
  ]);
  const overlay = { overlay: '1.1.0', info: HEAD.info, actions: actions.flat() };
  return written(`overlay-${resources}.json`, JSON.stringify(overlay));
}

/** Each answer gives out a new secret, which the next request sends. */
export function sessionHar(entries: number): string {
  const token = (index: number): string => hash('sha1', String(index));
  const json = (value: object): object => ({
    mimeType: 'application/json',
    text: JSON.stringify(value),
  });
  const entry = (index: number): object => ({
    request: {
      method: 'POST',
      url: `https://api.example.com/orders/${index}?page=2`,
      headers: [{ name: 'Authorization', value: `Bearer ${token(index)}` }],
      postData: json({ note: 'Leave it at the door', quantity: index }),
    },
    response: { status: 200, content: json({ id: index, access_token: token(index + 1) }) },
  });
  const log = { entries: Array.from({ length: entries }, (_, index) => entry(index)) };
  return written(`session-${entries}.har`, JSON.stringify({ log }));
}
