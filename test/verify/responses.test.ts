import { expect } from 'chai';
import { api, closeServersAfterEach, trial } from './support';

const answers = (schema: object, type = 'application/json') => ({
  200: { content: { [type]: { schema } } },
});
const PAGE = '<!DOCTYPE html><title>Sign in</title>';
const HTML = { 'Content-Type': 'text/html' };

async function resultFor(responses: object, reply, rest = {}) {
  const { results } = await trial(api({ 'GET /a': { responses } }, rest), () => reply);
  return results[0];
}

describe('verify: checking responses', () => {
  closeServersAfterEach();

  it('fails an HTML page in place of JSON', async () => {
    expect(await resultFor(answers({ type: 'object' }), [200, PAGE, HTML])).to.include({
      outcome: 'failed',
      message: 'The response is an HTML page ("Sign in"), where the document has JSON.',
    });
    expect((await resultFor(answers({ type: 'object' }, '*/*'), [200, PAGE])).outcome).to.equal(
      'failed',
    );
    expect((await resultFor(answers({}, 'text/html'), [200, PAGE, HTML])).outcome).to.equal(
      'passed',
    );
    expect((await resultFor(answers({ type: 'object' }), [200, {}, HTML])).outcome).to.equal(
      'passed',
    );
  });

  it('fails a redirect beside a documented success, unless it is a download', async () => {
    const redirect = [302, '', { Location: '/login' }];
    const outcome = async (responses) =>
      (await resultFor({ ...responses, 302: {} }, redirect)).outcome;
    expect(await outcome(answers({ type: 'object' }))).to.equal('failed');
    expect(await outcome(answers({}, 'application/zip'))).to.equal('passed');
    expect(await outcome({})).to.equal('passed');
  });

  it('reports each place where a body breaks its schema, once for a list', async () => {
    const Pet = {
      type: 'object',
      required: ['id', 'password'],
      additionalProperties: false,
      properties: {
        id: { type: 'integer', readOnly: true },
        password: { type: 'string', writeOnly: true },
        kind: { enum: ['cat'] },
        born: { type: 'string', format: 'date' },
        owner: { anyOf: [{ type: 'null' }, { type: 'object', required: ['name'] }] },
        toy: { nullable: true, allOf: [{ type: 'object' }] },
      },
    };
    const responses = answers({ type: 'array', items: { $ref: '#/components/schemas/Pet' } });
    const check = (body) => resultFor(responses, [200, body], { components: { schemas: { Pet } } });
    expect(await check([{ id: 1, kind: 'cat', owner: null, toy: null }])).to.not.have.property(
      'drift',
    );
    const { outcome, drift } = await check([
      { id: 'a', kind: 'dog', born: 'May', owner: {}, age: 1 },
      { id: 'b' },
    ]);
    expect(outcome).to.equal('passed');
    expect(drift.map(({ pointer, message }) => `${pointer} ${message}`)).to.deep.equal([
      '/0/id must be integer, but is string',
      '/0/kind is "dog", which the schema does not list',
      '/0/born does not fit format date',
      '/0/owner/name is required, but missing',
      '/0/age is not allowed',
    ]);
    expect((await check('OK')).drift).to.deep.equal([{ pointer: '', message: 'is not JSON' }]);
  });

  async function job(states: string[], more = {}) {
    const wait = { until: { 'job/state': 'done' }, interval: 0, ...more };
    const { results, calls } = await trial(
      api({ 'GET /job': {} }),
      () => [200, { job: { state: states.length > 1 ? states.shift() : states[0] } }],
      { verify: { operations: { 'GET /job': wait } } },
    );
    return { ...results[0], count: calls.length };
  }

  it('repeats a request until the job is done, has failed or is late', async () => {
    expect(await job(['queued', 'running', 'done'])).to.include({ outcome: 'passed', count: 3 });
    expect(await job(['queued', 'lost', 'done'], { failOn: ['lost'] })).to.include({
      outcome: 'failed',
      message: 'The wait ended: job/state is "lost".',
    });
    expect(await job(['queued'], { maxWait: 0 })).to.include({
      message: 'After 0 s job/state is "queued", not "done".',
    });
  });
});
