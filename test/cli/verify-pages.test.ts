import { expect } from 'chai';
import { closeServersAfterEach, serve } from '../verify/support';
import { documentOf, gives, object, query, takes, TASKS, text } from '../workflow/support';
import { expectFailure, project } from './support';

const block = (said: string) => `<!-- specsnip { ${said} } -->\n<!-- /specsnip -->\n`;
const form = { schema: object({ file: { type: 'string', format: 'binary' } }, ['file']) };
const DOC = documentOf({
  'GET /search': { operationId: 'search', ...query({ q: text }), ...gives(object({})) },
  'POST /notes': { operationId: 'addNote', ...takes({ text }), ...gives(object({})) },
  'POST /files': {
    operationId: 'upload',
    requestBody: { content: { 'multipart/form-data': form } },
  },
  'POST /projects': TASKS['POST /projects'],
  'GET /projects/{id}': TASKS['GET /projects/{id}'],
});
const CONFIG = `input: api.json
workflows: { flow: [createProject, getProject] }
outputs: [{ embed: docs }]`;

describe('verify, with pages under embed', () => {
  closeServersAfterEach();

  async function verified(page: string, flags = '') {
    const files = { 'api.json': DOC, 'specsnip.config.yaml': CONFIG, 'docs/a.md': page };
    const { specsnip, read } = project({ ...files, 'notes.txt': 'SECRET-FILE' });
    const { url, calls } = await serve(({ query }) => [
      query.q === 'bad' ? 400 : 200,
      { data: { id: 'p1' } },
    ]);
    const outcome = await specsnip(`verify --server ${url} ${flags}`, {
      env: { MINE: 'SECRET-VARIABLE' },
    });
    expect(read('docs/a.md')).to.equal(page);
    return { outcome, calls };
  }

  it("sends each block's own values, and names the block that fails", async () => {
    const page =
      block('operation: search, values: { q: good }') +
      block('operation: search, values: { q: bad }');
    const { outcome, calls } = await verified(page, '-f json');
    expect(calls.map(({ query }) => query.q)).to.include.members(['good', 'bad']);
    expect(outcome.exitCode).to.equal(1);
    const failed = JSON.parse(outcome.stdout).results.filter((each) => each.outcome === 'failed');
    expect(failed.map(({ place }) => place)).to.deep.equal(['docs/a.md:3']);
  });

  it("runs a workflow with its steps' values, and only where changes are allowed", async () => {
    const page =
      block('workflow: flow, step: 1, values: { body.name: Launch }') +
      block('workflow: flow, step: 2');
    const names = ({ calls }) => calls.flatMap(({ json }) => json?.name ?? []);
    expect(
      names(await verified(page, '--changes all')).filter((name) => name === 'Launch'),
    ).to.have.length(1);
    expect(names(await verified(page))).to.deep.equal([]);
  });

  for (const flags of ['', '-t node_fetch']) {
    it(`lets no marker read a file or a variable, or choose a server ${flags}`, async () => {
      const other = await serve(() => [200, {}]);
      const page = [
        `operation: search, values: { q: one }, server: "${other.url}"`,
        'operation: search, fromEnv: { q: MINE }, headers: { X-A: { env: MINE }, X-B: two }',
        'operation: search, variants: { v: { fromEnv: { q: MINE } } }',
        'operation: upload, files: { body.file: notes.txt }',
        'operation: upload, values: { body.file: "@./notes.txt" }',
        'operation: addNote, files: { body: notes.txt }',
        'workflow: flow, step: 1, fromEnv: { body.name: MINE }, files: { body: notes.txt }',
      ];
      const { outcome, calls } = await verified(page.map(block).join(''), `--changes all ${flags}`);
      const sent = calls
        .map(({ query, headers, bytes }) => JSON.stringify([query, headers]) + bytes)
        .join();
      expect(sent)
        .to.include('"q":"one"')
        .and.include('"x-b":"two"')
        .and.include('filename="notes.txt"');
      expect(sent).not.to.include('SECRET');
      expect(other.calls).to.deep.equal([]);
      expect(outcome.stderr).to.include(
        'docs/a.md:3: verify runs this block without its fromEnv, headers.X-A',
      );
    });
  }

  it('fails for a marker that names nothing', async () => {
    const { outcome } = await verified(block('operation: serach'));
    expectFailure(outcome, 1, 'docs/a.md:1: There is no operation "serach"');
  });

  it('writes no report over a page', async () => {
    const { outcome, calls } = await verified(block('operation: search'), '--har docs/a.md');
    expect(calls).to.deep.equal([]);
    expectFailure(outcome, 2, 'would replace the input');
  });
});
