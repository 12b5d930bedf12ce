import { expect } from 'chai';
import fc from 'fast-check';
import YAML from 'yaml';
import { parseText } from '../../src/source/parse-text';
import { yamlText } from '../../src/source/yaml-writer';

describe('the YAML that we write', () => {
  it('reads as the same data in YAML 1.1 and 1.2, in every layout', () => {
    const words = ['yes', 'null', '---', '<<', '2024-01-01', '0o7', '1_0', ': ', '- ', ' |'];
    const unit = fc.constantFrom(...'\n\r\t "\'\\#:-|>{[&*a=1.\0\x85\xa0\u2028\ufeffé😀', ...words);
    const text = fc.string({ unit, maxLength: 6 });
    const list = fc.array(fc.oneof(text, fc.array(text), fc.dictionary(text, text)));
    const style = fc.record({
      indent: fc.constantFrom('  ', '   ', '    '),
      flushLists: fc.boolean(),
      lacks: fc.constantFrom(undefined, () => true),
    });
    const property = fc.property(fc.dictionary(text, list, { maxKeys: 2 }), style, (value, how) => {
      const written = `${yamlText(value, how)}\n`;
      expect(parseText(written, 'a.yaml')).to.deep.equal(value);
      expect(YAML.parse(written, { version: '1.1' })).to.deep.equal(value);
      if (how.lacks) expect(written).to.match(/^[\0-\x7f]*$/);
    });
    fc.assert(property, { seed: 11, numRuns: 200 });
  });

  it('holds a text of many megabytes', () => {
    const value = { a: ['é "x"\n'.repeat(1e6), '*\x000'] };
    expect(JSON.stringify(parseText(yamlText(value), 'a.yaml')) === JSON.stringify(value)).to.equal(
      true,
    );
  });

  it('keeps every digit', () => {
    const text = 'a: 10.50\nb:\n  - 9007199254740993';
    expect(yamlText(parseText(text, 'a.yaml'))).to.equal(text);
  });
});
