import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadDocument, loadInput } from '../../src/openapi/load/load-document.node';
import { describePlace } from '../../src/openapi/load/locate';
import { getInputSnippets } from '../../src/outputs/listing';
import { getMarkdown } from '../../src/outputs/markdown';
import { ROOT, run } from '../support/toolchain';
import { type Scripted, startScripted } from '../wire/program-server';

const FIXTURES = join(ROOT, 'test/fixtures/arazzo');
const SOURCE = { name: 'api', url: 'tasks.openapi.yaml' };

let folder: string;

function load(workflows, rest = {}, options = {}, name = 'flow.json') {
  const doc = { arazzo: '1.1.0', info: {}, sourceDescriptions: [SOURCE], workflows, ...rest };
  writeFileSync(join(folder, name), JSON.stringify(doc, null, 1));
  return loadInput(join(folder, name), options);
}

const flow = (steps, rest = {}) => ({ workflowId: 'main', steps, ...rest });
const parameter = (location, name, value) => ({ in: location, name, value });
const when = (...conditions) => conditions.map((condition) => ({ condition }));
const create = {
  stepId: 'create',
  operationId: 'createProject',
  outputs: { all: '$response.body' },
};
const list = (more = [], rest = {}) => ({
  stepId: 'list',
  operationId: 'listTasks',
  parameters: [parameter('path', 'projectId', 1), ...more],
  ...rest,
});
const post = (requestBody) => ({ stepId: 'post', operationId: 'createProject', requestBody });
const LISTED = 'GET /v1/projects/1/tasks';

/** Runs the first workflow's program. */
async function sent(workflows, responses: Scripted[] = ['{}'], options = {}, rest = {}) {
  const server = await startScripted(responses);
  try {
    const doc = await load(workflows, rest);
    const [{ snippets, warnings }] = getInputSnippets(doc, 'node_fetch', {
      server: { api: `${server.origin}/v1` },
      ...options,
    });
    expect(warnings).to.deep.equal([]);
    const outcome = await run([process.execPath, '--input-type=module'], {
      input: snippets[0].content,
    });
    return { ...outcome, received: server.received };
  } finally {
    server.close();
  }
}

