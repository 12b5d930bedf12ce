import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { loadDocument } from '../../src/openapi/load/load-document.node';
import { annotateFiles, getOverlay, getStaleOperations } from '../../src/outputs';
import { scratchFolder } from '../support/scratch';
import {
  api,
  applyWithCli,
  expectOnlyAddedLines,
  labels,
  parse,
  yamlApi,
  withoutInternal,
} from './support';

const FILES = {
  'openapi.yaml': yamlApi(`
  /pets:
    $ref: paths/pets.yaml
  /cats:
    get:
      $ref: paths/operations.json#/cats
  /admin:
    $ref: paths/admin.yaml
`),
  'paths/pets.yaml': `# Pets
get:
  x-codeSamples:
    - lang: Go
      label: SDK
      source:
        $ref: ../samples/list.txt
put:
  x-codeSamples:
    $ref: ../samples/put.yaml
`,
  'paths/operations.json': '{\n\t"cats": {\n\t\t"summary": "Cats"\n\t}\n}\n',
  'paths/admin.yaml': `post:
  x-internal: true
  requestBody: {content: {application/json: {schema: {$ref: ../secret.yaml}}}}
`,
  'secret.yaml': 'description: classified\n',
  'samples/list.txt': 'acme list\n',
  'samples/put.yaml': '- lang: Go\n  label: SDK\n  source: acme put\n',
};

describe('a document that is split over files', () => {
  let root: string;
  beforeEach(() => (root = join(scratchFolder(FILES), 'openapi.yaml')));

  it('is annotated where each operation and list lives', async () => {
    const files = annotateFiles(await loadDocument(root), 'shell');
    expect(files.map(({ name, changed }) => [basename(name), changed])).to.deep.equal([
      ['openapi.yaml', false],
      ['pets.yaml', true],
      ['operations.json', true],
      ['put.yaml', true],
    ]);
    for (const { name, url, content } of files.slice(1)) {
      const [, before] = Object.entries(FILES).find(([path]) => name.endsWith(path))!;
      expectOnlyAddedLines(before, content);
      writeFileSync(new URL(url), content);
    }
    expect(labels(parse(files[3].content))).to.deep.equal(['SDK', 'cURL']);
    const reloaded = await loadDocument(root);
    expect(getStaleOperations(reloaded, 'shell')).to.deep.equal([]);
    expect(annotateFiles(reloaded, 'shell').some(({ changed }) => changed)).to.equal(false);
  });

  it('gets an overlay for its bundled form', async () => {
    const { paths } = await applyWithCli(root, getOverlay(await loadDocument(root), 'shell'));
    expect(labels(paths['/cats'].get['x-codeSamples'])).to.deep.equal(['cURL']);
    expect(labels(paths['/pets'].put['x-codeSamples'])).to.deep.equal(['SDK', 'cURL']);
    expect(paths['/pets'].get['x-codeSamples'][0].source).to.include('acme list');
  });

  it('loses the files that only internal operations use', async () => {
    const doc = await loadDocument(root);
    expect(JSON.stringify(doc)).to.include('classified');
    expect(JSON.stringify(withoutInternal(doc))).not.to.match(/classified|admin|secret/);
  });

  it('is not what an object is', async () => {
    const doc = await loadDocument(api({}));
    expect(() => annotateFiles(doc, 'shell')).to.throw('annotateDocument');
  });
});
