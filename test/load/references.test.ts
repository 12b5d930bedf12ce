import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { type Document, listOperations, Resolver, valueAt } from '../../src/openapi';
import { describePlace, documentUrl, isSplit, referenceProblem } from '../../src/openapi/load';
import { ExactNumber } from '../../src/base/json';
import { exact } from '../../src/base/spellings';
import { scratchFolder } from '../support/scratch';
import { load, loadFiles, rejection, SCHEMA, serve, withSchema } from './support';

const PET = { type: 'object', title: 'pet' };

function follow(doc: Document, pointer = SCHEMA) {
  return new Resolver(doc).follow(valueAt(doc, pointer), pointer);
}

describe('loadDocument', () => {
  it('takes a path, a URL, an object, text and bytes', async () => {
    const given = withSchema(PET);
    const text = JSON.stringify(given);
    const path = join(scratchFolder({ api: text }), 'api');
    const { origin } = await serve({ '/api': given });
    const url = pathToFileURL(path);
    for (const source of [path, url, url.href, `${origin}/api`, given, text, Buffer.from(text)]) {
      const { doc } = await load(source);
      expect(doc).to.deep.equal(given);
      expect(isSplit(doc)).to.be.false;
    }
  });

  it('leaves a frozen, cyclic object as it is', async () => {
    const folder = scratchFolder({ 'pet.json': PET });
    const properties: Record<string, unknown> = {
      pet: Object.freeze({ $ref: join(folder, 'pet.json') }),
    };
    properties.self = Object.freeze({ properties });
    const given = Object.freeze(withSchema(Object.freeze(properties).self));
    const { doc } = await load(given, { allowOutsideRefs: true });
    expect(follow(doc, `${SCHEMA}/properties/self/properties/pet`)?.node).to.deep.equal(PET);
  });

  it('says why a file or an address cannot be read', async () => {
    const folder = scratchFolder();
    const { origin } = await serve({ '/loop': '/loop' });
    expect((await rejection(load(join(folder, 'no.yaml')))).message).to.match(
      /no\.yaml: .*no such/,
    );
    expect((await rejection(load(folder))).message).to.include('It is a folder');
    expect((await rejection(load(`${origin}/gone`))).message).to.include('answered 404');
    expect((await rejection(load(`${origin}/loop`))).message).to.include('redirects more than');
  });
});

