import { expect } from 'chai';
import {
  BEARER,
  built,
  documentOf,
  gives,
  integer,
  list,
  object,
  query,
  takes,
  TASKS,
  text,
} from './support';

const id = gives(object({ id: integer }));
const tasks = documentOf(TASKS, BEARER);
const flow = (steps: unknown[], doc: object = tasks) =>
  built(doc, 'flow', { workflows: { flow: steps } });

describe('a workflow of the config', () => {
  it('passes on the token, ids, what `from` names, and an accepted job', () => {
    const { lines, warnings, workflow } = flow([
      'login',
      'POST /projects',
      { operation: 'createTask', from: { 'body.assignee': 'login/user/id' } },
      'startExport',
      { operation: 'getJob', until: { state: 'succeeded' }, failOn: ['lost'] },
      { operation: 'listTasks', paginate: true },
    ]);
    const token = 'Bearer $login_access_token';
    expect(lines).to.eql([
      'POST /sessions',
      `POST /projects ${token}`,
      `POST /tasks ${token} $POST_projects_data_id $login_user_id`,
      `POST /exports/start ${token}`,
      `GET /jobs/$startExport_id ${token}`,
      `GET /tasks ${token}`,
    ]);
    expect(warnings).to.eql([]);
    expect(workflow.steps[4].until.failOn.map(({ value }) => value)).to.eql([
      'FAILED',
      'cancelled',
      'lost',
    ]);
    expect(workflow.steps[5].paging).to.include({ style: 'cursor', itemName: 'task' });
  });

  it('takes the latest record, unless `from` or `values` says otherwise', () => {
    const creates = ['a', 'b'].map((id) => ({ operation: 'createProject', id }));
    const urls = [{}, { from: { id: 'a/data/id' } }, { values: { id: 'p1' } }].map(
      (more) => flow([...creates, { operation: 'getProject', ...more }]).lines[2],
    );
    expect(urls).to.eql([
      'GET /projects/$b_data_id',
      'GET /projects/$a_data_id',
      'GET /projects/p1',
    ]);
  });

  it("takes a list's first item", () => {
    expect(flow(['listTasks', 'getTask']).lines[1]).to.equal('GET /tasks/$listTasks_items_0_id');
  });

  it('warns of an id that no step gives', () => {
    expect(flow(['createProject', 'getTask']).warnings.join()).to.match(/path.id of getTask.*from/);
  });

  it('sends the token that `from` names in all later steps', () => {
    const doc = documentOf({ ...TASKS, 'POST /sessions': { operationId: 'login' } }, BEARER);
    expect(flow(['login', 'createProject'], doc).warnings.join()).to.match(/no token/);
    const steps = [
      'login',
      { operation: 'createProject', from: { 'credential.bearer': 'login/t' } },
      'listTasks',
    ];
    expect(flow(steps, doc)).to.deep.include({ warnings: [] });
    expect(flow(steps, doc).lines[2]).to.equal('GET /tasks Bearer $login_t');
  });

  for (const [steps, message] of [
    [[], /has no steps/],
    [['createProjet'], /flow\[0].*Did you mean.*createProject/],
    [[{ operation: 'getTask', from: { id: 'createTask/id' } }, 'createTask'], /an earlier step/],
    [['createTask', { operation: 'getTask', from: { idd: 'createTask/id' } }], /no value of GET/],
    [
      [
        { operation: 'login', id: 'a' },
        { operation: 'getTask', id: 'a' },
      ],
      /id "a" of an earlier/,
    ],
    [[{ operation: 'getJob', untill: {} }], /untill/],
  ] as [unknown[], RegExp][]) {
    it(`refuses ${JSON.stringify(steps)}`, () => expect(() => flow(steps)).to.throw(message));
  }
});

