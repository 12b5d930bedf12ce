import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dump } from 'js-yaml';
import { CLI, expectFailure, project } from '../cli/support';
import { run } from '../support/toolchain';
import { api, BEARER, closeServersAfterEach, type Handler, serve, SHOP, store } from './support';

async function shop(handler: Handler, files = {}, rest = {}) {
  const { url, lines } = await serve(handler);
  const made = project({ 'api.yaml': dump(api(SHOP, rest), { noRefs: true }), ...files });
  const verify = (flags = '', env = {}) =>
    made.specsnip(`verify api.yaml --server ${url} --changes all ${flags}`, { env });
  return { ...made, url, lines, verify };
}

/** A store that holds one pet at most, so that one run leaves nothing in the way of the next. */
function onePet(): Handler {
  const { things, handler } = store();
  return (call, response) => {
    if (call.line === 'POST /pets') things.clear();
    return handler(call, response);
  };
}

const refusing: Handler = ({ method }) =>
  method === 'GET' ? [200, []] : [422, { message: 'No <pets> \x1b[31mtoday' }];

describe('specsnip verify', () => {
  closeServersAfterEach();

  it('ends with 0 when all passes, and sends the requests itself whatever targets the config has', async () => {
    const { verify } = await shop(store().handler, {
      'specsnip.config.yaml': 'targets: [swift]\nformat: markdown\n',
    });
    expect(await verify()).to.deep.equal({
      exitCode: 0,
      stdout: '8 passed, 0 failed, 0 blocked, 0 skipped.\n',
      stderr: '',
    });
  });

  it('prints one cause, with its line and what it blocks', async () => {
    const { verify, read } = await shop(refusing);
    const { stdout, exitCode } = await verify();
    const line =
      read('api.yaml')
        .split('\n')
        .lastIndexOf('    post:', read('api.yaml').split('\n').indexOf('  /pets/{petId}/toys:')) +
      1;
    expect(stdout).to.equal(
      `failed  POST /pets  api.yaml:${line}:5\n  422 No <pets> \\u001b[31mtoday\n  blocks 6 others\n\n1 passed, 1 failed, 6 blocked, 0 skipped.\n`,
    );
    expect(exitCode).to.equal(1);
  });

  it('prints one message for a run of 401s', async () => {
    const { verify } = await shop(
      ({ headers }) => [401, `Bad ${headers.authorization}`],
      {},
      BEARER,
    );
    const { stdout } = await verify('', { API_TOKEN: 'abcdef123456' });
    expect(stdout.match(/^failed.*\n.*/gm)).to.deep.equal([
      'failed  2 operations\n  The server refuses the credentials: 401 Bad Bearer YOUR_API_TOKEN',
    ]);
  });

  it('writes JSON, JUnit that a parser reads, and a HAR that specsnip reads', async () => {
    const { verify, output } = await shop(refusing);
    const { summary } = JSON.parse((await verify('--format json --har run.har')).stdout);
    expect(summary).to.deep.equal({ passed: 1, failed: 1, blocked: 6, skipped: 0 });
    expect(await output('run.har')).to.include('"name": "Rex"');
    const program =
      'import sys, xml.etree.ElementTree as t; r = t.parse(sys.stdin).getroot(); print(r.get("tests"), len(r.findall(".//skipped")), r.find(".//failure").get("message")[:13])';
    const parsed = await run(['python3', '-c', program], {
      input: (await verify('--format junit')).stdout,
    });
    expect(parsed.stdout).to.equal('8 6 422 No <pets>\n');
  });

  it('fails only on what the baseline does not hold', async () => {
    let broken = ['PATCH'];
    const handler = onePet();
    const { verify, read } = await shop((call, response) =>
      broken.includes(call.method) ? [500] : handler(call, response),
    );
    expectFailure(await verify('--baseline known.json'), 2, 'There is no baseline known.json');
    expect((await verify('--baseline known.json --update-baseline')).exitCode).to.equal(0);
    await verify('--baseline known.json --update-baseline --method GET');
    expect(JSON.parse(read('known.json')).failures).to.deep.equal([
      { method: 'PATCH', path: '/pets/{petId}' },
    ]);
    expect(await verify('--baseline known.json')).to.include({
      exitCode: 0,
      stdout: '7 passed, 1 failed (1 in the baseline), 0 blocked, 0 skipped.\n',
    });
    broken = ['DELETE'];
    const outcome = await verify('--baseline known.json');
    expectFailure(outcome, 1, '2 new failures');
    expect(outcome.stdout).to.include('can drop them: PATCH /pets/{petId}');
  });

  it('opens a baseline of format 2', async () => {
    const old = readFileSync(join(__dirname, '../fixtures/format-2/verify-baseline.json'), 'utf8');
    const handler = onePet();
    const { verify, read } = await shop(
      (call, response) => (call.method === 'PATCH' ? [500] : handler(call, response)),
      { 'known.json': old },
    );
    expect((await verify('--baseline known.json')).exitCode).to.equal(0);
    await verify('--baseline known.json --update-baseline');
    expect(read('known.json')).to.equal(old);
  });

  it('fails when nothing passed or failed', async () => {
    const { url, specsnip } = await shop(() => [200]);
    expectFailure(
      await specsnip(`verify api.yaml --server ${url} --method POST`),
      1,
      'Nothing was verified',
    );
  });

  it('reports drift, which fails under --strict unless the baseline holds it', async () => {
    const schema = { type: 'array', items: { type: 'object', required: ['id'] } };
    let body: unknown = [{ id: 1 }, {}];
    const { url } = await serve(() => [200, body]);
    const doc = api({
      'GET /a': { responses: { 200: { content: { 'application/json': { schema } } } } },
    });
    const { specsnip } = project({ 'api.json': JSON.stringify(doc) });
    const verify = (flags = '') => specsnip(`verify api.json --server ${url} ${flags}`);
    const plain = await verify();
    expect(plain.exitCode).to.equal(0);
    expect(plain.stdout).to.match(
      /^drift {2}GET \/a .*\n {2}\/1\/id is required, but missing\n\n1 passed \(1 with drift\)/,
    );
    const strict = await verify('--strict --format junit');
    expectFailure(strict, 1, 'Drift in 1 response');
    expect(strict.stdout).to.match(/<failure[^>]*>[^<]*\/1\/id is required/);
    await verify('--baseline known.json --update-baseline');
    body = [{}];
    expect((await verify('--baseline known.json --strict')).exitCode).to.equal(0);
    body = [7];
    expect((await verify('--baseline known.json --strict')).exitCode).to.equal(1);
  });

  it('writes JUnit also when the server cannot be reached', async () => {
    const { url, close } = await serve(() => [200]);
    close();
    const outcome = await project().specsnip(`verify api.yaml --server ${url} --format junit`, {
      env: { API_TOKEN: 'abcdef' },
    });
    expectFailure(outcome, 1, 'cannot be reached');
    expect(outcome.stdout).to.match(/<error [^>]*>[^<]*cannot be reached/);
  });

  it('takes the server and the changes from flags only', async () => {
    const { specsnip, url, lines } = await shop(() => [200]);
    const configured = (text: string, flags = '') =>
      project({ 'specsnip.config.yaml': text }).specsnip(`verify api.yaml ${flags}`);
    expectFailure(await configured(`server: ${url}`), 2, '--server http');
    expectFailure(
      await configured('verify: { changes: all }', `--server ${url}`),
      2,
      'Unknown key "verify.changes"',
    );
    expectFailure(await specsnip('api.yaml --changes all'), 2, 'only with specsnip verify');
    expectFailure(
      await specsnip(`verify api.yaml --server ${url} --baseline api.yaml`),
      2,
      'api.yaml is not a baseline',
    );
    expect(lines()).to.deep.equal([]);
  });

  it('cleans up after Ctrl-C, also while a request hangs', async () => {
    const { things, handler } = store();
    const { cwd, url } = await shop((call, response) =>
      call.line === 'GET /pets/7001/toys/7002'
        ? void (child.killed || child.kill('SIGINT'))
        : handler(call, response),
    );
    const child = spawn(
      process.execPath,
      [CLI, 'verify', 'api.yaml', '--server', url, '--changes', 'own', '--timeout', '600'],
      { cwd, stdio: 'ignore' },
    );
    expect(await once(child, 'exit')).to.deep.equal([130, null]);
    expect(things.size).to.equal(0);
  });
});

describe('verify: the files that it writes', () => {
  closeServersAfterEach();

  it('are not one file under two names', async () => {
    const { url } = await serve(() => [200, {}]);
    const flags = `--server ${url} --save a.yaml --baseline ./a.yaml --update-baseline`;
    expectFailure(await project().specsnip(`verify api.yaml ${flags}`), 2, 'need a file each');
  });

  it('spell the controls that a server sends as escapes', async () => {
    const text = 'a \u009b31m \u202e b';
    const server = await serve(() => [400, { message: text }]);
    const { specsnip, read } = project({ 'a.json': api({ 'GET /a': {} }) });
    const { stdout } = await specsnip(`verify a.json --server ${server.url} -f json --har t.har`);
    expect(stdout + read('t.har')).not.to.match(/[\u009b\u202e]/);
    expect(JSON.parse(read('t.har')).log.entries[0].response.content.text).to.include(text);
  });
});
