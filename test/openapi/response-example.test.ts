import { expect } from 'chai';
import { documentItems } from '../../src/builder';
import { responseExamples } from '../../src/builder/response-example';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema, more = {}) => ({ content: { 'application/json': { schema, ...more } } });
const object = (properties, required = []) => ({ type: 'object', properties, required });
const text = { type: 'string' };
const uuid = { type: 'string', format: 'uuid' };
const inPath = (name) => ({ name, in: 'path', required: true, schema: uuid });

const TASKS = {
  openapi: '3.1.0',
  paths: {
    '/projects/{project_id}': {
      parameters: [inPath('project_id')],
      delete: { responses: { 204: {} } },
    },
    '/projects/{project_id}/tasks': {
      parameters: [inPath('project_id')],
      post: {
        requestBody: json(object({ title: text, secret: text }, ['title', 'secret'])),
        responses: { 400: json(text), 201: json(object({ data: ref('Task') })) },
      },
      get: {
        responses: {
          200: json(
            object({
              count: { type: 'integer' },
              next: { type: ['string', 'null'] },
              results: { type: 'array', items: ref('Task') },
            }),
          ),
        },
      },
    },
    '/projects/{project_id}/tasks/{task_id}': {
      parameters: [inPath('project_id'), inPath('task_id')],
      get: { responses: { 200: json(ref('Task')) } },
      patch: {
        requestBody: json({}, { example: { title: 'Renamed' } }),
        responses: { 200: json(ref('Task')) },
      },
    },
  },
  components: {
    schemas: {
      Task: object({
        id: { ...uuid, readOnly: true },
        project_id: uuid,
        title: text,
        secret: { ...text, writeOnly: true },
        cost: { ...text, 'x-internal': true },
        created_at: { type: 'string', format: 'date-time' },
        parent: ref('Task'),
        children: { type: 'array', items: ref('Task') },
      }),
    },
  },
};

function shown(doc, name, options = {}) {
  const { items, context } = documentItems(doc, options);
  const item = items.find((each) => `${each.method} ${each.path}` === name);
  const { variants } = item.requests('published');
  const exampleOf = responseExamples(context);
  const examples = variants.map((variant) => exampleOf(item, variant));
  const body = examples[0]?.text?.match(/^[[{]/) && JSON.parse(examples[0].text);
  return { example: examples[0], examples, body, sent: variants[0].request.operation.arguments };
}

const posting = (post, more = { openapi: '3.0.3' }) => ({ ...more, paths: { '/pets': { post } } });

describe('response examples', () => {
  const LIST = '/projects/{project_id}/tasks';
  const ITEM = `${LIST}/{task_id}`;

  it("hold the request's values, and the id that later samples use", () => {
    const created = shown(TASKS, `POST ${LIST}`);
    const read = shown(TASKS, `GET ${ITEM}`);
    expect(created.example).to.include({ status: '201', mediaType: 'application/json' });
    expect(created.body.data).to.include({
      id: read.sent.path.task_id,
      project_id: read.sent.path.project_id,
      title: created.sent.body.title,
    });
    expect(read.body).to.deep.equal(created.body.data);
    expect(shown(TASKS, `PATCH ${ITEM}`).body).to.deep.equal({ ...read.body, title: 'Renamed' });
    expect(shown(TASKS, `GET ${LIST}`).body).to.deep.equal({
      count: 1,
      next: null,
      results: [read.body],
    });
  });

  it('leave out what is write-only, internal or recursive', () => {
    const { body } = shown(TASKS, `GET ${ITEM}`);
    expect(body).to.have.all.keys('id', 'project_id', 'title', 'created_at', 'children');
    expect(body.children).to.deep.equal([]);
  });

  it("follow the caller's values, but show no variable", () => {
    const options = { values: { 'body.title': 'Mine' } };
    expect(shown(TASKS, `POST ${LIST}`, options).body.data.title).to.equal('Mine');
    const fromEnv = { 'body.title': 'TITLE', project_id: 'PROJECT' };
    expect(shown(TASKS, `POST ${LIST}`, { fromEnv }).example.text).not.to.match(/TITLE|PROJECT/);
  });

  it("take the documented example that belongs to the request's", () => {
    const named = (...names) => ({
      examples: Object.fromEntries(names.map((name) => [name, { value: { name } }])),
    });
    const doc = posting({
      requestBody: json({}, named('dog', 'cat', 'fish')),
      responses: {
        200: json(object({ name: text, age: { const: 3 } }), named('cat', 'dog')),
      },
    });
    expect(shown(doc, 'POST /pets').body).to.deep.equal({ name: 'dog' });
    const { examples } = shown(doc, 'POST /pets', { allExamples: true });
    expect(examples.map((each) => JSON.parse(each.text))).to.deep.equal([
      { name: 'dog' },
      { name: 'cat' },
      { name: 'fish', age: 3 },
    ]);
  });

  it("show the caller's value where an example repeats the one that it replaced", () => {
    const doc = posting({
      requestBody: json({}, { example: { name: 'Rex' } }),
      responses: { 201: json({}, { example: { data: { name: 'Rex', owner: { name: 'Ada' } } } }) },
    });
    expect(shown(doc, 'POST /pets', { values: { 'body.name': 'Miso' } }).body).to.deep.equal({
      data: { name: 'Miso', owner: { name: 'Ada' } },
    });
  });

  it("read 2.0's examples, and text as it is", () => {
    const responses = { 200: { examples: { 'application/json': '{"id":12345678901234567890}' } } };
    expect(shown(posting({ responses }, { swagger: '2.0' }), 'POST /pets').example.text).to.equal(
      '{\n  "id": 12345678901234567890\n}',
    );
    const plain = { 200: { content: { 'text/plain': { example: 'pong' } } } };
    expect(shown(posting({ responses: plain }), 'POST /pets').example.text).to.equal('pong');
  });

  it('have no body where there is none to show', () => {
    expect(shown(TASKS, 'DELETE /projects/{project_id}').example).to.deep.equal({ status: '204' });
    for (const response of [json({}), { content: { 'image/png': {} } }]) {
      const { example } = shown(posting({ responses: { 200: response } }), 'POST /pets');
      expect(example).to.include({ status: '200' }).and.not.have.property('text');
    }
    expect(shown(posting({}), 'POST /pets').example).to.equal(undefined);
    expect(shown(TASKS, `GET ${ITEM}`, { responses: false }).example).to.equal(undefined);
  });
});
