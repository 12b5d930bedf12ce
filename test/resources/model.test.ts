import { expect } from 'chai';
import { getSnippets } from '../../src';
import { listOperations } from '../../src/openapi/operations';
import { DependencyGraph, keyName, Resources } from '../../src/resources';

/** A model of `'POST /pets'` and the like. */
function modelOf(...operations: string[]) {
  const paths = {};
  for (const [method, path] of operations.map((each) => each.split(' '))) {
    paths[path] = { ...paths[path], [method.toLowerCase()]: {} };
  }
  return new Resources({ openapi: '3.1.0', paths });
}

const makersOf = (model: Resources, path: string) =>
  model
    .slotsOf(path)
    .map(
      ({ parameter, resource, field }) =>
        `${parameter}: ${resource.noun}.${field} ${resource.creators[0]?.split(' ')[1]}`,
    );

describe('the model of resources', () => {
  it('takes names apart', () => {
    const names = [
      'work_pool_name',
      'AccountSid',
      'teamIds',
      'secretname',
      'id_or_name',
      'customer',
      'paid',
      'hostname',
    ];
    expect(names.map((name) => Object.values(keyName(name)).join('.'))).to.deep.equal([
      'work_pool.name',
      'account.sid',
      'team.id',
      'secret.name',
      '.name',
      'customer.',
      'paid.',
      'hostname.',
    ]);
  });

  for (const [about, path, others, wanted] of [
    ['beside its item', '/pets/{id}', ['POST /pets/'], ['id: pet.id /pets/']],
    [
      'under the user',
      '/repos/{owner}/{repo}',
      ['POST /orgs/{org}/repos', 'POST /user/repos'],
      ['owner: owner. undefined', 'repo: repo. /user/repos'],
    ],
    [
      'under a parent',
      '/teams/{id}',
      ['POST /orgs/{org}/teams'],
      ['id: team.id /orgs/{org}/teams'],
    ],
    [
      'of the nearest kind',
      '/issues/comments/{id}',
      ['POST /gists/{id}/comments', 'POST /issues/{n}/comments'],
      ['id: comment.id /issues/{n}/comments'],
    ],
    [
      'behind a word that names the key',
      '/flows/name/{name}',
      ['POST /flows'],
      ['name: flow.name /flows'],
    ],
    [
      'of the thing that the parameter names',
      '/members/{username}',
      ['POST /users', 'GET /users/{username}'],
      ['username: user.username /users'],
    ],
    [
      'that is a PUT',
      '/secrets/{name}',
      ['PUT /secrets/{name}'],
      ['name: secret.name /secrets/{name}'],
    ],
    [
      'that is a POST to the name that is later deleted',
      '/policies/{name}',
      ['POST /policies/{name}', 'DELETE /policies/{name}'],
      ['name: policy.name /policies/{name}'],
    ],
    [
      'nowhere, for a POST to an id',
      '/charges/{id}',
      ['POST /charges/{id}', 'DELETE /charges/{id}'],
      ['id: charge.id undefined'],
    ],
    [
      'that is an upload',
      '/datasets/{id}',
      ['POST /datasets/upload'],
      ['id: dataset.id /datasets/upload'],
    ],
    ['with a suffix', '/Calls/{Sid}.json', ['POST /Calls.json'], ['Sid: call.sid /Calls.json']],
    [
      'of a template with a pattern',
      '/lamps/{id:[0-9]{4}}',
      ['POST /lamps'],
      ['id: lamp.id /lamps'],
    ],
    [
      'nowhere, for an unrelated namesake',
      '/label/templates/{name}',
      ['POST /mail/templates'],
      ['name: template.name undefined'],
    ],
  ] as const) {
    it(`finds a create ${about}`, () => {
      expect(makersOf(modelOf(`GET ${path}`, ...others), path)).to.deep.equal(wanted);
    });
  }

  it('tells what an operation does, and that a link neither makes nor deletes', () => {
    const operations = [
      'POST /repos',
      'GET /repos',
      'GET /repos/{repo}',
      'PATCH /repos/{repo}',
      'DELETE /repos/{repo}',
      'POST /repos/{repo}/archive',
      'DELETE /teams/{id}/repos/{repo}',
    ];
    const model = modelOf(...operations);
    const actions = operations.map(
      (each) => model.roleOf({ method: each.split(' ')[0], path: each.split(' ')[1] })?.action,
    );
    expect(actions).to.deep.equal([
      'create',
      'list',
      'read',
      'update',
      'delete',
      undefined,
      undefined,
    ]);
  });

  it('finds what a property refers to, but takes a message for its text', () => {
    const model = modelOf('GET /flow_runs/{id}', 'GET /messages/{id}', 'POST /logs');
    const nouns = ['parent_flow_run_id', 'flowRun', 'message_id', 'message', 'colour_id'].map(
      (name) => model.referenceIn(name, '/logs')?.resource.noun,
    );
    expect(nouns).to.deep.equal(['flow_run', 'flow_run', 'message', undefined, undefined]);
  });
});

