import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import YAML from 'yaml';
import { annotateDocument, annotateText, getStaleOperations } from '../../src/outputs';
import { Revision } from '../../src/source/splice/revision';
import {
  api,
  expectOnlyAddedLines,
  HAND_WRITTEN,
  labels,
  parse,
  removed,
  TWO,
  yamlApi,
} from './support';

/** Annotates, and holds the result against the same done in memory, twice, and with other targets. */
function annotated(text: string) {
  const result = annotateText(text, TWO);
  expect(parse(result)).to.deep.equal(annotateDocument(parse(text), TWO));
  expect(annotateText(result, TWO)).to.equal(result);
  expect(getStaleOperations(parse(result), TWO)).to.deep.equal([]);
  expect(annotateText(annotateText(text, 'shell_wget'), TWO)).to.equal(result);
  expect(removed(result)).to.equal(text);
  return result;
}

const AWKWARD = yamlApi(`   # every path
  "/pets/{id}": &item
    get:   # read one
      summary: 'It''s   quoted'
      x-big: 12345678901234567890
      x-float: 1.0
      x-date: 2024-01-01
      parameters:
        - {name: id, in: path, example: 007}
        - $ref: "#/components/parameters/Limit"
      responses:
        200: &ok
          description: >
            Folded

        # 404: later

    # Writing comes next.
    put:
      parameters: [{name: id, in: path}]
      responses: {200: *ok}  # the same
components:
  parameters:
    Limit: {name: limit, in: query}
`);

describe('annotateText', () => {
  it('adds lines and touches nothing else', () => {
    const result = annotated(AWKWARD);
    expectOnlyAddedLines(AWKWARD, result);
    expect(result).to.include('        # 404: later\n      x-codeSamples:\n        - lang: curl\n');
    expect(result).to.include('x-generated-by: specsnip\n\n    # Writing comes next.');
  });

  for (const lineEnd of ['\r\n', '\r']) {
    it(`keeps a BOM and ${JSON.stringify(lineEnd)} line ends`, () => {
      const convert = (text: string) => `\ufeff${text.replaceAll('\n', lineEnd)}`;
      expect(annotated(convert(AWKWARD))).to.equal(convert(annotated(AWKWARD)));
    });
  }

  it("follows the document's indentation", () => {
    const flush = 'openapi: 3.1.0\npaths:\n  /a:\n    get:\n      tags:\n      - a\n';
    expect(annotated(flush)).to.include('      x-codeSamples:\n      - lang: curl\n');
    const wide = 'openapi: 3.1.0\npaths:\n    /a:\n        get:\n            summary: A\n';
    expect(annotated(wide)).to.match(/^ {12}x-codeSamples:\n {16}- +lang: curl$/m);
  });

  const ENDINGS = {
    'a block scalar that keeps its blank lines': 'description: |+\n        Text\n\n\n',
    'a block scalar with lines like comments': 'description: |\n        # a\n          \n\n',
    'an empty block scalar': 'description: |\n',
    'a quoted text over several lines': 'description: "a\n        # b"\n',
    'a plain text over several lines': 'description: a\n        b\n',
    'an empty value': 'description:\n',
    'an anchor without a value': 'description: &nothing\n',
    'an empty item': 'x-list:\n      - a\n      -\n',
    'an explicit key': '? x-key\n      : value\n',
    'a pair in brackets': 'x-list: [a: b, {c}, {d: }, # ]\n        ]\n',
    'a bracket that is indented too little': 'tags: [\n  a,\n]\n',
    'no line end': 'summary: A',
  };
  for (const [name, ending] of Object.entries(ENDINGS)) {
    it(`writes after ${name}`, () => {
      const text = yamlApi(`\n  /a:\n    get:\n      operationId: a\n      ${ending}`);
      expectOnlyAddedLines(text, annotated(text));
    });
  }

  const SHAPES = {
    'a flow mapping': '\n  /a:\n    get: {summary: A, deprecated: true}\n',
    'an empty mapping': '\n  /a:\n    get: {}\n',
    'operations without a value': '\n  /a:\n    get:   # soon\n    PUT: ~\n',
    'the same in brackets': ' {/a: {get: , put: null}}\n',
    'an empty list': '\n  /a:\n    get:\n      x-codeSamples: []\n      summary: A\n',
    'a key without a list': '\n  /a:\n    get:\n      x-codeSamples:\n      summary: A\n',
    'a flow list': '\n  /a:\n    get:\n      x-codeSamples: [{lang: Go, source: a},]\n',
    'a repeated key': '\n  /a:\n    get:\n      summary: A\n    get:\n      summary: B\n',
    'an additional operation':
      '\n  /a:\n    additionalOperations:\n      COPY:\n        tags: []\n',
  };
  for (const [name, paths] of Object.entries(SHAPES)) {
    it(`fills ${name}`, () => {
      const result = annotated(yamlApi(paths));
      expect(result).to.include('import requests');
      expect(result.includes('# soon')).to.equal(paths.includes('# soon'));
    });
  }

  describe('in JSON', () => {
    const doc = api({
      '/a': { get: { summary: 'A', responses: {} } },
      '/b': { get: { 'x-codeSamples': [HAND_WRITTEN], 'x-big': 0 } },
    });
    const withBigNumber = (json: string) =>
      json.replace(/(?<="x-big": ?)0/, '12345678901234567890');

    for (const indent of ['  ', '    ', '\t']) {
      it(`adds lines indented by ${JSON.stringify(indent)}`, () => {
        const text = withBigNumber(JSON.stringify(doc, null, indent));
        const result = annotated(text);
        expectOnlyAddedLines(text, result);
        const tidy = JSON.stringify(JSON.parse(result.replace(/\d{20}/, '0')), null, indent);
        expect(result).to.equal(withBigNumber(tidy));
      });
    }

    for (const indent of [0, 2]) {
      it(`gives back empty brackets and a shared list, indented by ${indent}`, () => {
        const shared = { 'x-codeSamples': { $ref: '#/x-list' } };
        const item = { get: {}, put: { 'x-codeSamples': [] }, post: shared, patch: shared };
        annotated(JSON.stringify(api({ '/a': item }, { 'x-list': [HAND_WRITTEN] }), null, indent));
        const readMe = { get: { 'x-readme': {} }, put: { 'x-readme': { 'code-samples': [] } } };
        const text = JSON.stringify(api({ '/a': { ...readMe, post: {} } }), null, indent);
        const forBoth = annotateText(annotateText(text, TWO), TWO, { site: 'readme' });
        expect(removed(forBoth)).to.equal(text);
      });
    }

    it('leaves minified text minified', () => {
      const result = annotated(JSON.stringify(doc));
      expect(result).to.equal(JSON.stringify(JSON.parse(result)));
    });

    it('keeps comments and trailing commas', () => {
      const text = JSON.stringify(doc, null, 2).replace('"responses": {}', '$&, // none {yet}');
      expectOnlyAddedLines(text, annotated(text));
    });
  });

  it('replaces the samples that earlier versions wrote', () => {
    const text = readFileSync(join(__dirname, 'fixtures/annotated.yaml'), 'utf8');
    const { paths } = parse(annotateText(text, 'shell_wget'));
    expect(labels(paths['/pets'].get['x-codeSamples'])).to.deep.equal([
      'SDK',
      'Added later',
      'Wget',
    ]);
    const forReadMe = parse(annotateText(text, 'shell_wget', { site: 'readme' }));
    const samples = forReadMe.paths['/pets'].post['x-readme']['code-samples'];
    expect(samples.map(({ name }) => name)).to.deep.equal(['Wget']);
  });

  it('refuses a document whose operations are in other files', () => {
    const text = yamlApi('\n  /a:\n    $ref: paths/a.yaml\n');
    expect(() => annotateText(text, TWO)).to.throw(/paths\/a\.yaml.*overlay/);
  });

  it('refuses to remove an anchor that is in use', () => {
    const sample = '- &old {lang: curl, source: a, x-generated-by: specsnip}';
    const text = yamlApi(`\n  /a:\n    get:\n      x-codeSamples:\n        ${sample}\nx-b: *old\n`);
    expect(() => annotateText(text, TWO)).to.throw(/alias \*old/);
  });
});

