// What holds for the text of every program. test/wire/programs.test.ts runs them.
import { expect } from 'chai';
import { printsPrograms, renderWorkflow } from '../../src/clients/program/render';
import { allTargets, resolveTarget } from '../../src/clients/registry';
import { plainRenderer } from '../../src/clients/stencils';
import { valueFrom } from '../../src/request/text';
import { run } from '../support/toolchain';
import { ORIGIN, request } from '../wire/case';
import { PROGRAM_CASES } from '../wire/program-cases';

const credential = (name, value) => ({ name, value, credential: true });
const step = (id, rest = {}) => ({
  id,
  title: `Do ${id}`,
  request: request('GET', `/${id}`, rest),
});
const printers = allTargets().filter(printsPrograms);

describe('a program', () => {
  it('of one plain step is the sample, in every client', () => {
    const only = step('a');
    for (const target of allTargets()) {
      const { content, steps } = renderWorkflow({ name: 'w', steps: [only] }, target);
      expect([content])
        .to.deep.equal(steps)
        .and.deep.equal([plainRenderer(only.request, {}).render(target).content]);
    }
  });

  it('states the base URL and each credential once', () => {
    const secured = {
      headers: [credential('X-Key', 'HEADER_KEY')],
      query: [credential('key', 'QUERY_KEY')],
      auth: { scheme: 'basic', username: 'USER', password: 'PASSWORD' },
    };
    const steps = ['a', 'b', 'c'].map((id) => step(id, secured));
    expect(printers).to.have.length(9);
    for (const target of printers) {
      const program = renderWorkflow({ name: 'w', steps }, target);
      for (const text of [ORIGIN, 'HEADER_KEY', 'QUERY_KEY', 'USER', 'PASSWORD']) {
        expect(program.content.split(text), `${text} in ${target.id}`).to.have.length(2);
      }
      expect(
        program.steps.slice(1).map((text) => /^\s*(?:#|\/\/) Do (.)/.exec(text)[1]),
      ).to.deep.equal(['b', 'c']);
    }
  });

  it('never lets a response choose the host', () => {
    const baseUrl = [valueFrom({ step: 'a', header: 'Location' })];
    const workflow = { name: 'w', steps: [step('a'), step('b', { baseUrl })] };
    expect(() => renderWorkflow(workflow, printers[0])).to.throw(
      'step "b": a response would choose the host',
    );
  });

  it('leaves an item out of a list in the first round of a loop, and keeps the others', () => {
    const typed = (source) => [{ ...valueFrom(source), typed: true }];
    const variables = new Map([
      ['/0', typed({ step: 'b', path: ['next'] })],
      ['/1', typed({ step: 'a', path: ['id'] })],
    ]);
    const body = { kind: 'json', mediaType: 'application/json', value: ['', ''], variables };
    const looping = { ...step('b', { body }), jumps: [{ kind: 'goto', step: 'b' }] };
    const workflow = { name: 'w', steps: [step('a'), looping] };
    const { content } = renderWorkflow(workflow, resolveTarget('python_requests'));
    expect(content.match(/json=\[.*?\]/g)).to.deep.equal(['json=[a_id]', 'json=[b_next, a_id]']);
  });

  it('has Python blocks that compile one by one, in any layout', async () => {
    const target = resolveTarget('python_requests');
    const blocks = [{}, { quote: 'single', indent: '\t', width: 30, oneline: true }].flatMap(
      (options) =>
        PROGRAM_CASES.filter(({ name }) => !name.startsWith('loop')).flatMap(
          (each) => renderWorkflow(each, target, options).steps,
        ),
    );
    const code =
      'import json, sys\nfor block in json.load(sys.stdin): compile(block, "block", "exec")';
    const outcome = await run(['python3', '-c', code], { input: JSON.stringify(blocks) });
    expect(outcome).to.deep.equal({ exitCode: 0, stdout: '', stderr: '' });
  });
});