function documentOf(operations: Record<string, object>) {
  const paths = {};
  for (const [name, definition] of Object.entries(operations)) {
    const [method, path] = name.split(' ');
    const parameters = Array.from(path.matchAll(/{(\w+)}/g), ([, name]) => ({ name, in: 'path' }));
    paths[path] = { ...paths[path], parameters, [method.toLowerCase()]: definition };
  }
  return { openapi: '3.1.0', paths };
}

function graphOf(operations: Record<string, object>) {
  const doc = documentOf(operations);
  const graph = new DependencyGraph(new Resources(doc), listOperations(doc));
  const printed = JSON.parse(JSON.stringify(graph));
  return (name: string) => printed.operations.find((node) => node.name === name);
}

const content = (example: unknown) => ({ content: { 'application/json': { example } } });
const takes = (example: object) => ({ requestBody: content(example) });
const gives = (example: unknown, more = {}) => ({
  responses: { 200: { ...content(example), ...more } },
});
const query = (name: string, schema = {}) => ({
  parameters: [{ name, in: 'query', required: true, schema: { type: 'string', ...schema } }],
});

describe('what an operation does', () => {
  for (const [name, effect, definition = {}] of [
    ['GET /users/{id}/delete', 'delete'],
    ['GET /users/{id}/delete', 'delete', { operationId: 'getUsersIdDelete' }],
    ['GET /user/delete/{id}', 'delete'],
    ['GET /log-out', 'delete'],
    ['GET /clear-history', 'delete'],
    ['GET /users?action=delete', 'delete'],
    ['GET /index.php', 'delete', query('action', { enum: ['deleteUser'] })],
    ['GET /tokens/{id}:revoke', 'disable'],
    ['GET /users/{id}/lock', 'disable'],
    ['GET /sms/send', 'update'],
    ['GET /bye', 'delete', { summary: 'Logs out the current user' }],
    ['GET /u/{id}', 'delete', { summary: 'Permanently delete a user' }],
    ['GET /u/{id}', 'delete', { operationId: 'userDelete' }],
    ['GET /b/{id}', 'disable', { operationId: 'getB', summary: 'Merges the branch' }],
    ['GET /logs', 'delete', { summary: 'Permanently removes all logs' }],
    ['GET /logs', 'delete', { summary: 'This endpoint will delete the logs' }],
    ['GET /deleted-users', 'read', { summary: 'Deleted users' }],
    ['GET /transfers/{id}', 'read'],
    ['GET /users/{id}/reset-history', 'read', { operationId: 'getResetHistory' }],
    ['GET /pulls/{id}/merge', 'read', { summary: 'Check if a pull request has been merged' }],
    ['GET /fields', 'read', { summary: 'Names of the fields that you can update' }],
    ['POST /users', 'create'],
    ['POST /runs', 'create', { summary: 'Run a job' }],
    ['POST /users/search', 'read'],
    ['POST /settings', 'update'],
    ['POST /loglevels', 'update'],
    ['POST /limits', 'update', { summary: 'Set the limits' }],
    ['POST /podcasts', 'update', { operationId: 'getPodcasts' }],
    ['POST /modules/{name}', 'update'],
    ['POST /modules/{name}', 'create', { summary: 'Add a module' }],
    ['PUT /loggers/{name}', 'update'],
    ['PUT /secrets/{name}', 'create'],
  ] as [string, string, object?][]) {
    it(`${name} ${JSON.stringify(definition)}: ${effect}`, () => {
      const isSafe = effect === 'read' && name.startsWith('GET');
      expect(graphOf({ [name]: definition })(name)).to.include({ effect, isSafe });
    });
  }

  it('does not take the deletion of all records for their list', () => {
    const node = graphOf({ 'POST /pets/add': {}, 'GET /pets/get': {}, 'DELETE /pets/all': {} });
    expect(node('DELETE /pets/all').effect).to.equal('delete');
  });

  it('knows logins with their tokens, sign-ups and logouts', () => {
    const login = takes({ email: 'a@example.com', password: 'x' });
    const operations = {
      'POST /sessions': { ...login, ...gives({ data: { accessToken: 't' } }) },
      'POST /auth/register': login,
      'DELETE /session': {},
      'POST /users': login,
      'POST /users/{id}/tokens': takes({ name: 'ci' }),
    };
    const nodes = Object.keys(operations).map(graphOf(operations));
    expect(nodes.map(({ session }) => session ?? '')).to.eql(['login', 'signup', 'logout', '', '']);
    expect(nodes[0].output.token).to.eql(['data', 'accessToken']);
  });
});

