// Follows docs/getting-started.md in a copy of examples/. Only the port and `npx` are replaced.
import { expect } from 'chai';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, filesIn, succeeded } from '../cli/support';
import { scratchFolder } from '../support/scratch';
import { freePort, serve } from '../support/serve';
import { ROOT, run } from '../support/toolchain';

const EXAMPLE = 'examples/tasks';
const START = 'node server.mjs';
const SHELL = `set -eo pipefail; npx() { [ "$1" = specsnip ] && shift && node "${CLI}" "$@"; }`;

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const blocksOf = (page: string) =>
  Array.from(page.matchAll(/^```(\w+)\n([^]*?)^```/gm), ([, kind, text]) => ({ kind, text }));
const filesOf = (folder: string) =>
  Object.fromEntries(filesIn(folder).map((path) => [path, read(folder, path)]));

describe('the tutorial', function () {
  this.timeout(180_000);
  let withPort, url, cwd, stop;

  const shell = (commands, env = {}) =>
    run(['bash', '-c', `${SHELL}\n${withPort(commands)}`], { cwd, env });

  async function restart() {
    await stop?.();
    stop = await serve(START.split(' '), url, { cwd });
  }

  beforeEach(async () => {
    const port = await freePort();
    withPort = (text) => text.replace(/(?<=localhost:|port: )3000/g, port);
    url = `http://localhost:${port}`;
    const files = Object.entries(filesOf(join(ROOT, EXAMPLE)));
    const root = scratchFolder(
      Object.fromEntries(files.map(([path, text]) => [join(EXAMPLE, path), withPort(text)])),
    );
    symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'));
    cwd = join(root, EXAMPLE);
  });
  afterEach(() => stop?.());

  it('has generated files that are current, and a guide whose program runs', async () => {
    const committed = filesOf(cwd);
    const env = { API_TOKEN: 'demo-token' };
    await restart();
    const { exitCode, stdout, stderr } = await shell(
      `${START} --openapi > openapi.yaml
      npx specsnip verify --server ${url} --changes all --strict --save examples.overlay.yaml
      npx specsnip --strict`,
      env,
    );
    expect(exitCode, stdout + stderr).to.equal(0);
    expect(filesOf(cwd)).to.deep.equal(committed);

    const input = blocksOf(committed['docs/first-task.md'])
      .flatMap(({ kind, text }) => (kind === 'javascript' ? text : []))
      .join('');
    const printed = succeeded(await run(['node', '--input-type=module'], { input, env }));
    expect(JSON.parse(printed)).to.include({ title: 'Write the docs' });
  });

  it('prints what it says, and fails in CI after a field is renamed', async () => {
    const blocks = blocksOf(withPort(read(ROOT, 'docs/getting-started.md')));
    const env = {};
    let failures = 0;
    for (const [at, { kind, text }] of blocks.entries()) {
      if (kind === 'yaml') expect(read(cwd, 'specsnip.config.yaml')).to.include(text);
      if (kind === 'md') expect(read(cwd, 'docs/first-task.md')).to.include(text);
      if (kind !== 'sh') continue;
      if (text.replace(`cd ${EXAMPLE}\n`, '').trim() === START) {
        await restart();
        continue;
      }
      for (const [, name, value] of text.matchAll(/^export (\w+)=(.*)/gm)) env[name] = value;
      const { exitCode, stdout, stderr } = await shell(text, env);
      const shown = blocks[at + 1]?.kind === 'text' ? blocks[at + 1].text.trim() : '';
      // An ellipsis stands for what differs from run to run.
      for (const part of shown.split('…')) expect(stdout + stderr, text).to.include(part);
      const fails = /^(?:failed|error:) |[1-9] failed/m.test(shown);
      expect(exitCode, text + stdout + stderr).to.equal(Number(fails));
      failures += Number(fails);
    }
    expect(failures).to.equal(4);
  });
});
