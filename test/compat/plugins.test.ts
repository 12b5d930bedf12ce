// Plug-ins change the one registry, so each program runs in a process of its own, on the build.
import { expect } from 'chai';
import { run } from '../support/toolchain';

const PRELUDE = `
  const specsnip = require('specsnip');
  const HTTPSnippet = require('specsnip/httpsnippet');
  const har = { method: 'POST', url: 'https://api.example.com/pets?a=1',
    headers: [{ name: 'content-type', value: 'application/json' }],
    postData: { mimeType: 'application/json', text: '{"name":"Rex"}' } };
  const doc = { openapi: '3.0.0', info: {}, servers: [{ url: 'https://api.example.com' }],
    paths: { '/pets': { get: { parameters: [{ name: 'a', in: 'query', required: true, example: 1, schema: { type: 'integer' } }] } } } };
  const version2 = (file) => require(require.resolve(file, { paths: [require.resolve('openapi-snippet')] }));
  const show = (...values) => console.log(JSON.stringify(values));
`;

async function shown(program: string) {
  const { stdout, stderr } = await run([process.execPath, '-e', PRELUDE + program]);
  expect(stderr).to.equal('');
  return JSON.parse(stdout);
}

describe('plug-ins written for httpsnippet', () => {
  it('runs a published version 3 client unchanged, from both entry points', async () => {
    const [mine, expected, fromDocument] = await shown(`
      const { axios } = require('httpsnippet/dist/targets/node/axios/client');
      HTTPSnippet.addTargetClient('node', { ...axios, info: { ...axios.info, key: 'theirs' } });
      show(new HTTPSnippet(har).convert('node', 'theirs'),
        new (require('httpsnippet').HTTPSnippet)(har).convert('node', 'axios'),
        specsnip.getSnippets(doc, ['node_theirs'])[0].snippets[0].content);`);
    expect(mine).to.equal(expected);
    expect(fromDocument).to.include("url: 'https://api.example.com/pets'").and.include("a: '1'");
  });

  it('runs a published version 2 target unchanged', async () => {
    const [mine, expected, listed] = await shown(`
      const shell = version2('httpsnippet/src/targets/shell');
      specsnip.addTarget({ ...shell, info: { ...shell.info, key: 'old' } });
      show(new HTTPSnippet(har).convert('old', 'wget', { short: true }),
        new (version2('httpsnippet'))(har).convert('shell', 'wget', { short: true }),
        specsnip.listTargets().filter((each) => each.language === 'old').map((each) => each.id));`);
    expect(mine).to.equal(expected);
    expect(listed).to.deep.equal(['old_curl', 'old_httpie', 'old_wget']);
  });

  it('serves the published openapi-snippet in place of its own httpsnippet', async () => {
    const [[snippet]] = await shown(`
      const file = require.resolve('httpsnippet', { paths: [require.resolve('openapi-snippet')] });
      require.cache[file] = { id: file, loaded: true, exports: HTTPSnippet };
      show(require('openapi-snippet').getSnippets(doc, ['python_httpx'])[0].snippets);`);
    expect(snippet).to.include({ id: 'python_httpx', title: 'Python + Httpx' });
    expect(snippet.content).to.include('httpx.get(');
  });

  it("gives version 2's CodeBuilder its format arguments", async () => {
    const [mine, expected] = await shown(`
      const write = (Builder) => new Builder('  ').push('a %s %d', 'x', 2).blank().push(2, 'b %j', {}).unshift('100%').join();
      show(write(require('specsnip/httpsnippet/src/helpers/code-builder')), write(version2('httpsnippet/src/helpers/code-builder')));`);
    expect(mine).to.equal(expected);
  });

  it("refuses httpsnippet's names, and gives up ours", async () => {
    const [refusal, replaced] = await shown(`
      const client = (key) => Object.assign(() => 'mine', { info: { key, title: key } });
      try { HTTPSnippet.addTargetClient('shell', client('curl')); } catch (error) { var refusal = error.message; }
      HTTPSnippet.addTargetClient('python', client('httpx'));
      show(refusal, specsnip.renderRequest(har, 'python_httpx').content);`);
    expect(refusal).to.include('already has a client with the key curl');
    expect(replaced).to.equal('mine');
  });
});
