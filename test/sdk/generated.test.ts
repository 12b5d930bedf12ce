// Generators with other settings than a preset's default, and one that has only a template.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parse } from 'yaml';
import { getSnippets, loadDocument } from '../../src';
import { scratchFolder } from '../support/scratch';
import { run, skipForMissing, TOOLS } from '../support/toolchain';
import { startRecorder } from '../wire/recorder';
import { blocksOf } from './docs';
import { OWN_SPECS } from './proof/documents';
import { generateSdk, mustRun, NODE_MODULES, PYTHON } from './proof/generate';
import { prove } from './proof/prove';

describe("Hey API's class styles", function () {
  this.timeout(300_000);
  before(function () {
    if (!existsSync(NODE_MODULES)) skipForMissing(this, 'Hey API');
  });

  for (const [operations, call] of [
    [{ strategy: 'byTags' }, 'await Pets.createPet('],
    [{ strategy: 'single', containerName: 'Shop' }, 'await new Shop().createPet('],
  ] as const) {
    it(`are called as ${operations.strategy} writes them`, async () => {
      const doc = await loadDocument(OWN_SPECS.petshop);
      const folder = scratchFolder({
        'openapi-ts.config.mjs': `export default ${JSON.stringify({ plugins: [{ name: '@hey-api/sdk', operations }] })}`,
      });
      await generateSdk('hey-api', doc, folder);
      const verdicts = await prove('hey-api', doc, folder);
      expect(verdicts.filter(({ outcome }) => outcome !== 'same')).to.deep.equal([]);
      expect(verdicts.map(({ code }) => code).join()).to.include(call);
    });
  }
});

describe('the documented template for openapi-python-client', () => {
  const GENERATOR = join(TOOLS, 'sdk-python/bin/openapi-python-client');
  const text = (example) => ({ type: 'string', example });
  const object = (properties) => ({
    type: 'object',
    required: Object.keys(properties),
    properties,
  });
  const parameter = (name, place, schema) => ({ name, in: place, required: true, schema });
  const operation = (operationId, parameters, schema?, type = 'application/json') => ({
    operationId,
    parameters,
    requestBody: schema && { required: true, content: { [type]: { schema } } },
    responses: { 204: { description: 'Done' } },
  });
  const state = { type: 'string', enum: ['open', 'done'] };
  const doc = {
    openapi: '3.0.3',
    info: { title: 'Tasks', version: '1' },
    security: [{ token: [] }],
    paths: {
      '/tasks': {
        get: operation('list_tasks_tasks_get', [parameter('state', 'query', state)]),
        post: {
          tags: ['Open Tasks'],
          ...operation('createTask', [], { $ref: '#/components/schemas/TaskCreate' }),
        },
      },
      '/tasks/{taskId}': {
        put: operation(
          'renameTask',
          [parameter('taskId', 'path', text('a b')), parameter('X-Reason', 'header', text('typo'))],
          object({ title: text('New') }),
          'application/x-www-form-urlencoded',
        ),
      },
    },
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: {
        TaskCreate: object({
          title: text('Say "hi"'),
          state,
          owner: object({ name: text('Ada') }),
        }),
      },
    },
  };

  it('sends the requests through the generated SDK', async function () {
    if (!existsSync(GENERATOR)) skipForMissing(this, 'openapi-python-client');
    const cwd = scratchFolder({
      'api.json': doc,
      'settings.yaml': 'literal_enums: true\npost_hooks: []',
    });
    const args = 'generate --path api.json --config settings.yaml --meta none --output-path acme';
    await mustRun([GENERATOR, ...args.split(' ')], cwd);
    const recorder = await startRecorder(() => ({ status: '204 No Content' }));
    try {
      const { sdks } = parse(blocksOf('sdks.md', 'yaml').at(-1));
      const server = `http://127.0.0.1:${recorder.port}`;
      for (const { snippets } of getSnippets(doc, 'sdk_py', { sdks, server })) {
        writeFileSync(join(cwd, 'sample.py'), snippets[0].content);
        const { exitCode, stderr } = await run([PYTHON, 'sample.py'], { cwd });
        expect(exitCode, snippets[0].content + stderr).to.equal(0);
      }
      const sent = recorder.arrivals.map(
        ({ method, target, body }) => `${method} ${target} ${body}`,
      );
      expect(sent).to.deep.equal([
        'GET /tasks?state=open ',
        'POST /tasks {"title":"Say \\"hi\\"","state":"open","owner":{"name":"Ada"}}',
        'PUT /tasks/a%20b title=New',
      ]);
    } finally {
      recorder.close();
    }
  });
});
