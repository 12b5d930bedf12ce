import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import SwaggerParser from '@apidevtools/swagger-parser';
import { Staging } from '../../src/cli/destination';
import { getSnippets } from '../../src/api';
import { loadDocument } from '../../src/openapi/load/load-document.node';
import { api, parse, yamlApi } from '../outputs/support';
import { ROOT } from '../support/toolchain';
import { expectFailure, manyOperations, PETSHOP, project } from './support';

describe('writing to a file', () => {
  it('keeps its hard links', async () => {
    const { output, read, cwd, list } = project();
    fs.linkSync(join(cwd, 'api.yaml'), join(cwd, 'twin.yaml'));
    await output('api.yaml --write');
    expect(read('twin.yaml')).to.equal(read('api.yaml')).and.include('x-codeSamples');
    await output('api.yaml --remove');
    expect(list('.').map(read)).to.deep.equal([PETSHOP, PETSHOP]);
  });

  it('keeps its owner, group and mode', async () => {
    // Only root can give a file away. Others can choose among their own groups.
    const owner =
      process.getuid() === 0 ? [1234, 4321] : [process.getuid(), Math.max(...process.getgroups())];
    const { output, cwd } = project();
    const file = join(cwd, 'api.yaml');
    fs.chownSync(file, ...owner);
    fs.chmodSync(file, 0o660);
    await output('api.yaml --write');
    const { uid, gid, mode } = fs.statSync(file);
    expect([uid, gid, mode & 0o777]).to.deep.equal([...owner, 0o660]);
  });

  it("removes a killed run's temporary files, and not those of one at work", async () => {
    const killed = `.specsnip-${spawnSync(process.execPath, ['-v']).pid}-0.tmp`;
    const atWork = `.specsnip-${process.pid}-0.tmp`;
    const { output, cwd, list } = project({ [atWork]: '', 'mine.tmp': '' });
    // The second run has nothing to write.
    for (let run = 0; run < 2; run++) {
      fs.writeFileSync(join(cwd, killed), 'half');
      await output('api.yaml --write');
      expect(list('.')).to.deep.equal([atWork, 'api.yaml', 'mine.tmp']);
    }
  });

  it('refuses when the input is saved after it was read', async () => {
    const server = createServer((_, response) => {
      fs.appendFileSync(join(cwd, 'a.yaml'), '# my edit\n');
      response.setHeader('Connection', 'close').end('{}');
    });
    await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
    const $ref = `http://127.0.0.1:${server.address().port}/part.json`;
    const text = `${yamlApi('\n  /a: {get: {}}\n')}x-part: {$ref: '${$ref}'}\n`;
    const { specsnip, read, cwd } = project({ 'a.yaml': text });
    const outcome = await specsnip('a.yaml --write --allow-remote-refs');
    server.close();
    expectFailure(outcome, 1, 'a.yaml: It was changed while specsnip was at work');
    expect(read('a.yaml')).to.equal(`${text}# my edit\n`);
  });

  it('replaces no file when one is saved while the others are being written', async () => {
    const { read, cwd, list } = project({ a: 'old', b: 'old' });
    const staging = new Staging();
    for (const name of ['a', 'b']) await staging.add(join(cwd, name), ['new']);
    fs.writeFileSync(join(cwd, 'b'), 'my edit');
    expect(() => staging.commit()).to.throw('b: It was changed');
    staging.discard();
    expect(list('.').map(read)).to.deep.equal(['old', PETSHOP, 'my edit']);
  });

  it('refuses a result that would be too large to read again', async () => {
    const text = `# YAML\n${JSON.stringify(manyOperations(120))}`;
    const config = JSON.stringify({ teardown: `# ${'x'.repeat(1_000_000)}` });
    const { specsnip, read } = project({ 'a.yaml': text, 'specsnip.config.json': config });
    expectFailure(await specsnip('a.yaml --write'), 1, 'limit of 100 MB, and could not be read');
    expect(read('a.yaml')).to.equal(text);
  });

  it('fails --check for samples that an excluded operation inherits', async () => {
    const paths = '\n  /all:\n    delete: &base\n      summary: A\n';
    const { specsnip, output, read, cwd } = project({ 'a.yaml': yamlApi(paths) });
    await output('a.yaml --write');
    fs.appendFileSync(join(cwd, 'a.yaml'), '  /health:\n    get:\n      <<: *base\n');
    expectFailure(await specsnip('a.yaml --check --exclude-path /health'), 1, 'inherits');
    await output('a.yaml --write --exclude-path /health');
    await output('a.yaml --check --exclude-path /health');
    expect(parse(read('a.yaml')).paths['/health'].get['x-codeSamples']).to.deep.equal([]);
  });
});

describe('--remove', () => {
  it("takes out every site's samples, whatever the config's output is", async () => {
    const { specsnip, output, read } = project({ 'specsnip.config.yaml': 'output: api.md' });
    await output('api.yaml --write -t popular');
    await output('api.yaml --write --site readme');
    expectFailure(await specsnip('api.yaml --remove --check'), 1, 'holds generated samples');
    await output('api.yaml --remove');
    expect(read('api.yaml')).to.equal(PETSHOP);
    await output('api.yaml --remove --check');
    expectFailure(await specsnip('api.yaml --remove -o b.yaml'), 2, 'cannot go with --output');
  });
});

describe('--format openapi for a YAML document', () => {
  it('writes JSON to a .json file', async () => {
    const { output, read } = project();
    await output('api.yaml --site redoc -o copy.json');
    expect(JSON.parse(read('copy.json'))).to.deep.equal(
      parse(await output('api.yaml --site redoc')),
    );
  });
});

describe('--format openapi for a document of several files', () => {
  for (const name of ['out/bundle.yaml', 'out/bundle.json']) {
    it(`gives a valid ${name} that stands alone`, async () => {
      const { output, read, cwd } = project();
      fs.cpSync(join(ROOT, 'specs/library'), cwd, { recursive: true });
      await output(`openapi.yaml -f openapi -o ${name}`);
      expect(read(name)).not.to.match(/x-specsnip|\$ref"?: ["']?[^#"']/);
      await SwaggerParser.validate(join(cwd, name));
      await output(`${name} --check`);
      const [split, bundled] = [await loadDocument(join(cwd, 'openapi.yaml')), parse(read(name))];
      expect(getSnippets(bundled, 'python')).to.deep.equal(getSnippets(split, 'python'));
    });
  }

  it('names each part for its kind, and keeps its digits', async () => {
    const content = { 'application/json': { schema: { $ref: 'Pet.yaml' } } };
    const post = { parameters: [{ $ref: 'limit.yaml' }], requestBody: { content } };
    const { specsnip, output } = project({
      'a.json': api({ '/a': { post } }, { components: { schemas: { Pet: {} } } }),
      'limit.yaml': 'name: limit\nin: query\nschema: {$ref: "Pet.yaml#/properties/price"}',
      'Pet.yaml': 'properties: {price: {example: 10.50}, parent: {$ref: Pet.yaml}}',
    });
    const text = await output('a.json -f openapi');
    const { components } = JSON.parse(text);
    expect(components.parameters).to.have.keys('limit');
    expect(components.schemas['Pet-2'].properties.parent.$ref).to.equal(
      '#/components/schemas/Pet-2',
    );
    expect(text).to.include('"example": 10.50').and.not.include('x-specsnip');
    expectFailure(await specsnip('a.json -o Pet.yaml'), 2, 'would replace the input');
  });
});
