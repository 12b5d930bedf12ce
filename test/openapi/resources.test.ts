import { expect } from 'chai';
import { keyName, Resources } from '../../src/openapi/resources';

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
        `${parameter}: ${resource.noun}.${field} ${resource.creators[0]?.path}`,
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