describe('the dependency graph', () => {
  const providers = (operations: Record<string, object>, name = 'GET /pets/{id}') =>
    graphOf({ [name]: {}, ...operations })(name).needs.flatMap((need) =>
      need.providers.map((each) => `${need.key} ${each.via} ${each.operation} ${each.expression}`),
    );

  it('finds an id in envelopes and lists', () => {
    const operations = {
      'GET /pets': gives({ hits: [{ pet_id: 1 }], total: 1 }),
      'POST /pets': gives({ payload: { id: 1 } }),
    };
    expect(providers(operations)).to.eql([
      'path.id create POST /pets $response.body#/payload/id',
      'path.id list GET /pets $response.body#/hits/0/pet_id',
    ]);
  });

  it('finds it in Location, and a name in the request', () => {
    const headers = { location: {} };
    expect(providers({ 'POST /pets': { responses: { 201: { headers } } } })).to.eql([
      'path.id create POST /pets $response.header.Location',
    ]);
    expect(providers({ 'POST /pets': takes({ name: 'Rex' }) }, 'GET /pets/{name}')).to.eql([
      'path.name create POST /pets $request.body#/name',
    ]);
  });

  it('puts a link first, also one into a body', () => {
    const link = { operationId: 'visit', requestBody: { who: { ref: '$response.body#/chip' } } };
    const operations = {
      'POST /pets': gives({ chip: 'a' }, { links: { link } }),
      'POST /visits': { operationId: 'visit', ...takes({ who: { ref: 'b' } }) },
    };
    expect(providers(operations, 'POST /visits')).to.eql([
      'body.who.ref link POST /pets $response.body#/chip',
    ]);
  });

  it('ties procedures together, and so do their samples', () => {
    const id = { type: 'object', required: ['id'], properties: { id: { type: 'string' } } };
    const operations = {
      'POST /widgets.create': gives({ widget: { id: 'w-7' } }),
      'GET /widgets.get': query('id'),
      'POST /widgets.delete': { requestBody: { content: { 'application/json': { schema: id } } } },
    };
    expect(providers(operations, 'POST /widgets.delete')).to.eql([
      'body.id create POST /widgets.create $response.body#/widget/id',
    ]);
    const samples = getSnippets(documentOf(operations), ['shell_curl']);
    for (const { snippets } of samples.slice(1)) expect(snippets[0].content).to.include('w-7');
  });
});

describe('a call for each operation', () => {
  it('lists the paths of a large document only now and then, and sees a new one', () => {
    let listings = 0;
    const all = Array.from({ length: 5000 }, (_, at) => [`/r${at}s/{id}`, { get: {} }]);
    const paths = new Proxy(Object.fromEntries(all), {
      ownKeys: (target) => (listings++, Reflect.ownKeys(target)),
    });
    const slots = (path: string) => new Resources({ paths }).slotsOf(path);
    for (let at = 0; at < 100; at++) slots(`/r${at}s/{id}`);
    expect(listings).to.be.at.most(11);
    paths['/pets/{id}'] = { get: {} };
    expect(slots('/pets/{id}')[0].resource.noun).to.equal('pet');
  });
});
