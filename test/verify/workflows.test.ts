import { expect } from 'chai';
import { verifySamples } from '../../src/verify/run.node';
import { project } from '../cli/support';
import {
  api,
  BEARER,
  closeServersAfterEach,
  type Handler,
  serve,
  store,
  takes,
  trial,
} from './support';

const answers = (properties: object, status = 200) => ({
  responses: {
    [status]: { content: { 'application/json': { schema: { type: 'object', properties } } } },
  },
});
const RECORD = answers(
  { data: { type: 'object', properties: { id: { type: 'integer' }, name: { type: 'string' } } } },
  201,
);
const CURSOR = { name: 'cursor', in: 'query', schema: { type: 'string' } };
const SHOP = api({
  'POST /pets': { ...takes({ name: 'Rex' }), ...RECORD, operationId: 'createPet' },
  'GET /pets': {
    ...answers({
      data: {
        type: 'array',
        items: RECORD.responses[201].content['application/json'].schema.properties['data'],
      },
    }),
    operationId: 'listPets',
  },
  'GET /pets/{petId}': { operationId: 'getPet' },
  'PATCH /pets/{petId}': { ...takes({ age: 3 }), operationId: 'updatePet' },
  'DELETE /pets/{petId}': { operationId: 'deletePet' },
  'POST /pets/{petId}/toys': { ...takes({ name: 'Ball' }), ...RECORD, operationId: 'createToy' },
  'DELETE /pets/{petId}/toys/{id}': {},
});
const FEED = api({
  'GET /events': {
    operationId: 'listEvents',
    parameters: [CURSOR],
    ...answers({
      items: { type: 'array', items: { type: 'object' } },
      next_cursor: { type: 'string' },
    }),
  },
});
const OLD = { '/pets/1': { id: 1, name: 'Rex', age: 9 } };

const only = (steps: unknown[], rest = {}) => ({
  workflows: { tour: steps },
  include: { workflow: 'tour' },
  ...rest,
});
const outcomes = ({ results }) => results.map(({ outcome }) => outcome);

