import { expect } from 'chai';
import { generateHttpRequestCode } from '../../src/compat/codegen';

const spec = (parameter: object) => ({ parameters: [{ name: 'a', ...parameter }] });
const endless = () => endless;
const plainText = { method: 'POST', headers: { 'Content-Type': 'text/plain' } };

const FAULTS: Record<string, [options: unknown, message: string][]> = {
  'invalid-value': [
    [{ parameters: [{ value: 1 }] }, 'needs a "name" or "names"'],
    [{ parameters: [{ names: [] }] }, 'The list in "names" is empty'],
    [spec({ values: () => [[]] }), 'The list in "values" is empty'],
    [{ url: [] }, 'The list in "url" is empty'],
    [spec({ value: endless }), 'never comes to a plain value'],
    [spec({ type: 'int', min: 2, max: 1 }), '"max" (1) is less than'],
    [spec({ type: 'int', min: 1.2, max: 1.8 }), 'No integer lies between'],
    [{ language: 'pyhton' }, 'Unknown language "pyhton". Did you mean python?'],
    [{ impl: 'nothing' }, 'Unknown implementation "nothing"'],
    [{ language: 'python', impl: 'curl' }, 'Unknown implementation "curl" for python'],
    [{ quoteChar: '`' }, '"quoteChar"'],
    [{ wrap: -1 }, '"wrap"'],
    [{ indent: 'x' }, '"indent"'],
    [{ method: 'NO WAY' }, 'NO WAY'],
    [{ locale: 'klingon' }, 'Unknown locale'],
    [{ url: 'ftp://example.com' }, 'is not an http or https URL'],
    [{ ...plainText, parameters: [{ value: 1 }, { value: 2 }] }, 'exactly one parameter, not 2'],
    [{ method: 'POST', files: { a: '' } }, 'The path of the file "a" is empty'],
  ],
  'invalid-type': [
    [spec({ type: 'integr' }), 'Unknown type "integr". Did you mean integer?'],
    [spec({ type: 5 }), 'A type must be a name'],
    [spec({ type: 'int', min: 'low' }), '"min" must be a number'],
    [spec({ faker: 5 }), '"faker" must be a function'],
    [spec({ name: {} }), '"name" must come to a string'],
    [{ parameters: ['a'] }, 'A parameter spec must be an object'],
    [{ parameters: {} }, '"parameters" must be a list'],
    [{ headers: { A: {} } }, 'The header "A" must be a string'],
    [{ method: 'POST', files: { a: 5 } }, 'The file "a" must be a path'],
    [{ url: 5 }, '"url" must be a string'],
    [{ language: 5 }, '"language" must be a string'],
    [{ teardown: 5 }, '"teardown" must be a string'],
    ['python', 'The options must be an object'],
  ],
  'unresolved-module': [
    [spec({ values: './no-such-file::sizes' }), 'Cannot load "./no-such-file::sizes"'],
    [{ parameters: [{ names: 'node:path::absent' }] }, 'no such export'],
    [spec({ faker: 'internet.nothing' }), '"internet.nothing" is not a faker method'],
  ],
};

for (const [code, faults] of Object.entries(FAULTS)) {
  describe(`the codegen error ${code}`, () => {
    for (const [options, message] of faults) {
      it(message, () => {
        expect(() => generateHttpRequestCode(options))
          .to.throw(message)
          .with.property('code', code);
      });
    }
  });
}
