import { expect } from 'chai';
import { hardline, indent, verbatim } from '../../src/code/layout';
import { print } from '../../src/code/print';
import { block, list, paragraphs, statements } from '../../src/code/shapes';

const printed = (layout, options = {}) =>
  print(layout, { width: 80, indent: '  ', oneline: false, statementSeparator: '; ', ...options });
const call = (name, ...args) => list(`${name}(`, args, ')', { trailing: true });

describe('the layout printer', () => {
  const nested = call('outer', 'first', call('inner', 'a', 'b'));

  it('keeps what fits exactly on one line', () => {
    expect(printed(nested, { width: 25 })).to.equal('outer(first, inner(a, b))');
  });

  it('breaks the outer group first', () => {
    expect(printed(nested, { width: 24 })).to.equal('outer(\n  first,\n  inner(a, b),\n)');
  });

  it('counts the text that follows a group', () => {
    expect(printed([call('f', 'a'), '.then'], { width: 8 })).to.equal('f(\n  a,\n).then');
  });

  it('leaves no spaces on a blank line', () => {
    expect(printed(block('{', paragraphs('a', 'b'), '}'))).to.equal('{\n  a\n\n  b\n}');
  });

  it('never indents verbatim text', () => {
    expect(printed(call('f', verbatim('"a\nb"')))).to.equal('f(\n  "a\nb",\n)');
  });

  it('keeps only the breaks that the language needs on one line', () => {
    const program = [paragraphs('a', statements('b', 'if c:')), indent([hardline, nested])];
    expect(printed(program, { oneline: true, width: 5 })).to.equal(
      'a; b; if c:\n  outer(first, inner(a, b))',
    );
  });
});
