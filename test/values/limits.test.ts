// Without the limits, each of these would outlast the test's timeout or exhaust the memory.
import { expect } from 'chai';
import { MAX_MEMBERS, MAX_STRING_LENGTH } from '../../src/schema/limits';
import { expectValid, record, ref, sample } from './support';

const string = { type: 'string' };

/** Schemas S0 to S{count}, each made from a reference to the next. */
function chain(count: number, link: (next: object) => object) {
  const links = Array.from({ length: count }, (_, at) => [`S${at}`, link(ref(`S${at + 1}`))]);
  return { ...Object.fromEntries(links), [`S${count}`]: string };
}

describe('limits on generated values', () => {
  it('meets counts and lengths right at the limits', () => {
    expectValid({ items: { type: 'integer' }, minItems: MAX_MEMBERS }, {}, [undefined]);
    expectValid({ type: 'object', minProperties: MAX_MEMBERS }, {}, [undefined]);
    expectValid({ type: 'string', minLength: MAX_STRING_LENGTH }, {}, [undefined]);
  });

  const TOO_LARGE: Record<string, [schema: object, schemas?: object]> = {
    minItems: [{ items: string, minItems: 1e9 }],
    minProperties: [{ type: 'object', minProperties: 1e9 }],
    minLength: [{ type: 'string', minLength: 1e9 }],
    'arrays in arrays': [ref('S0'), chain(6, (items) => ({ items, minItems: 1000 }))],
    'many long strings': [{ items: { minLength: 60_000 }, minItems: 1000 }],
    'objects that double at each level': [ref('S0'), chain(40, (a) => record({ a, b: a }))],
    'required objects 5,000 deep': [ref('S0'), chain(5000, (a) => record({ a }))],
  };
  for (const [name, [schema, schemas]] of Object.entries(TOO_LARGE)) {
    it(`cuts ${name} short, and says so`, () => {
      const { text, codes } = sample(schema, schemas);
      expect(text.length).to.be.below(2_500_000);
      expect(codes).to.include('value-limit');
    });
  }

  const HOSTILE_PATTERNS = {
    'that backtracks': '^(([a-z-]+)+)+(.*)*\\d(?<!\\d)$',
    'with a huge count': '^a{1000000000}$',
    'with nested counts': '^((a{1000}){1000}){1000}$',
    'that doubles its groups': `^(aa)${[...Array(40).keys()].map((n) => `(\\${n + 1}\\${n + 1})`).join('')}$`,
    'that contradicts itself': '^(?=a)b$',
    'nested 5,000 deep': `${'('.repeat(5000)}a${')'.repeat(5000)}`,
  };
  for (const [name, pattern] of Object.entries(HOSTILE_PATTERNS)) {
    it(`gives up on a pattern ${name}`, () => {
      const { value, codes } = sample({ type: 'string', minLength: 60, pattern });
      expect(value).to.be.a('string');
      expect(codes).to.have.length(1);
    });
  }

  it('ends on choices that multiply', () => {
    const schemas = chain(60, (next) => ({ oneOf: [next, { allOf: [next] }, { not: next }] }));
    expect(sample(ref('S0'), schemas).value).to.be.a('string');
  });

  it('ends on references that only go round', () => {
    const schemas = { A: ref('B'), B: { allOf: [ref('A')] } };
    expect(sample(record({ a: ref('A'), b: { const: 1 } }), schemas).value.b).to.equal(1);
  });

  it('keeps a body of optional properties small, however large the schema', () => {
    const wide = (next: object) => ({
      properties: Object.fromEntries([...Array(50).keys()].map((at) => [`p${at}`, next])),
    });
    const { text, codes } = sample(ref('S0'), chain(30, wide));
    expect(text.length).to.be.below(1000);
    expect(codes).to.deep.equal([]);
  });

  it('never cuts required properties to keep a body small', () => {
    const names = [...Array(400).keys()].map((at) => `p${at}`);
    const { value } = sample(record(Object.fromEntries(names.map((name) => [name, string]))));
    expect(Object.keys(value)).to.deep.equal(names);
  });
});
