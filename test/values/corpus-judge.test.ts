// The corpus figures are worth only as much as their judge.
import { expect } from 'chai';
import { causeOf } from '../../scripts/corpus/causes';
import { removeExamples } from '../../scripts/corpus/documents';
import { Judge } from '../../scripts/corpus/judge';
import { record, ref } from './support';

const string = { type: 'string' };
const schemas = {
  Loop: record({ next: ref('Loop') }),
  Mail: record({ id: { readOnly: true }, to: { type: 'array', items: { format: 'email' } } }),
};

function verdict(schema: object, value: unknown) {
  const judge = new Judge({ openapi: '3.0.3', paths: {}, components: { schemas } });
  const found = causeOf(schema, value, judge);
  return found && `${found.isUnsatisfiable ? 'unsatisfiable' : 'invalid'}: ${found.cause}`;
}

describe("the corpus's judge", () => {
  it('finds a fault behind references, and asks for no readOnly property', () => {
    expect(verdict(ref('Mail'), { to: ['a@example.com'] })).to.equal(undefined);
    expect(verdict(ref('Mail'), { to: ['nobody'] })).to.equal('invalid: format');
    expect(verdict(ref('Mail'), {})).to.equal('invalid: required');
    expect(verdict({ oneOf: [string, {}] }, 'a')).to.equal('invalid: oneOf branches overlap');
  });

  it("reads 3.0's own keywords", () => {
    expect(verdict({ ...string, nullable: true }, null)).to.equal(undefined);
    expect(verdict({ minimum: 1, exclusiveMinimum: true }, 1)).to.match(/exclusiveMinimum/);
  });

  it('calls a schema unsatisfiable only when its required part is', () => {
    const bad = { type: 'integer', enum: ['a'] };
    const closed = { type: 'object', required: ['a'], additionalProperties: false };
    for (const schema of [record({ a: bad }), ref('Loop'), closed]) {
      expect(verdict(schema, { a: 'a' })).to.match(/^unsatisfiable/);
    }
    expect(verdict({ type: 'object', properties: { a: bad } }, { a: 'a' })).to.match(/^invalid/);
  });

  it('removes examples, but not a property of that name', () => {
    const schema = { example: 1, properties: { example: { examples: [2], 'x-example': 3 } } };
    removeExamples(schema);
    expect(schema).to.deep.equal({ properties: { example: {} } });
  });
});
