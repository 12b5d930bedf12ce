// Runs each client's snippets with the real tool, and compares what arrived with what was meant.
// WIRE_TARGET and WIRE_CASE (regular expressions) narrow the run.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { allTargets, resolveTarget } from '../../src/clients/registry';
import { ROOT, skipForMissing } from '../support/toolchain';
import type { WireCase } from './case';
import { HAR_CASES, WIRE_CASES } from './cases';
import { judge, needlessExcuses } from './judge';
import type { Runner } from './runner';
import { setUp, type Fixture } from './set-up';

const { WIRE_TARGET = '', WIRE_CASE = '' } = process.env;
const RESULTS = join(ROOT, '.cache/wire-results');
const chosen = WIRE_CASES.filter(({ name }) => new RegExp(WIRE_CASE).test(name));
const targets = allTargets().filter(({ id }) => new RegExp(WIRE_TARGET).test(id));

function findRunner({ id, language }): Runner | undefined {
  const file = `${language.id}.ts`;
  if (!readdirSync(join(__dirname, 'runners')).includes(file)) return undefined;
  return require(`./runners/${file}`).runners.find((runner) => runner.target === id);
}

async function runAll(runner: Runner, cases: WireCase[]) {
  const root = mkdtempSync(join(tmpdir(), 'specsnip-wire-'));
  const fixtures: Fixture[] = [];
  try {
    const target = resolveTarget(runner.target);
    for (const each of cases) fixtures.push(await setUp(each, target, root, runner));
    const scratch = mkdtempSync(join(root, 'build-'));
    const outcomes = await runner.run(
      fixtures.map(({ job }) => job),
      scratch,
    );
    return fixtures.map((each, index) => ({
      name: each.job.name,
      code: each.job.code,
      limited: each.limits.length > 0,
      ...judge(each, outcomes[index], runner),
    }));
  } finally {
    for (const { server, otherHost } of fixtures)
      [server, otherHost].forEach((each) => each?.close());
    rmSync(root, { recursive: true, force: true });
  }
}

/** scripts/clients-doc.ts turns these into docs/clients.md. */
function saveResult({ target, parsedOnly, note }: Runner, version, results) {
  const isHarCase = ({ name }) => HAR_CASES.some((each) => each.name === name);
  const result = {
    version,
    parsedOnly,
    note,
    cases: results.length,
    failed: results.filter((each) => each.problems.length > 0).length,
    limited: results.filter((each) => each.limited).length,
    limitedHarCases: results
      .filter((each) => each.limited && isHarCase(each))
      .map((each) => each.name),
  };
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(join(RESULTS, `${target}.json`), JSON.stringify(result));
}

for (const target of targets) {
  const runner = findRunner(target);
  const cases = chosen.filter(({ only }) => only?.test(target.id) ?? true);
  if (cases.length === 0) continue;

  describe(`${target.id} ${runner?.parsedOnly ? 'parses' : 'on the wire'}`, () => {
    let results;

    before(async function () {
      this.timeout(20 * 60_000);
      expect(runner, `a runner in test/wire/runners/${target.language.id}.ts`).to.exist;
      const version = runner.version() ?? skipForMissing(this, runner.tool);
      results = await runAll(runner, cases);
      if (WIRE_CASE === '') saveResult(runner, version, results);
    });

    cases.forEach(({ name }, index) => {
      it(name, () => {
        const { problems, code } = results[index];
        if (problems.length > 0) expect.fail(`${problems.join('\n')}\n\n${code.slice(0, 2500)}\n`);
      });
    });

    if (WIRE_CASE === '') {
      it('needs each of its excuses', () => {
        const limits = target.limits.map(({ name }) => name);
        expect(limits).to.include.members(Object.keys(runner.excuses ?? {}));
        expect(needlessExcuses(results), 'limits that never showed').to.eql([]);
      });
    }
  });
}
