import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { expectFailure, project } from '../cli/support';
import { ROOT, run, skipForMissing, TOOLS, versionOf } from '../support/toolchain';
import { startScripted } from '../wire/program-server';
import { blocksOf } from './docs';

const LUA = `{ id: 'lua', label: 'Lua', clients: [{ id: 'http', label: 'Lua', render: (request) => request.method }] }`;

describe('--plugin', () => {
  it("prints the docs' snippet with the docs' plug-in", async () => {
    const { output } = project({ 'acme.mjs': blocksOf('plugins.md', 'js')[0] });
    const command = blocksOf('plugins.md', 'sh')[0]
      .trim()
      .replace('specsnip specs/petshop.yaml', 'api.yaml');
    expect(await output(command)).to.include(blocksOf('plugins.md', 'python')[0]);
  });

  it("has types that the docs' plug-in meets", async () => {
    const { cwd } = project({ 'acme.mjs': blocksOf('plugins.md', 'js')[0] });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/specsnip'));
    const tsc = [process.execPath, require.resolve('typescript/bin/tsc'), '--noEmit', '--strict'];
    const flags = '--allowJs --checkJs --skipLibCheck --module nodenext --lib es2023'.split(' ');
    expect(await run([...tsc, ...flags, 'acme.mjs'], { cwd })).to.include({
      exitCode: 0,
      stdout: '',
    });
  });

  it("runs a workflow with the docs' client", async function () {
    const python = join(TOOLS, 'python/bin/python');
    if (!versionOf([python, '-V'])) skipForMissing(this, 'Requests');
    const server = await startScripted(['{"id":9007199254740993}', '{"done":true}']);
    const { output } = project({
      'urllib3.mjs': blocksOf('plugins.md', 'js')[1],
      'tasks.openapi.yaml': readFileSync(
        join(ROOT, 'test/fixtures/arazzo/tasks.openapi.yaml'),
        'utf8',
      ),
      'flow.yaml': blocksOf('arazzo.md', 'yaml')[0],
    });
    const input = await output(
      `flow.yaml --plugin urllib3.mjs -t python_urllib3 --server ${server.origin}`,
    );
    const { stdout, stderr } = await run([python, '-'], { input }).finally(server.close);
    expect(stdout + stderr).to.equal('{"done":true}\n');
    expect(server.received[1]).to.match(
      /projects\/9007199254740993\/tasks {"title":"Plan Launch"}$/,
    );
  });

  it('adds a language, for the list of targets and for files', async () => {
    const { output, specsnip, list, read } = project({
      'lua.cjs': `module.exports = async ({ addLanguage }) => addLanguage(${LUA});`,
    });
    expect(await output('targets --plugin lua.cjs')).to.match(/^lua_http \* +Lua$/m);
    await specsnip('api.yaml --plugin lua.cjs -t lua -o out --operation-id deletePet');
    expect(
      read(
        join(
          'out',
          list('out').find((file) => file.endsWith('.lua')),
        ),
      ),
    ).to.equal('DELETE\n');
  });

  it('adds a client to the language named, though another has the same first client', async () => {
    const { output } = project({
      'twins.cjs': `module.exports = ({ addClient, addLanguage }) => {
        const lua = ${LUA};
        addLanguage(lua);
        addLanguage({ ...lua, id: 'luau' });
        addClient('lua', lua.clients[0]);
        addClient('luau', { ...lua.clients[0], id: 'extra' });
      };`,
    });
    const ids = (await output('targets --plugin twins.cjs')).match(/^luau?_\w+/gm);
    expect(ids).to.deep.equal(['lua_http', 'luau_http', 'luau_extra']);
  });

  it('renders a client that two languages share with the settings of each', async () => {
    const { output } = project({
      'twins.cjs': `module.exports = ({ addLanguage }) => {
        const clients = [{ id: 'http', label: 'HTTP', render: (_, { quote }) => quote + 'x' }];
        addLanguage({ id: 'lua', label: 'Lua', quote: '"', clients });
        addLanguage({ id: 'luau', label: 'Luau', quote: "'", clients });
      };`,
    });
    const printed = await output('api.yaml --plugin twins.cjs -t lua,luau --operation-id getPet');
    expect(printed.match(/^.x$/gm)).to.deep.equal(['"x', "'x"]);
  });

  it('shares its registry with a module that imports specsnip/clients', async () => {
    const entry = JSON.stringify(join(ROOT, 'dist/clients.js'));
    const { output } = project({ 'lua.cjs': `require(${entry}).addLanguage(${LUA});` });
    expect(await output('api.yaml --plugin lua.cjs -t lua --operation-id getPet')).to.match(
      /^GET$/m,
    );
  });

  it('names the file and the fault', async () => {
    const { specsnip } = project({
      'empty.mjs': '',
      'broken.mjs': 'export default (',
      'wrong.mjs': 'export default ({ addClient }) => addClient("python", {});',
    });
    const fails = async (file, message) =>
      expectFailure(await specsnip(`api.yaml --plugin ${file}`), 2, `--plugin ${file}: ${message}`);
    await fails('absent.mjs', 'There is no such file.');
    await fails('empty.mjs', 'Its default export must be a function');
    await fails('broken.mjs', 'Unexpected end of input');
    await fails('wrong.mjs', "undefined cannot be a client's `id`");
  });

  it('is no key of the configuration file', async () => {
    const { specsnip } = project({
      'specsnip.config.yaml': 'plugin: a.mjs\nplugins: [a.mjs]',
      'a.mjs': 'process.exit(9)',
    });
    expectFailure(await specsnip('api.yaml'), 2, 'Unknown key "plugins"');
  });

  it('says that a page cannot hold its client', async () => {
    const { specsnip } = project({
      'lua.cjs': `module.exports = ({ addLanguage }) => addLanguage(${LUA});`,
    });
    const { stderr } = await specsnip('api.yaml --plugin lua.cjs -t lua,shell -f html');
    expect(stderr).to.include('The page holds no plug-ins, so it lacks lua_http.');
  });
});