describe('splicing, at random', () => {
  const pieces = [
    ...'\n\r\t "\'\\#:-|>{}[],&*!%@`a\0\x7f\x85\xa0\u2028\ufeff\uffff😀',
    '\n\n',
    '---',
    '\n...\n',
  ];
  const awkward = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 });
  const prose = fc.string({ unit: fc.constantFrom(...'\n #:-a"', 'word '), maxLength: 10 });

  it('carries any text through YAML and JSON', () => {
    const texts = [
      'a:\n  b: 1\n# c\n',
      'a:\r\n    b: 1\r\n',
      'a: {b: 1}',
      '{\n "a": {\n  "b": 1\n }\n}',
    ];
    const anyText = fc.oneof(awkward, prose, fc.string({ unit: 'binary' }));
    const property = fc.property(fc.constantFrom(...texts), anyText, (text, source) => {
      const revision = new Revision('a.yaml', text);
      const samples = [{ source, end: 'x' }];
      revision.edit((editor) => editor.set(editor.outline.find(['a'])!, 'samples', samples));
      const expected = { a: { b: 1, samples } };
      expect(parse(revision.text)).to.deep.equal(expected);
      expect(YAML.parse(revision.text)).to.deep.equal(expected);
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });

  it('annotates any layout', () => {
    const leaf = fc.oneof(prose, fc.integer(), fc.constant(null));
    const nested = fc.oneof(leaf, fc.array(leaf, { maxLength: 2 }), fc.record({ a: leaf }));
    const old = { lang: 'curl', source: 'old\n\n', 'x-generated-by': 'specsnip' };
    const list = fc.array(fc.constantFrom<object>(HAND_WRITTEN, old), { maxLength: 3 });
    const operation = fc.record(
      { summary: prose, 'x-code-samples': list, 'x-codeSamples': list, 'x-last': nested },
      { requiredKeys: [] },
    );
    const layout = fc.record({
      indent: fc.constantFrom(2, 3, 4),
      indentSeq: fc.boolean(),
      collectionStyle: fc.constantFrom('any', 'any', 'flow'),
      defaultStringType: fc.constantFrom('PLAIN', 'BLOCK_LITERAL', 'BLOCK_FOLDED', 'QUOTE_SINGLE'),
      defaultKeyType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE'),
      nullStr: fc.constantFrom('', '~'),
      lineWidth: fc.constantFrom(0, 30),
      aliasDuplicateObjects: fc.constant(false),
    });
    const property = fc.property(operation, operation, layout, (get, put, options) => {
      const doc = JSON.parse(JSON.stringify(api({ '/a': { get, put } })));
      const text = YAML.stringify(doc, options);
      // The writer leaves a lone dash unquoted in brackets, which is not YAML.
      fc.pre(YAML.parseDocument(text).errors.length === 0);
      const result = annotateText(text, TWO);
      expect(parse(result)).to.deep.equal(annotateDocument(parse(text), TWO));
      expect(YAML.parse(result)).to.deep.equal(annotateDocument(YAML.parse(text), TWO));
      expect(annotateText(result, TWO)).to.equal(result);
      if (!text.includes('specsnip')) expect(removed(result)).to.equal(text);
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});