describe('prerequisites', () => {
  const before = (name: string, operations: Record<string, object>, options = {}) =>
    built(documentOf({ [name]: {}, ...operations }), name, { prerequisites: true, ...options });
  const nested = {
    'POST /orgs': { operationId: 'org', ...id },
    'POST /orgs/{org_id}/teams': { operationId: 'team', ...id },
  };

  it('come parents first, each once, and leave the credentials alone', () => {
    expect(before('GET /orgs/{org_id}/teams/{id}', nested).lines).to.eql([
      'POST /orgs',
      'POST /orgs/$org_id/teams',
      'GET /orgs/$org_id/teams/$team_id',
    ]);
    expect(built(tasks, 'GET /tasks/{id}', { prerequisites: true }).lines).to.eql([
      'POST /projects',
      'POST /tasks $createProject_data_id',
      'GET /tasks/$createTask_id',
    ]);
  });

  it('are none for an operation that needs nothing', () => {
    expect(built(tasks, 'POST /projects', { prerequisites: true }).workflow).to.equal(undefined);
  });

  it('create under the parent that the user gave', () => {
    const name = 'GET /orgs/{org_id}/teams/{id}';
    const operations = { [name]: { values: { org_id: 'acme' } } };
    expect(before(name, nested, { operations }).lines).to.eql([
      'POST /orgs/acme/teams',
      'GET /orgs/acme/teams/$team_id',
    ]);
  });

  it('follow a link before all else, and a list where nothing creates', () => {
    const links = {
      read: {
        operationRef: '#/paths/~1pets~1{id}/get',
        parameters: { id: '$response.body#/0/chip' },
      },
    };
    const listed = (more = {}) => ({
      operationId: 'all',
      ...gives(list(object({ id: text })), more),
    });
    expect(
      before('GET /pets/{id}', { 'POST /pets': id, 'GET /pets': listed({ links }) }).lines,
    ).to.eql(['GET /pets', 'GET /pets/$all_0_chip']);
    expect(before('GET /pets/{id}', { 'GET /pets': listed() }).lines[1]).to.equal(
      'GET /pets/$all_0_id',
    );
  });

  it('fill a linked list first, and follow a link that only says what comes before', () => {
    const link = (path: string, name: string, expression: string) => ({
      links: {
        link: {
          operationRef: `#/paths/${path.replaceAll('/', '~1')}/get`,
          parameters: { [name]: expression },
        },
      },
    });
    const pets = {
      'POST /pets': gives(object({ id: text }), link('/pets/{id}', 'id', '$response.body#/id')),
      'GET /pets': gives(
        list(object({ chip: text })),
        link('/chips/{chip}', 'chip', '$response.body#/0/chip'),
      ),
      'GET /pets/{id}': {},
      'POST /pets/{id}/weigh': gives({}, link('/pets/{id}/weight', 'id', '$request.path.id')),
    };
    expect(before('GET /chips/{chip}', pets).lines.slice(0, 2)).to.eql(['POST /pets', 'GET /pets']);
    expect(before('GET /pets/{id}/weight', pets).lines).to.eql([
      'POST /pets',
      'POST /pets/$POST_pets_id/weigh',
      'GET /pets/$POST_pets_id/weight',
    ]);
  });

  it('take no id from a 204', () => {
    const { lines } = before('GET /pets/{id}', { 'POST /pets': { responses: { 204: {} } } });
    expect(lines[1]).not.to.include('$');
  });

  it('read Location after a 201 without a body', () => {
    const { workflow } = before('GET /pets/{id}', { 'POST /pets': { responses: { 201: {} } } });
    expect(workflow.steps[1].request.baseUrl[1].from).to.include({
      header: 'Location',
      lastSegment: true,
    });
  });

  it("take an owner from the record's response", () => {
    const repo = gives(object({ name: text, owner: object({ login: text }) }));
    const operations = {
      'POST /user/repos': { operationId: 'r', ...takes({ name: text }), ...repo },
    };
    expect(before('GET /repos/{owner}/{repo}', operations).lines[1]).to.equal(
      'GET /repos/$r_owner_login/$r_name',
    );
  });

  it('create two records with two names where two are meant', () => {
    const { lines, workflow } = before('POST /transfers', {
      'POST /accounts': { operationId: 'a', ...takes({ name: text }), ...id },
      'GET /accounts/{id}': {},
      'POST /transfers': takes({ from_account_id: integer, to_account_id: integer }),
    });
    expect(lines[2]).to.equal('POST /transfers $a_2_id $a_id');
    const [first, second] = workflow.steps.map(({ request }) => request.body.value.get('name'));
    expect(first).not.to.equal(second);
  });

  it('end at a cycle', () => {
    const { lines, warnings } = before('GET /hens/{id}', {
      'POST /hens': { ...takes({ egg_id: integer }), ...id },
      'POST /eggs': { ...takes({ hen_id: integer }), ...id },
      'GET /eggs/{id}': {},
    });
    expect(lines).to.have.length(3);
    expect(warnings.join()).to.include('body.hen_id');
  });

  it('make the tie that a DELETE undoes', () => {
    const path = '/orgs/{org_id}/users/{user_id}';
    const operations = {
      ...nested,
      'POST /users': { operationId: 'u', ...id },
      'GET /users/{id}': {},
      [`PUT ${path}`]: {},
    };
    expect(before(`DELETE ${path}`, operations).lines.slice(2)).to.eql([
      'PUT /orgs/$org_id/users/$u_id',
      'DELETE /orgs/$org_id/users/$u_id',
    ]);
  });

  for (const [about, mark, options] of [
    ['hidden', { 'x-internal': true }, {}],
    ['excluded', {}, { exclude: { method: 'POST' } }],
    ['filtered out', {}, { filter: ({ method }) => method !== 'POST' }],
  ] as const) {
    it(`never use or name what is ${about}`, () => {
      const { workflow, warnings } = before(
        'GET /pets/{id}',
        { 'POST /pets': { ...id, ...mark } },
        options,
      );
      expect(workflow).to.equal(undefined);
      expect(warnings.join())
        .to.match(/^missing-prerequisite: Only a hidden/)
        .and.not.include('POST');
    });
  }
});