describe('references to other files', () => {
  it('follows cycles across files and back into the root', async () => {
    const { doc, warnings } = await loadFiles({
      'api.json': withSchema({ $ref: 'm/Node.yaml' }, { components: { schemas: { Pet: PET } } }),
      'm/Node.yaml': 'properties:\n  edge: { $ref: "edges.yaml#/Edge" }\n',
      'm/edges.yaml': `Edge:
  maximum: 9007199254740993
  properties:
    to: { $ref: Node.yaml }
    pet: { $ref: '../api.json#/components/schemas/Pet' }
    next: { $ref: '#/Edge' }
    slip: { $ref: '#/components/schemas/Pet' }`,
    });
    const node = follow(doc)!;
    const edge = follow(doc, `${node.pointer}/properties/edge`)!;
    const member = (name: string) => follow(doc, `${edge.pointer}/properties/${name}`)?.pointer;
    expect(warnings).to.deep.equal([]);
    expect(node.pointer).to.match(/\/Node$/);
    expect(exact(edge.node).maximum).to.deep.equal(new ExactNumber('9007199254740993'));
    expect(['to', 'pet', 'next', 'slip'].map(member)).to.deep.equal([
      node.pointer,
      '/components/schemas/Pet',
      edge.pointer,
      '/components/schemas/Pet',
    ]);
    expect(describePlace(doc, `${edge.pointer}/properties/to`)).to.match(/edges\.yaml:4:5$/);
  });

  it('puts whole maps, lists, texts, operations and components in their place', async () => {
    const { doc } = await loadFiles({
      'api.yaml': `openapi: 3.0.3
info: { description: { $ref: intro.md } }
paths: { $ref: paths/index.yaml }
components: { schemas: { $ref: schemas.yaml } }`,
      'intro.md': 'Note: hello\n',
      'paths/index.yaml': '/a: { $ref: a.yaml }',
      'paths/a.yaml': 'post: { $ref: post.yaml }',
      'paths/post.yaml': 'parameters: { $ref: list.yaml }',
      'paths/list.yaml': '- schema: { $ref: ../pet_v2.json }',
      'schemas.yaml': 'Pet: { $ref: pet_v2.json }',
      'pet_v2.json': PET,
    });
    expect(doc).to.deep.equal({
      openapi: '3.0.3',
      info: { description: 'Note: hello\n' },
      paths: { '/a': { post: { parameters: [{ schema: { $ref: '#/components/schemas/Pet' } }] } } },
      components: { schemas: { Pet: PET } },
    });
    expect(describePlace(doc, listOperations(doc)[0]!.pointer)).to.match(/post\.yaml:1:1$/);
  });

  it('rewrites a discriminator mapping as it does the branches', async () => {
    const discriminator = { propertyName: 'kind', mapping: { cat: './Cat.json', dog: 'Dog' } };
    const { doc } = await loadFiles({
      'api.json': withSchema({ oneOf: [{ $ref: 'Cat.json' }], discriminator }),
      'Cat.json': PET,
    });
    expect(valueAt(doc, `${SCHEMA}/discriminator/mapping`)).to.deep.equal({
      cat: valueAt(doc, `${SCHEMA}/oneOf/0/$ref`),
      dog: 'Dog',
    });
    expect(follow(doc, `${SCHEMA}/oneOf/0`)?.node).to.deep.equal(PET);
  });

  it('takes a $ref in an example for data, and one in a property called example for a reference', async () => {
    const reference = { $ref: 'pet.json' };
    const { doc } = await loadFiles({
      'api.json': withSchema({ example: reference, properties: { example: reference } }),
      'pet.json': PET,
    });
    expect(valueAt(doc, `${SCHEMA}/example`)).to.deep.equal(reference);
    expect(follow(doc, `${SCHEMA}/properties/example`)?.node).to.deep.equal(PET);
  });

  it('finds awkward names, anchors and identifiers', async () => {
    const properties = {
      spaces: { $ref: 'my pets [é]/100%25.json#/__proto__' },
      anchor: { $ref: 'anchors.json#here' },
      id: { $ref: 'urn:pet' },
    };
    const { doc, warnings } = await loadFiles({
      'a #1/api.json': withSchema({ properties, $defs: { pet: { $id: 'urn:pet', ...PET } } }),
      'a #1/my pets [é]/100%.json': `{"__proto__": ${JSON.stringify(PET)}}`,
      'a #1/anchors.json': { $defs: { pet: { $anchor: 'here', ...PET } } },
    });
    expect(warnings).to.deep.equal([]);
    for (const name of Object.keys(properties)) {
      expect(follow(doc, `${SCHEMA}/properties/${name}`)?.node, name).to.include(PET);
    }
  });

  it('reports each broken reference and keeps the rest', async () => {
    const allOf = ['gone.yaml', 'pet.json#/nope', 'bad.yaml', 'pet.json'].map(($ref) => ({ $ref }));
    const { doc, warnings } = await loadFiles({
      'api.json': withSchema({ allOf }),
      'pet.json': PET,
      'bad.yaml': 'a: 1\n b: 2',
    });
    expect(warnings.map(({ pointer }) => pointer)).to.deep.equal(
      [0, 1, 2].map((index) => `${SCHEMA}/allOf/${index}`),
    );
    expect(referenceProblem(doc, `${SCHEMA}/allOf/0`)).to.match(/gone\.yaml: There is no such/);
    expect(warnings[1]!.message).to.match(/points at nothing in .*pet\.json/);
    expect(warnings[2]!.message).to.include('bad.yaml:2:3: Invalid YAML');
    expect(follow(doc, `${SCHEMA}/allOf/3`)?.node).to.deep.equal(PET);
  });

  it('ends on files that only refer to each other', async () => {
    const { doc } = await loadFiles({
      'api.json': withSchema(
        { $ref: 'a.json#/x' },
        { components: { schemas: { $ref: 'a.json' } } },
      ),
      'a.json': { $ref: 'b.json' },
      'b.json': { $ref: 'a.json' },
    });
    expect(follow(doc)).to.be.undefined;
    expect(listOperations(doc)).to.have.length(1);
  });
});

