// Runs each client's programs with the real tool. WIRE_TARGET and WIRE_CASE narrow the run.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { printsPrograms, renderWorkflow } from '../../src/clients/program/render';
import { allTargets, describeTarget, resolveTarget } from '../../src/clients/registry';
import { mapText } from '../../src/request/text';
import { skipForMissing } from '../support/toolchain';
import { ENVIRONMENT, FILES, ORIGIN } from './case';
import { PROGRAM_CASES, type ProgramCase } from './program-cases';
import { canonical, startScripted } from './program-server';
import { eachWith, type Runner } from './runner';

const { WIRE_TARGET = '', WIRE_CASE = '' } = process.env;
const chosen = PROGRAM_CASES.filter(({ name }) => new RegExp(WIRE_CASE).test(name));

async function setUp(each: ProgramCase, id: string, root: string) {
  const other = await startScripted(['{"data":[]}']);
  const server = await startScripted(each.answers, other.origin);
  const steps = each.steps.map(({ request, ...step }) => ({
    ...step,
    request: {
      ...request,
      baseUrl: mapText(request.baseUrl, (url) => url.replace(ORIGIN, server.origin)),
    },
  }));
  const target = resolveTarget(id);
  const program = renderWorkflow({ ...each, steps, server: `${server.origin}/v1` }, target);
  const folder = join(root, each.name);
  const { fileName } = describeTarget(target);
  mkdirSync(folder);
  for (const [name, content] of Object.entries({ ...FILES, [fileName]: program.content })) {
    writeFileSync(join(folder, name), content);
  }
  const alone = !!(each.error || each.saved);
  const job = { name: each.name, code: program.content, folder, fileName, env: ENVIRONMENT, alone };
  return { job, program, server, other };
}

function check(
  each: ProgramCase,
  { job, server, other, program },
  { exitCode, stdout, stderr },
  atPrompt,
) {
  const shown = `\n${job.code}\n\n${stderr}\n`;
  if (each.sent instanceof RegExp) expect(server.received.join('\n'), shown).to.match(each.sent);
  else expect(server.received, shown).to.deep.equal(each.sent);
  expect(other.received, shown).to.deep.equal(each.sentElsewhere ?? []);
  const lines = stdout
    .split('\n')
    .map((line) => canonical(line.trim()))
    .filter(Boolean);
  expect(lines, shown).to.deep.equal([
    ...(each.printed ?? []),
    ...(atPrompt ? ['still open'] : []),
  ]);
  if (each.error) expect(stderr, shown).to.match(each.error);
  if (!atPrompt)
    expect(exitCode > 0 ? 'failure' : stderr, shown).to.equal(each.error ? 'failure' : '');
  for (const [name, content] of Object.entries(each.saved ?? {})) {
    const path = join(job.folder, name);
    expect(existsSync(path) ? readFileSync(path, 'utf8') : undefined).to.equal(content);
  }
  expect(existsSync(join(job.folder, 'x')), 'text was run as code').to.be.false;
  expect(program.steps).to.have.length(each.steps.length);
}

function describeRuns(title: string, runner: Runner, atPrompt = false) {
  const cases = chosen.filter(
    ({ name }) => !atPrompt || /^(?:chain|every|loop)|fail|missing/.test(name),
  );
  describe(title, () => {
    const fixtures = [];
    let root, outcomes;

    before(async function () {
      this.timeout(10 * 60_000);
      if (!runner.version()) skipForMissing(this, runner.tool);
      root = mkdtempSync(join(tmpdir(), 'specsnip-programs-'));
      for (const each of cases) fixtures.push(await setUp(each, runner.target, root));
      outcomes = await runner.run(
        fixtures.map(({ job }) => job),
        mkdtempSync(join(root, 'build-')),
      );
    });

    after(() => {
      for (const { server, other } of fixtures) [server, other].forEach((each) => each.close());
      if (root) rmSync(root, { recursive: true, force: true });
    });

    cases.forEach((each, index) =>
      it(each.name, () => check(each, fixtures[index], outcomes[index], atPrompt)),
    );
  });
}

for (const { id, language } of allTargets().filter(printsPrograms)) {
  if (!new RegExp(WIRE_TARGET).test(id)) continue;
  const runner = require(`./runners/${language.id}.ts`).runners.find(({ target }) => target === id);
  describeRuns(`programs in ${id}`, runner);
  if (id !== 'shell_curl') continue;
  // An interactive shell reads its history's `!`, and `exit` would close it.
  const typed = '{ cat "$0"; echo; echo echo still open; } | setsid bash --norc --noediting -i';
  const run = eachWith(({ fileName }) => ['sh', '-c', typed, fileName], {
    HISTFILE: '',
    PS1: '',
    PS2: '',
  });
  describeRuns('programs pasted at a prompt', { ...runner, run }, true);
}
