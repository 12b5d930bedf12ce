import { expect } from 'chai';
import fc from 'fast-check';
import { fromJson, stringifyJson, toJson } from '../../src/base/json';
import { parseJson } from '../../src/base/parse-json';

describe('exact JSON', () => {
  for (const text of [
    '{"2":1,"1":2,"__proto__":{"a":[]},"":{}}',
    '[9007199254740993,1.0,19.90,1e400,-0,0.1000000000000000055]',
    '"\\ud83d"',
  ]) {
    it(`gives ${text} back`, () => expect(stringifyJson(parseJson(text))).to.equal(text));
  }

  for (const text of ['', '{', '[1,]', '{"a":01}', "{'a':1}", '1 2', '"a\nb"', 'NaN', '[1.]']) {
    it(`refuses ${JSON.stringify(text)}`, () => expect(parseJson(text)).to.equal(undefined));
  }

  it('refuses nesting that would exhaust the stack', () => {
    expect(parseJson('['.repeat(100_000) + ']'.repeat(100_000))).to.equal(undefined);
  });

  it('reads what JSON.parse reads', () => {
    const agrees = (text) => expect(fromJson(parseJson(text))).to.deep.equal(JSON.parse(text));
    fc.assert(
      fc.property(fc.json({ stringUnit: 'binary' }), (text) => void agrees(text)),
      { seed: 1, numRuns: 300 },
    );
  });

  it('cuts a cycle, and keeps a date as it was written', () => {
    const value = { day: new Date('2024-03-04'), big: 2n ** 64n, self: undefined };
    value.self = value;
    expect(stringifyJson(toJson(value))).to.equal(
      '{"day":"2024-03-04","big":18446744073709551616,"self":null}',
    );
  });
});