describe('what a reference may reach', () => {
  it('needs a flag for a file outside the folder, however it is named', async () => {
    const outer = scratchFolder({ 'pet.json': PET, 'api-x/pet.json': PET, 'api/api.json': '' });
    const path = join(outer, 'pet.json');
    const ways = [
      '../pet.json',
      '%2e%2e/pet.json',
      '../api-x/pet.json',
      'link.json',
      'up/pet.json',
    ];
    const file = join(outer, 'api/api.json');
    symlinkSync(path, join(outer, 'api/link.json'));
    symlinkSync(outer, join(outer, 'api/up'));
    for (const $ref of [...ways, path, pathToFileURL(path).href]) {
      writeFileSync(file, JSON.stringify(withSchema({ $ref })));
      const refused = await load(file);
      expect(refused.messages, $ref).to.include('--allow-outside-refs');
      expect(follow(refused.doc)).to.be.undefined;
      expect(follow((await load(file, { allowOutsideRefs: true })).doc)?.node).to.deep.equal(PET);
    }
  });

  it('gives an object no folder', async () => {
    const { messages } = await load(withSchema({ $ref: 'package.json' }));
    expect(messages).to.include('--allow-outside-refs');
  });

  it('needs a flag for the network', async () => {
    const { origin, requests } = await serve({ '/pet': PET });
    const files = { 'api.json': withSchema({ $ref: `${origin}/pet` }) };
    const { messages } = await loadFiles(files, { allowOutsideRefs: true });
    expect(messages).to.include('--allow-remote-refs');
    expect(requests).to.deep.equal([]);
    const { doc } = await loadFiles(files, { allowRemoteRefs: true });
    expect(follow(doc)?.node).to.deep.equal(PET);
  });

  it('keeps a document from the web to its own folder, through redirects too', async () => {
    const allOf = ['pet', '../private', 'moved', '..%2Fprivate'].map(($ref) => ({ $ref }));
    const { origin, requests } = await serve({
      '/latest': '/v1/api',
      '/v1/api': withSchema({ allOf }),
      '/v1/pet': PET,
      '/v1/moved': '/private',
    });
    const { doc, warnings } = await load(`${origin.replace('//', '//me:secret@')}/latest`);
    expect(documentUrl(doc)).to.equal(`${origin}/v1/api`);
    expect(follow(doc, `${SCHEMA}/allOf/0`)?.node).to.deep.equal(PET);
    expect(warnings).to.have.length(3);
    expect(JSON.stringify(warnings)).not.to.include('secret');
    expect(requests.map(({ url }) => url).join()).not.to.include('private');
    for (const { authorization } of requests) expect(authorization).to.equal('Basic bWU6c2VjcmV0');
  });

  it('never lets a document from the web read a file', async () => {
    const $ref = pathToFileURL(join(scratchFolder({ 'pet.json': PET }), 'pet.json')).href;
    const { origin } = await serve({ '/api': withSchema({ $ref }) });
    const options = { allowOutsideRefs: true, allowRemoteRefs: true };
    const { doc, warnings } = await load(`${origin}/api`, options);
    expect(follow(doc)).to.be.undefined;
    expect(warnings).to.have.length(1);
  });
});