describe('paginate', () => {
  const item = object({ id: text });
  const page = (more = {}) => gives(object({ data: list(item), ...more }));
  const paged = (definition: object, paginate: unknown = true, name = 'GET /pets') =>
    built(documentOf({ [name]: definition }), name, { paginate });
  const parameter = (name: string) => ({ parameter: { in: 'query', name } });

  for (const [about, definition, wanted] of [
    [
      'an offset',
      { ...query({ skip: integer }), ...page({ total: integer }) },
      { style: 'offset', start: 0, total: ['total'], ...parameter('skip') },
    ],
    [
      'a page number',
      { ...query({ page: integer }), ...gives(list(item)) },
      { style: 'page', start: 1, items: [] },
    ],
    [
      'pages from 0',
      { ...query({ page: { ...integer, default: 0 } }), ...page() },
      { style: 'page', start: 0 },
    ],
    [
      'a token',
      { ...query({ pageToken: text }), ...page({ nextPageToken: text }) },
      { style: 'cursor', next: ['nextPageToken'], items: ['data'] },
    ],
    [
      'a nested cursor',
      { ...query({ after: text }), ...page({ meta: object({ end_cursor: text }) }) },
      { next: ['meta', 'end_cursor'] },
    ],
    [
      "the last item's id",
      { ...query({ starting_after: text }), ...page({ has_more: { type: 'boolean' } }) },
      { next: ['data', -1, 'id'], more: ['has_more'] },
    ],
    [
      'a next URL',
      { ...query({ page: integer }), ...page({ next: { ...text, format: 'uri' } }) },
      { style: 'url', next: ['next'] },
    ],
    [
      "HAL's link",
      page({ _links: object({ next: object({ href: text }) }) }),
      { style: 'url', next: ['_links', 'next', 'href'] },
    ],
    ['a Link header', gives(list(item), { headers: { Link: {} } }), { style: 'link' }],
  ] as const) {
    it(`infers ${about}`, () =>
      expect(paged(definition).workflow.steps[0].paging).to.deep.include(wanted));
  }

  it('follows the option', () => {
    const option = { style: 'cursor', parameter: 'k', items: 'a/b', next: 'n' };
    expect(paged({}, option, 'GET /pets').workflow.steps[0].paging).to.deep.include({
      items: ['a', 'b'],
      next: ['n'],
      ...parameter('k'),
    });
  });

  it('warns where it is unclear, and is silent on what is not paged', () => {
    const unclear = paged({ ...query({ limit: integer }), ...page() });
    expect(unclear.workflow).to.equal(undefined);
    expect(unclear.warnings.join()).to.match(/^unclear-paging/);
    expect(paged(page())).to.deep.include({ workflow: undefined, warnings: [] });
  });

  it('does not count with an offset that is a time', () => {
    const offset = {
      name: 'offset',
      in: 'query',
      schema: integer,
      description: 'Timestamp offset',
    };
    expect(paged({ parameters: [offset], ...page() }).warnings.join()).to.match(/^unclear-paging/);
  });

  it('repeats a POST only when it reads', () => {
    const definition = { ...takes({ offset: integer }), ...page() };
    expect(paged(definition, true, 'POST /pets/search').workflow.steps[0].paging.parameter).to.eql({
      in: 'body',
      path: ['offset'],
    });
    expect(paged(definition, true, 'POST /pets').workflow).to.equal(undefined);
  });
});
