import { join } from 'node:path';
import { expect } from 'chai';
import {
  lazyNameByParameter as nameOf,
  lazyValueByParameter as valueOf,
  type ParameterSpec,
} from '../../src/compat/codegen';
import { scratchFolder } from '../support/scratch';

const SEEDS = [...Array(300).keys()];

/** Every different result over many seeds, sorted. */
function drawn(spec: ParameterSpec, draw = valueOf) {
  return [...new Set(SEEDS.map((seed) => draw(spec, { seed })))].sort();
}

const numbers = (spec: ParameterSpec) => drawn(spec).map(Number);

describe('the name of a parameter spec', () => {
  it('is `name`, else one of `names`', () => {
    expect(nameOf({ name: 'a', names: ['b'] })).to.equal('a');
    expect(drawn({ names: ['a', 'b'] }, nameOf)).to.deep.equal(['a', 'b']);
  });

  it('may be lists and functions, nested', () => {
    const nested = ['a', () => [() => 'b', ['c', 4]]];
    expect(drawn({ name: nested }, nameOf)).to.deep.equal(['4', 'a', 'b', 'c']);
    expect(drawn({ names: () => nested }, nameOf)).to.deep.equal(['4', 'a', 'b', 'c']);
  });
});

describe('the value of a parameter spec', () => {
  it('comes from the first of value, values, faker and type', () => {
    const rules = Object.entries({ value: 'v', values: ['vs'], faker: () => 'f', type: 'id' });
    const taken = rules.map((_, from) =>
      valueOf({ ...Object.fromEntries(rules.slice(from)), max: 1 }),
    );
    expect(taken).to.deep.equal(['v', 'vs', 'f', '1']);
  });

  it('is otherwise a random word', () => {
    expect(drawn({})).to.have.length.above(30);
    for (const word of drawn({})) expect(word).to.match(/^[a-z-]+$/i);
  });

  it('is always text, and may be 0, false, null or empty', () => {
    const texts = [0, false, null, '', 2n ** 64n, { a: [1] }].map((value) => valueOf({ value }));
    expect(texts).to.deep.equal(['0', 'false', 'null', '', '18446744073709551616', '{"a":[1]}']);
  });

  it('may be lists, sets and functions, nested', () => {
    const nested = [1, () => new Set([() => () => 2, [[3]]])];
    expect(drawn({ value: nested })).to.deep.equal(['1', '2', '3']);
    expect(drawn({ values: () => nested })).to.deep.equal(['1', '2', '3']);
  });

  it('may come from faker, by path or through a function, in a locale', () => {
    expect(valueOf({ faker: 'internet.email' })).to.match(/^\S+@example\.(?:com|net|org)$/);
    expect(valueOf({ faker: (faker) => faker.number.int({ min: 7, max: 7 }) })).to.equal('7');
    expect(valueOf({ faker: 'person.firstName' }, { locale: 'ru' })).to.match(/^\p{sc=Cyrl}+$/u);
  });

  it('reaches the faker methods whose data is not bundled', () => {
    expect(valueOf({ faker: 'airline.airport' })).to.include('"iataCode"');
  });

  it('repeats with a seed, 0 included, and not without one', () => {
    for (const spec of [{ type: 'uuid' }, { faker: 'string.nanoid' }]) {
      expect(valueOf(spec, { seed: 0 })).to.equal(valueOf(spec, { seed: 0 }));
      expect(valueOf(spec)).not.to.equal(valueOf(spec));
    }
  });
});

describe('the types of a parameter spec', () => {
  it('have their other names, in any letter case', () => {
    const pairs = 'str:STRING int:Integer float:number bool:BOOLEAN uuid:UUID4 id:identifier';
    for (const [type, other] of pairs.split(' ').map((pair) => pair.split(':'))) {
      expect(drawn({ type: other }), other).to.deep.equal(drawn({ type }));
    }
  });

  it('int spans ±65536, or min to max with both ends', () => {
    const all = numbers({ type: 'int' });
    expect(all.every(Number.isInteger)).to.equal(true);
    expect(Math.min(...all)).to.be.within(-65_536, -60_000);
    expect(Math.max(...all)).to.be.within(60_000, 65_536);
    expect(drawn({ type: 'int', min: -1, max: 1 })).to.deep.equal(['-1', '0', '1']);
    expect(Math.min(...numbers({ type: 'int', min: 1e6 }))).to.be.at.least(1e6);
  });

  it('float keeps to min, max and round', () => {
    for (const value of numbers({ type: 'float', min: 2, max: 3 })) expect(value).within(2, 3);
    expect(numbers({ type: 'float', min: 0.05, max: 0.35, round: 1 })).to.eql([0.1, 0.2, 0.3]);
    expect(numbers({ type: 'float', min: 1, max: 2, round: 0 })).to.eql([1, 2]);
  });

  it('bool allows null on request', () => {
    expect(drawn({ type: 'bool' })).to.deep.equal(['false', 'true']);
    expect(drawn({ type: 'bool', null: true })).to.deep.equal(['false', 'null', 'true']);
  });

  it('uuid is 32 hex digits', () => {
    for (const value of drawn({ type: 'uuid' })) expect(value).to.match(/^[\da-f]{32}$/);
  });

  it('id spans 1 to 65536, or to max', () => {
    for (const value of numbers({ type: 'id' })) expect(value).within(1, 65_536);
    expect(drawn({ type: 'id', max: 3 })).to.deep.equal(['1', '2', '3']);
  });

  it('random is any type, or one of `types`', () => {
    const all = drawn({ type: 'random' });
    for (const shape of [/^-\d+$/, /\d\.\d/, /^true$/, /^[\da-f]{32}$/, /^[a-z]{6}$/]) {
      expect(
        all.filter((value) => shape.test(value)),
        String(shape),
      ).not.to.be.empty;
    }
    expect(drawn({ type: 'random', types: ['bool', 'id'], max: 1 })).to.eql(['1', 'false', 'true']);
  });

  it('may be lists, functions and constructors', () => {
    expect(drawn({ type: [() => 'id', [Boolean]], max: 1 })).to.eql(['1', 'false', 'true']);
  });
});

describe('module::export in a parameter spec', () => {
  const source = `exports.fields = ['a', 'b'];
    exports.more = { sizes: () => [1, 2] };
    exports.seven = (faker) => faker.number.int({ min: 7, max: 7 });`;
  const module = join(scratchFolder({ 'data.cjs': source }), 'data.cjs');

  it('gives names, values and faker', () => {
    expect(drawn({ names: `${module}::fields` }, nameOf)).to.deep.equal(['a', 'b']);
    expect(drawn({ values: `${module}::more.sizes` })).to.deep.equal(['1', '2']);
    expect(valueOf({ faker: `${module}::seven` })).to.equal('7');
  });

  it('is plain text in name and value', () => {
    expect([nameOf({ name: 'a::b' }), valueOf({ value: 'a::b' })]).to.deep.equal(['a::b', 'a::b']);
  });

  it('fails for an export that is not there', () => {
    expect(() => valueOf({ values: `${module}::absent` }))
      .to.throw('no such export')
      .with.property('code', 'unresolved-module');
  });
});
