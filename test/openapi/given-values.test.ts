import { expect } from 'chai';
import { getSnippets } from '../../src';
import { openapi } from './helpers';

const text = { type: 'string' };
const schema = {
  required: ['title'],
  properties: {
    title: text,
    details: text,
    state: { enum: ['open', 'done'] },
    labels: { additionalProperties: text },
    pay: { oneOf: [{ properties: { card: text } }, { properties: { iban: text } }] },
  },
};
const doc = openapi({
  operationId: 'add',
  parameters: [{ name: 'limit', in: 'query', schema: { type: 'integer', maximum: 50 } }],
  requestBody: { content: { 'application/json': { schema } } },
});
const said = (add) =>
  getSnippets(doc, ['shell_curl'], { operations: { add } })[0].warnings.map(
    ({ message }) => message,
  );

describe('values that break the schema', () => {
  for (const [values, message] of [
    [{ 'body.detail': 'x' }, '"body.detail" is not declared in the schema. Did you mean details?'],
    [{ 'body.owner.name': 'x' }, '"body.owner" is not declared'],
    [{ body: { details: 'x' } }, '"body.title" is required, but missing.'],
    [{ 'body.state': 'closed' }, '"body.state" is "closed", which breaks the rule enum'],
    [
      { 'body.labels.a': 1.5, limit: 5 },
      '"body.labels.a" is 1.5, which is not of the type string.',
    ],
    [{ limit: '500' }, '"query.limit" is 500, which breaks the rule maximum: 50.'],
  ]) {
    it(`warns of ${JSON.stringify(values)}`, () => {
      expect(said({ values })).to.have.length(1);
      expect(said({ values })[0]).to.include(message);
    });
  }

  it('warns of a renamed field under fromEnv', () => {
    expect(said({ fromEnv: { 'body.notes': 'N' } })[0]).to.include('"body.notes" is not declared');
  });

  it("accepts any branch, a map's keys, a placeholder and an omission", () => {
    const values = { 'body.pay': { iban: 'x' }, 'body.labels.a': 'b', limit: '{{limit}}' };
    expect(said({ values, omit: ['body.title'] })).to.deep.equal([]);
  });
});