describe('an Arazzo document', () => {
  before(() =>
    cpSync(FIXTURES, (folder = mkdtempSync(join(tmpdir(), 'specsnip-arazzo-'))), {
      recursive: true,
    }),
  );
  after(() => rmSync(folder, { recursive: true }));

  it('lists each workflow, with one text for each step', async () => {
    const entries = getInputSnippets(await loadInput(join(folder, 'tasks.arazzo.yaml')), [
      'popular',
      'swift',
    ]);
    expect(entries.map(({ workflow }) => workflow)).to.deep.equal([
      'first-task',
      'wait',
      'nested',
      'loop',
    ]);
    for (const { snippets, warnings } of entries) {
      expect(snippets).to.have.length(8);
      for (const { steps, content } of snippets) expect(steps.join('')).to.equal(content);
      expect(warnings.map(({ message }) => message).join()).to.match(
        /^swift_\w+ .* only single requests\.$/,
      );
    }
  });

  it("prints the docs' program from the docs' document", async () => {
    const page = readFileSync(join(ROOT, 'docs/arazzo.md'), 'utf8');
    const block = (language) => page.split(`\`\`\`${language}\n`)[1].split('\n```')[0];
    writeFileSync(join(folder, 'docs.yaml'), block('yaml'));
    const [{ snippets }] = getInputSnippets(
      await loadInput(join(folder, 'docs.yaml')),
      'python_requests',
    );
    expect(snippets[0].content).to.equal(block('python'));
  });

  it('is no OpenAPI document', async () => {
    const error = await loadDocument(join(folder, 'tasks.arazzo.yaml')).catch((each) => each);
    expect(error.message).to.include('it is an Arazzo document');
    expect((await load([], { arazzo: '2.0.0' }).catch((each) => each)).message).to.include(
      'its version is "2.0.0"',
    );
  });

  it('publishes no workflow with an internal step', async () => {
    const doc = await load([
      flow([create]),
      { workflowId: 'secret', steps: [{ stepId: 'a', operationId: 'readAudit' }] },
    ]);
    expect(getMarkdown(doc, 'shell_curl'))
      .to.include('/projects')
      .and.not.match(/secret|audit/);
  });

  describe('sources', () => {
    const problem = (doc) =>
      getInputSnippets(doc, 'shell_curl')[0]
        .warnings.map(({ message }) => message)
        .join();

    it('stay in its folder unless that is allowed', async () => {
      mkdirSync(join(folder, 'inner'));
      const outside = { sourceDescriptions: [{ ...SOURCE, url: '../tasks.openapi.yaml' }] };
      expect(problem(await load([flow([create])], outside, {}, 'inner/a.json'))).to.match(
        /step "create".*--allow-outside-refs/,
      );
      expect(
        problem(await load([flow([create])], outside, { allowOutsideRefs: true }, 'inner/a.json')),
      ).to.equal('');
    });

    it('are fetched only when that is allowed', async () => {
      const server = await startScripted([readFileSync(join(folder, SOURCE.url), 'utf8')]);
      const remote = { sourceDescriptions: [{ ...SOURCE, url: `${server.origin}/api.yaml` }] };
      const refused = await load([flow([create])], remote);
      expect(server.received).to.be.empty;
      const allowed = await load([flow([create])], remote, { allowRemoteRefs: true }).finally(
        server.close,
      );
      expect([refused, allowed].map(problem)).to.satisfy(
        ([a, b]) => a.includes('--allow-remote-refs') && b === '',
      );
    });

    it('may be Arazzo documents, even with a way back', async () => {
      const other = { name: 'other', type: 'arazzo', url: 'other.json' };
      await load(
        [{ workflowId: 'inner', steps: [create] }],
        { sourceDescriptions: [SOURCE, { ...other, url: 'flow.json' }] },
        {},
        'other.json',
      );
      const steps = [{ stepId: 'call', workflowId: '$sourceDescriptions.other.inner' }, list()];
      const { received } = await sent(
        [flow(steps)],
        ['{}'],
        {},
        { sourceDescriptions: [SOURCE, other] },
      );
      expect(received).to.deep.equal(['POST /v1/projects', LISTED]);
    });

    it('keep their own lines in warnings', async () => {
      const doc = await load([flow([create])]);
      expect(describePlace(doc, '/x-specsnip-sources/api/paths/~1sessions')).to.match(
        /tasks\.openapi\.yaml:5:/,
      );
    });
  });

  describe('values', () => {
    const inputs = {
      properties: {
        tags: { type: 'array', default: ['a', 'b c'] },
        state: { type: 'string' },
        n: { default: 7 },
      },
    };

    it('follow the style of their parameter', async () => {
      const steps = [
        create,
        list([
          parameter('query', 'tags', '$inputs.tags'),
          parameter('query', 'state', '$inputs.state'),
        ]),
        {
          ...list([
            parameter('query', 'x', ['$inputs.n', '$steps.create.outputs.all.id']),
            parameter('cookie', 'c', 1),
          ]),
          stepId: 'again',
        },
      ];
      const { received } = await sent([flow(steps, { inputs })], ['{"id":2}']);
      expect(received.slice(1)).to.deep.equal([
        `${LISTED} ? state=open & tags=a & tags=b c`,
        `${LISTED} ? x=7 & x=2 [cookie: c=1]`,
      ]);
    });

    it('are text in a template, and keep their type outside its strings', async () => {
      const payload =
        '{"a": "{$inputs.n}", "b": {$inputs.n}, "c": "<{$steps.create.outputs.all#/t}>", "d": []}';
      const replacements = [
        {
          target: '/d/-',
          value: { context: '$steps.create.outputs.all', selector: '$.list[1]', type: 'jsonpath' },
        },
      ];
      const steps = [create, post({ contentType: 'application/json', payload, replacements })];
      const { received } = await sent(
        [flow(steps, { inputs })],
        ['{"t":"\\"","list":[0,9007199254740993]}'],
      );
      expect(received[1]).to.equal(
        'POST /v1/projects {"a":"7","b":7,"c":"<\\">","d":[9007199254740993]}',
      );
    });

    it('give a body one type', async () => {
      const doc = await load([flow([post({ payload: { a: 1 } }), create])]);
      const headers = { 'Content-Type': 'application/json' };
      const [{ steps }] = getInputSnippets(doc, 'shell_curl', { headers })[0].snippets;
      expect(steps[0].match(/Content-Type/g)).to.have.length(1);
    });

    it('are encoded in the template of a form', async () => {
      const body = {
        contentType: 'application/x-www-form-urlencoded',
        payload: 'a={$inputs.state}&b=1',
      };
      const { received } = await sent([flow([post(body)], { inputs })], ['{}'], {
        values: { state: 'x&y=z' },
      });
      expect(received).to.deep.equal(['POST /v1/projects a=x&y=z & b=1']);
    });

    for (const [contentType, payload, expected] of [
      [
        'application/xml',
        '<a>{$inputs.state}<![CDATA[<{$inputs.state}]]></a>',
        '<a>&#60;,&#34;<![CDATA[<]]>&#60;,&#34;<![CDATA[]]></a>',
      ],
      ['application/xml', '{$inputs.state}', '<,"'],
      ['text/csv', 'a,x {$inputs.state},"y,{$inputs.state}"', 'a,"x <,""","y,<,"""'],
    ]) {
      it(`stay text in ${payload}`, async () => {
        const workflows = [flow([post({ contentType, payload })], { inputs })];
        const { received } = await sent(workflows, ['{}'], { values: { state: '<,"' } });
        expect(received).to.deep.equal([`POST /v1/projects ${expected}`]);
      });
    }

    it('are left out when a caller gives none', async () => {
      const inner = {
        workflowId: 'inner',
        inputs,
        steps: [post({ payload: { state: '$inputs.state', n: '$inputs.n' } })],
      };
      const { received } = await sent([flow([{ stepId: 'call', workflowId: 'inner' }]), inner]);
      expect(received).to.deep.equal(['POST /v1/projects {"n":7}']);
    });

    it('stand in for a secret as credentials do', async () => {
      const doc = await load([flow([post({ payload: { p: '$inputs.password' } })])]);
      const code = (options) =>
        getInputSnippets(doc, 'python_requests', options)[0].snippets[0].content;
      expect(code({})).to.include('password = "YOUR_PASSWORD"');
      expect(code({ credentials: 'env' })).to.include('password = os.environ["PASSWORD"]');
    });

    it('warn of a name that is no input', async () => {
      const warnings = [];
      getInputSnippets(await load([flow([create], { inputs })]), 'shell_curl', {
        values: { stat: 1 },
        onWarning: (each) => warnings.push(each),
      });
      expect(warnings.map(({ message }) => message).join()).to.match(/"stat".*state/);
    });
  });

  describe('actions', () => {
    it('page with a value of the round before', async () => {
      const step = list([parameter('query', 'after', '$steps.list.outputs.next')], {
        outputs: { next: '$response.body#/next' },
        onSuccess: [
          { name: 'more', type: 'goto', stepId: 'list', criteria: when('$response.body.next') },
        ],
      });
      const { received } = await sent([flow([step])], ['{"next":"b"}', '{"next":null}']);
      expect(received).to.deep.equal([LISTED, `${LISTED} ? after=b`]);
    });

    it('take the first that matches', async () => {
      const onSuccess = [
        {
          name: 'on',
          type: 'goto',
          stepId: 'create',
          criteria: when("$response.body#/s == 'It''s Done' || !($response.body#/n < 9)"),
        },
        { name: 'again', type: 'goto', stepId: 'list' },
      ];
      const { received } = await sent(
        [flow([list([], { onSuccess }), create])],
        ['{"n":1}', `{"n":"2","s":"it's done"}`],
      );
      expect(received).to.deep.equal([LISTED, LISTED, 'POST /v1/projects']);
    });

    it('go back after a failure', async () => {
      const onFailure = [
        { name: 'anew', type: 'goto', stepId: 'create', criteria: when('$statusCode == 409') },
      ];
      const { received, stderr } = await sent(
        [flow([create, list([], { onFailure })])],
        ['{}', { status: 409 }, '{}', { status: 500 }],
      );
      expect(received).to.deep.equal(['POST /v1/projects', LISTED, 'POST /v1/projects', LISTED]);
      expect(stderr).to.include('HTTP 500');
    });

    it('run what a workflow or a step depends on first', async () => {
      const steps = [
        { ...post({ payload: { id: '$workflows.first.outputs.id' } }), dependsOn: ['list'] },
        list(),
      ];
      const first = {
        workflowId: 'first',
        steps: [create],
        outputs: { id: '$steps.create.outputs.all#/id' },
      };
      const outputs = { id: '$workflows.first.outputs.id', fixed: 'x' };
      const { received, stdout } = await sent(
        [flow(steps, { dependsOn: ['first'], outputs }), first],
        ['{"id":3}'],
      );
      expect(received).to.deep.equal(['POST /v1/projects', LISTED, 'POST /v1/projects {"id":3}']);
      expect(stdout).to.equal('id: 3\nfixed: x\n');
    });
  });

  const REFUSED = {
    'there is no operation "listTask". Did you mean': { operationId: 'listTask' },
    'no path parameter "project_id"': { parameters: [parameter('path', 'project_id', 1)] },
    'needs braces': list([parameter('header', 'A', 'Bearer $inputs.token')]),
    'has no output "id"': list([parameter('query', 'a', '$steps.create.outputs.id')]),
    'a list or an object from a response': list([
      parameter('query', 'tags', '$steps.create.outputs.all#/tags'),
    ]),
    'has not run by then': list([parameter('query', 'a', '$steps.last.outputs.all#/id')]),
    'of the type jsonpath': {
      successCriteria: [{ type: 'jsonpath', context: '$response.body', condition: '$[?@.a]' }],
    },
    'is not understood': { successCriteria: when('$statusCode == (200') },
    'asks for a length': { successCriteria: when('$response.body.items.length > 0') },
    'jumps ahead': {
      onSuccess: [
        { name: 'a', type: 'goto', stepId: 'last', criteria: when('$statusCode == 200') },
      ],
    },
    'before it retries': { onFailure: [{ name: 'a', type: 'retry', stepId: 'create' }] },
    'leads back to itself': { operationId: undefined, workflowId: 'main' },
    'uses a channel': { operationId: undefined, channelPath: 'x' },
  };
  for (const [reason, change] of Object.entries(REFUSED)) {
    it(`gives no program, and names the step: ${reason}`, async () => {
      const steps = [create, { ...list(), ...change }, post({}), { ...create, stepId: 'last' }];
      const [{ snippets, warnings }] = getInputSnippets(await load([flow(steps)]), 'popular');
      expect(snippets).to.be.empty;
      expect(warnings).to.have.length(1);
      expect(warnings[0].message).to.include('step "list"').and.include(reason);
    });
  }
});