for (const targets of [[], ['node_fetch']]) {
  describe(`verify: workflows, ${targets[0] ?? 'by itself'}`, function () {
    this.timeout(60_000);
    closeServersAfterEach();
    const run = (doc: object, handler: Handler, options: object) =>
      trial(doc, handler, { targets, ...options });

    it('cleans up with the token that the workflow itself has got', async () => {
      const signIn = {
        ...takes({ email: 'a@example.com', password: 'pw' }),
        ...answers({ access_token: { type: 'string' } }),
        operationId: 'signIn',
        security: [],
      };
      const doc = { ...SHOP, ...BEARER, paths: { ...SHOP.paths, '/sessions': { post: signIn } } };
      const { things, handler } = store(OLD);
      const { summary, leftovers } = await run(
        doc,
        (call, response) => {
          if (call.path === '/sessions') return [200, { access_token: 't0ken' }];
          return call.headers.authorization === 'Bearer t0ken' ? handler(call, response) : [401];
        },
        only(['signIn', 'createPet'], { changes: 'own' }),
      );
      expect([summary.passed, leftovers, [...things.keys()]]).to.deep.equal([
        2,
        undefined,
        ['/pets/1'],
      ]);
    });

    it('escapes a value that goes into XML', async () => {
      const schema = {
        type: 'object',
        properties: { name: { type: 'string' } },
        xml: { name: 'a' },
      };
      const doc = api({
        'GET /a': answers(schema.properties),
        'POST /b': { requestBody: { content: { 'application/xml': { schema } } } },
      });
      const steps = ['GET /a', { operation: 'POST /b', from: { 'body.name': 'GET /a/name' } }];
      const { call } = await run(doc, () => [200, { name: 'R&D' }], only(steps));
      expect(`${call('POST').bytes}`).to.match(/<name>R&(?:amp|#38);D<\/name>/);
    });

    it('sends no id that would lead to another path', async () => {
      const steps = ['createPet', 'deletePet'];
      const doc = structuredClone(SHOP);
      doc.paths['/pets'].post.responses = answers({ id: { type: 'string' } }, 201).responses;
      const { lines, summary } = await run(doc, () => [201, { id: '..' }], only(steps));
      expect([lines(), summary.failed]).to.deep.equal([['POST /pets'], 1]);
    });

    it('passes ids from step to step, and gives each step a result', async () => {
      const { results, lines } = await run(
        SHOP,
        store().handler,
        only(['createPet', 'createToy', 'getPet']),
      );
      expect(lines()).to.deep.equal(['POST /pets', 'POST /pets/7001/toys', 'GET /pets/7001']);
      expect(
        results.map(({ workflow, path, outcome }) => `${workflow} ${path} ${outcome}`),
      ).to.deep.equal([
        'tour /pets passed',
        'tour /pets/{petId}/toys passed',
        'tour /pets/{petId} passed',
      ]);
    });

    it('blocks the steps after one that fails', async () => {
      const { handler } = store();
      const { results } = await run(
        SHOP,
        (call, response) =>
          call.path.endsWith('toys') ? [422, { message: 'No toys' }] : handler(call, response),
        only(['createPet', 'createToy', 'getPet']),
      );
      expect(results[1]).to.include({ outcome: 'failed', status: 422, message: 'No toys' });
      expect(results[2]).to.include({ outcome: 'blocked', blockedBy: 'POST /pets/{petId}/toys' });
    });

    it('fails when an answer lacks the value', async () => {
      const report = await run(
        SHOP,
        () => [201, { data: { key: 5 } }],
        only(['createPet', 'getPet']),
      );
      expect(outcomes(report)).to.deep.equal(['passed', 'failed']);
      expect(report.lines()).to.deep.equal(['POST /pets']);
    });

    it('skips a workflow with a step that --changes or the config rules out', async () => {
      for (const rest of [
        { changes: 'none' },
        { verify: { operations: { createPet: { skip: true } } } },
      ]) {
        const report = await run(SHOP, store().handler, only(['listPets', 'createPet'], rest));
        expect([outcomes(report), report.calls]).to.deep.equal([['skipped', 'skipped'], []]);
      }
    });

    it('under own, creates under unique names and cleans up', async () => {
      const { things, handler } = store(structuredClone(OLD));
      const steps = [
        { operation: 'createPet', values: { 'body.name': 'Bello' } },
        'createToy',
        'updatePet',
      ];
      const report = await run(SHOP, handler, only(steps, { changes: 'own' }));
      expect(outcomes(report), JSON.stringify(report.results)).to.deep.equal([
        'passed',
        'passed',
        'passed',
      ]);
      expect(report.call('POST /pets').json.name).to.match(/^Bello.{6,}/);
      expect([Object.fromEntries(things), report.leftovers]).to.deep.equal([OLD, undefined]);
    });

    it('under own, refuses a change to any other record', async () => {
      for (const last of [
        { operation: 'deletePet', from: { petId: 'listPets/data/0/id' } },
        { operation: 'updatePet', values: { petId: 1 } },
        { operation: 'createToy', from: { petId: 'listPets/data/0/id' } },
      ]) {
        const { things, handler } = store(structuredClone(OLD));
        const report = await run(
          SHOP,
          handler,
          only(['createPet', 'listPets', last], { changes: 'own' }),
        );
        expect(outcomes(report)).to.deep.equal(['skipped', 'skipped', 'skipped']);
        expect(report.lines().filter((line) => /^(?!GET).* \/pets\/1\b/.test(line))).to.deep.equal(
          [],
        );
        expect(Object.fromEntries(things)).to.deep.equal(OLD);
      }
    });

    it('under all, takes a fresh name for one that the run has used', async () => {
      const workflows = { a: ['createPet', 'getPet'], b: ['createPet', 'getPet'] };
      const { summary } = await run(SHOP, store().handler, { workflows });
      expect(summary).to.include({ passed: 11, failed: 0 });
    });

    const pages =
      (count: number, key = 'next_cursor'): Handler =>
      ({ query }) => {
        const page = Number(query.cursor ?? 0) + 1;
        return [200, { items: [{ page }], ...(page < count && { [key]: `${page}` }) }];
      };
    const WALK = only([{ operation: 'listEvents', paginate: true }]);

    it('walks the pages, up to a cap', async () => {
      for (const [count, sent] of [
        [1, 1],
        [3, 3],
        [Infinity, 20],
      ]) {
        const { results, calls } = await run(FEED, pages(count), WALK);
        expect([results[0].outcome, calls.length]).to.deep.equal(['passed', sent]);
      }
    });

    it('fails on a renamed cursor, in a workflow and in a sample', async () => {
      for (const options of [WALK, { paginate: true }]) {
        const { results } = await run(FEED, pages(3, 'nextCursor'), options);
        expect(results[0]).to.include({
          outcome: 'failed',
          message: 'The response has no next_cursor, but it has nextCursor.',
        });
      }
    });

    for (const style of ['cursor', 'url']) {
      it(`fails when a later page promises more but has no new ${style}`, async () => {
        const paginate = { style, items: 'items', next: 'next' };
        const doc = api({
          'GET /events': {
            ...FEED.paths['/events'].get,
            ...answers({
              items: { type: 'array', items: { type: 'object' } },
              next: { type: 'string', format: style === 'url' ? 'uri' : undefined },
              more: { type: 'boolean' },
            }),
          },
        });
        const walk = only([
          {
            operation: 'listEvents',
            paginate: style === 'url' ? paginate : { ...paginate, parameter: 'cursor' },
          },
        ]);
        const name = (page) => page && (style === 'url' ? `?cursor=${page}` : `${page}`);
        for (const [after, outcome, sent] of [
          [(page) => (page < 3 ? page : null), 'failed', 3],
          [(page) => Math.min(page, 2), 'failed', 3],
          [(page) => page, 'passed', 20],
        ] as const) {
          const { results, calls } = await run(
            doc,
            ({ query }) => {
              const page = Number(query.cursor ?? 0) + 1;
              return [200, { items: [{ page }], next: name(after(page)), more: true }];
            },
            walk,
          );
          expect([results[0].outcome, calls.length]).to.deep.equal([outcome, sent]);
        }
      });
    }

    it('follows a next URL on the server, and no other', async () => {
      const other = await serve(() => [200, {}]);
      const walk = only([
        { operation: 'listEvents', paginate: { style: 'url', items: 'items', next: 'next' } },
      ]);
      const { results, lines } = await run(
        FEED,
        ({ path, headers }) => [
          200,
          {
            items: [{ path }],
            next: path === '/events' ? `http://${headers.host}/v1/more` : other.url,
          },
        ],
        walk,
      );
      expect([lines(), other.calls]).to.deep.equal([['GET /events', 'GET /more'], []]);
      expect(results[0].message).to.include('on another host');
    });

    it('logs in, and waits for a job', async () => {
      const doc = api(
        {
          'POST /login': {
            ...takes({ username: 'ada', password: 'pw' }),
            ...answers({ access_token: { type: 'string' } }),
            operationId: 'login',
            security: [],
          },
          'GET /job': {
            ...answers({ state: { enum: ['queued', 'done', 'failed'] } }),
            operationId: 'getJob',
          },
        },
        BEARER,
      );
      for (const [end, outcome] of [
        ['done', 'passed'],
        ['failed', 'failed'],
      ]) {
        const states = ['queued', end];
        const handler: Handler = ({ method, headers }) =>
          method === 'POST'
            ? [200, { access_token: 'abcdef123456' }]
            : headers.authorization === 'Bearer abcdef123456'
              ? [200, { state: states.shift() }]
              : [401];
        const steps = ['login', { operation: 'getJob', until: { state: 'done' }, interval: 0.01 }];
        expect(outcomes(await run(doc, handler, only(steps, { changes: 'own' })))).to.deep.equal([
          'passed',
          outcome,
        ]);
      }
    });

    it('fails a sample whose program with prerequisites fails', async () => {
      const options = { prerequisites: true, include: { operationId: ['createPet', 'getPet'] } };
      expect(outcomes(await run(SHOP, store().handler, options))).to.deep.equal([
        'passed',
        'passed',
      ]);
      const { results } = await run(
        SHOP,
        ({ method }) => (method === 'POST' ? [201, { id: 5 }] : [200, {}]),
        options,
      );
      expect(results[1].message).to.include('With its prerequisites, at GET /pets/{petId}');
    });
  });
}

describe('verify: other sources of samples', () => {
  closeServersAfterEach();

  it('runs the blocks of pages with their own options, and reads no file that only a page names', async () => {
    const upload = { requestBody: { content: { 'application/octet-stream': {} } } };
    const { url, calls } = await serve(({ query }) =>
      query.cursor ? [400, { message: 'No' }] : [200, {}],
    );
    const blocks = [
      { place: 'a.md:3', operation: 'GET /a', options: { values: { cursor: 'x' } } },
      {
        place: 'a.md:9',
        operation: 'PUT /b',
        options: { operations: { 'PUT /b': { files: { body: 'package.json' } } } },
      },
    ];
    const doc = api({ 'GET /a': { parameters: [CURSOR] }, 'PUT /b': upload });
    const { results } = await verifySamples(doc, { server: url, changes: 'all' }, { blocks });
    expect(results[0]).to.include({ outcome: 'failed', place: 'a.md:3' });
    expect(
      calls.filter(({ method }) => method === 'PUT').map(({ bytes }) => `${bytes}`),
    ).to.include('{}\n');
  });

  for (const flags of ['', '-t shell_curl']) {
    it(`runs an Arazzo document under own ${flags}`, async () => {
      const arazzo = `arazzo: 1.0.1
info: { title: T, version: '1' }
sourceDescriptions: [{ name: shop, url: shop.json, type: openapi }]
workflows:
  - workflowId: adopt
    inputs: { type: object, properties: { name: { type: string, default: Rex } } }
    steps:
      - stepId: make
        operationId: createPet
        requestBody: { contentType: application/json, payload: { name: $inputs.name } }
        outputs: { id: $response.body#/data/id }
      - stepId: read
        operationId: getPet
        parameters: [{ name: petId, in: path, value: $steps.make.outputs.id }]
        successCriteria: [{ condition: $statusCode == 200 }, { condition: "$response.body#/data/name == 'Rex'" }]
        onFailure: [{ name: again, type: retry, retryAfter: 0, retryLimit: 1 }]
`;
      const { things, handler } = store(structuredClone(OLD));
      let reads = 0;
      const { url, calls } = await serve((call, response) =>
        call.path === '/pets/7001' && reads++ === 0 ? [404] : handler(call, response),
      );
      const { specsnip } = project({ 'shop.json': JSON.stringify(SHOP), 'flow.yaml': arazzo });
      const server = flags ? url : JSON.stringify({ shop: url });
      const { stdout, stderr } = await specsnip(
        `verify flow.yaml --server ${server} --changes own ${flags}`,
      );
      expect(stdout, stderr).to.equal('2 passed, 0 failed, 0 blocked, 0 skipped.\n');
      expect(calls.find(({ method }) => method === 'POST').json.name).to.not.equal('Rex');
      expect(Object.fromEntries(things)).to.deep.equal(OLD);
    });
  }

  it('takes --workflow from the command line', async () => {
    const { url } = await serve(store().handler);
    const { specsnip } = project({
      'api.json': JSON.stringify(SHOP),
      'specsnip.config.yaml': 'workflows: { tour: [createPet, getPet] }',
    });
    const { stdout } = await specsnip(
      `verify api.json --server ${url} --changes own --workflow tour`,
    );
    expect(stdout).to.equal('2 passed, 0 failed, 0 blocked, 0 skipped.\n');
  });
});
