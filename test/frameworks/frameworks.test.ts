// The documents are those that the running applications generate. The only config is the login.
import { expect } from 'chai';
import { join } from 'node:path';
import { project, succeeded } from '../cli/support';
import { run, skipForMissing, TOOLS } from '../support/toolchain';
import { isInstalled, startApp } from './apps';

/** `deepest` needs the most records before it. `children` is a paged list under a `parents` item. */
const SCENARIOS = {
  fastapi: {
    operations: 19,
    signUp: 'register_auth_register_post',
    login: ['login_auth_token_post', 'access_token'],
    deepest: 'delete_comment_comments__comment_id__delete',
    parents: '/projects/',
    children: '/projects/{project_id}/tasks',
    child: (title) => ({ title }),
  },
  django: {
    operations: 27,
    signUp: 'auth_register_create',
    login: ['auth_token_create', 'access'],
    deepest: 'recipes_reviews_retrieve',
    parents: '/api/recipes/',
    children: '/api/categories/',
    child: (name) => ({ name, slug: name }),
  },
  nestjs: {
    operations: 17,
    signUp: 'AuthController_signUp',
    login: ['AuthController_login', 'accessToken'],
    deepest: 'OrdersController_cancel',
    parents: '/api/stores',
    children: '/api/stores/{storeId}/products',
    child: (name) => ({ name, sku: name, price: 1, stock: 1 }),
  },
};
const RUNNERS = {
  shell_curl: ['bash', '-s'],
  python_requests: [join(TOOLS, 'python/bin/python'), '-'],
};
/** More than a page holds in any of them. */
const MANY = 21;

const itemsOf = (page) => page.items ?? page.results ?? page.data ?? page;

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  describe(`an application in ${name}`, () => {
    let app;
    let specsnip;

    beforeEach(async function () {
      this.timeout(180_000);
      if (!isInstalled(name)) skipForMissing(this, name);
      app = await startApp(name);
      ({ specsnip } = project({
        'api.yaml': await (await fetch(app.document)).text(),
        'specsnip.config.json': { verify: { login: scenario.login.join('/') } },
      }));
    });
    afterEach(() => app?.stop());

    async function verify(changes) {
      const { stdout, stderr } = await specsnip(
        `verify api.yaml --server ${app.url} --changes ${changes} --format json`,
      );
      expect(stdout, stderr).to.not.equal('');
      const { results } = JSON.parse(stdout);
      const isWrong = ({ outcome, drift }) => /failed|blocked/.test(outcome) || drift;
      expect(results.filter(isWrong)).to.deep.equal([]);
      return results.filter(({ outcome }) => outcome === 'passed');
    }

    /** Prints one sample and runs it, as a reader would. Gives what it prints. */
    async function paste(flags, target, API_TOKEN = '') {
      const input = succeeded(
        await specsnip(
          `api.yaml --server ${app.url} --credentials env --media-type application/json -t ${target} ${flags}`,
        ),
      );
      return succeeded(await run(RUNNERS[target], { input, env: { API_TOKEN } }));
    }

    it('passes verify while it is empty, and leaves its login working', async () => {
      expect(await verify('all')).to.have.length(scenario.operations);
      const [login, member] = scenario.login;
      const session = JSON.parse(await paste(`--operation-id ${login}`, 'python_requests'));
      expect(session).to.have.property(member);
    });

    it('runs pasted programs, and keeps their records under --changes own', async function () {
      this.timeout(180_000);
      const [login, member] = scenario.login;
      await paste(`--operation-id ${scenario.signUp}`, 'python_requests');
      const token = JSON.parse(await paste(`--operation-id ${login}`, 'python_requests'))[member];
      await paste(`--operation-id ${scenario.deepest} --prerequisites`, 'shell_curl', token);

      const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
      const read = async (path) => (await fetch(app.url + path, { headers })).json();
      const [{ id }] = itemsOf(await read(scenario.parents));
      const path = scenario.children.replace(/{\w+}/, id);
      const known = itemsOf(await read(path)).length;
      for (let count = 0; count < MANY; count++) {
        const body = JSON.stringify(scenario.child(`item-${count}`));
        await fetch(app.url + path, { method: 'POST', headers, body });
      }
      const value = /{(\w+)}/.exec(scenario.children)?.[1];
      const list = `--method GET --path ${scenario.children} --paginate ${value ? `--value ${value}=${id}` : ''}`;
      const before = [await read(scenario.parents), await paste(list, 'python_requests', token)];
      expect(before[1].trim().split('\n')).to.have.length(known + MANY);

      const passed = await verify('own');
      expect(passed.map(({ method }) => method)).to.include.members(['POST', 'PATCH', 'DELETE']);
      const after = [await read(scenario.parents), await paste(list, 'python_requests', token)];
      expect(after).to.deep.equal(before);
    });
  });
}
