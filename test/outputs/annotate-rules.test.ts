import { expect } from 'chai';
import { annotateDocument, annotateText, getStaleOperations } from '../../src/outputs';
import type { AnnotateOptions } from '../../src/outputs';
import {
  api,
  collectWarnings,
  expectOnlyAddedLines,
  HAND_WRITTEN,
  labels,
  parse,
  TWO,
  yamlApi,
} from './support';

const OURS = ['cURL', 'Python (Requests)'];

/** The operation after annotation, which must come out the same in memory and as text. */
function annotate(get: object, options: AnnotateOptions = {}, targets = TWO, rest = {}) {
  const doc = api({ '/pets': { get } }, rest);
  const { warnings, onWarning } = collectWarnings();
  const before = structuredClone(doc);
  const result = annotateDocument(doc, targets, { ...options, onWarning });
  expect(doc).to.deep.equal(before);
  const text = annotateText(JSON.stringify(doc, null, 2), targets, options);
  expect(JSON.parse(text)).to.deep.equal(result);
  expect(annotateText(text, targets, options)).to.equal(text);
  const operation = JSON.parse(text).paths['/pets'].get;
  return { doc: JSON.parse(text), operation, samples: operation['x-codeSamples'], warnings };
}

describe('annotation', () => {
  it('gives each target one sample, in the order asked for', () => {
    const content = { 'application/json': { example: { a: 1 } }, 'text/plain': { example: 'b' } };
    const targets = ['python_requests', 'shell', 'shell_curl'];
    const { samples } = annotate({ requestBody: { content } }, {}, targets);
    expect(labels(samples)).to.deep.equal(['Python (Requests)', 'cURL']);
    expect(samples[1].source).to.include('application/json');
  });

  it('labels the sample of each named example', () => {
    const examples = { cat: { value: { a: 1 } }, dog: { value: { a: 2 } } };
    const requestBody = { content: { 'application/json': { examples } } };
    const { samples } = annotate({ requestBody }, { allExamples: true }, ['shell']);
    expect(labels(samples)).to.deep.equal(['cURL: cat', 'cURL: dog']);
  });

  it('takes lang and label by target or language, and keeps labels unique', () => {
    const samples = { python: { lang: 'py', label: 'SDK' }, python_httpx: { lang: 'py3' } };
    const targets = ['python_requests', 'python_httpx'];
    const result = annotate({ 'x-codeSamples': [HAND_WRITTEN] }, { samples }, targets).samples;
    expect(result.map(({ lang, label }) => `${lang} ${label}`)).to.deep.equal([
      'Python SDK',
      'py SDK (2)',
      'py3 SDK (3)',
    ]);
  });

  it('names a bad site, target or samples key', () => {
    expect(() => annotate({}, { site: 'redok' as 'redoc' })).to.throw('Did you mean redoc?');
    expect(() => annotate({}, {}, ['pyton'])).to.throw('Invalid target: pyton');
    expect(() => annotate({}, { samples: { pyton: {} } })).to.throw('Invalid target: pyton');
  });

  it('leaves internal and filtered operations as they are', () => {
    expect(annotate({ 'x-internal': true }).samples).to.equal(undefined);
    expect(annotate({ 'x-excluded': true }, { includeInternal: true }).samples).to.have.length(2);
    const old = annotate({}).operation;
    expect(annotate(old, { filter: () => false }, ['shell_wget']).operation).to.deep.equal(old);
  });

  it('names the stale operations', () => {
    const { operation } = annotate({ operationId: 'list' });
    const doc = api({ '/pets': { get: operation, put: {} }, '/cats': { get: { ...operation } } });
    expect(getStaleOperations(doc, TWO)).to.deep.equal([
      { method: 'PUT', path: '/pets', reason: 'missing' },
      { method: 'GET', path: '/cats', operationId: 'list', reason: 'outdated' },
    ]);
  });

  it('does not mind that a formatter sorted the keys of a sample', () => {
    const sorted = annotate({}).samples.map((each) =>
      Object.fromEntries(Object.entries(each).sort()),
    );
    const doc = api({ '/pets': { get: { 'x-codeSamples': sorted } } });
    expect(getStaleOperations(doc, TWO)).to.deep.equal([]);
  });

  describe('with hand-written samples', () => {
    it('keeps them first', () => {
      const ours = annotate({}).samples;
      const { samples } = annotate({ 'x-codeSamples': [...ours, HAND_WRITTEN] });
      expect(samples).to.deep.equal([HAND_WRITTEN, ...ours]);
    });

    it('joins them under x-code-samples, which x-codeSamples would hide', () => {
      const { operation } = annotate({
        ...annotate({}).operation,
        'x-code-samples': [HAND_WRITTEN],
      });
      expect(operation).to.have.keys('x-code-samples');
      expect(labels(operation['x-code-samples'])).to.deep.equal(['SDK', ...OURS]);
    });

    it('skips the languages that they cover, on request', () => {
      const written = [{ $ref: '#/x-sdk' }, { lang: 'Bash', label: 'CLI', source: 'acme' }];
      const options = { skipCovered: true };
      const rest = { 'x-sdk': HAND_WRITTEN };
      const { samples } = annotate({ 'x-codeSamples': written }, options, [...TWO, 'go'], rest);
      expect(samples.map(({ lang }) => lang)).to.deep.equal([undefined, 'Bash', 'Go']);
    });

    it('extends a list behind a $ref where it stands', () => {
      const reference = { $ref: '#/x-list' };
      const rest = { 'x-list': [HAND_WRITTEN] };
      const { doc, samples } = annotate({ 'x-codeSamples': reference }, {}, TWO, rest);
      expect(samples).to.deep.equal(reference);
      expect(labels(doc['x-list'])).to.deep.equal(['SDK', ...OURS]);
    });

    it('refers to the items of a list that another operation has too', () => {
      const get = () => ({ 'x-codeSamples': { $ref: '#/x-list' } });
      const paths = { '/pets': { get: get(), put: { ...get(), 'x-internal': true } } };
      const { doc, samples } = annotate({}, {}, TWO, { paths, 'x-list': [HAND_WRITTEN] });
      expect(labels(samples)).to.deep.equal(['#/x-list/0', ...OURS]);
      expect(doc['x-list']).to.deep.equal([HAND_WRITTEN]);
    });

    for (const value of ['soon', HAND_WRITTEN, { $ref: '#/nowhere' }]) {
      it(`warns about ${JSON.stringify(value)} in place of the list, and keeps it`, () => {
        const { samples, warnings } = annotate({ 'x-codeSamples': value });
        expect(samples).to.deep.equal(value);
        expect(warnings.map(({ code }) => code)).to.deep.equal(['invalid-samples']);
      });
    }
  });

  describe('of what is shared', () => {
    it('gives an operation behind a $ref a sample for each path', () => {
      const paths = '\n  /a:\n    get:\n      summary: A\n  /b:\n    $ref: "#/paths/~1a"\n';
      const { warnings, onWarning } = collectWarnings();
      const result = annotateText(yamlApi(paths), 'shell', { onWarning });
      expectOnlyAddedLines(yamlApi(paths), result);
      expect(annotateText(result, 'shell')).to.equal(result);
      const samples = parse(result).paths['/a'].get['x-codeSamples'];
      expect(samples.map(({ label, source }) => [label, source])).to.deep.equal([
        ['cURL: GET /a', 'curl https://api.example.com/a'],
        ['cURL: GET /b', 'curl https://api.example.com/b'],
      ]);
      expect(warnings.map(({ code }) => code)).to.deep.equal(['shared-operation']);
    });

    it('gives operations that share a list or merge another their own samples', () => {
      const text = yamlApi(`
  /a:
    get: &base
      x-codeSamples: &list
        - {lang: Go, label: SDK, source: a}
  /b:
    get:
      x-codeSamples: *list
  /c:
    get:
      <<: *base
`);
      const result = annotateText(text, 'shell');
      expect(annotateText(result, 'shell')).to.equal(result);
      for (const path of ['/a', '/b', '/c']) {
        const sources = parse(result).paths[path].get['x-codeSamples'].map(({ source }) => source);
        expect(sources).to.deep.equal(['a', `curl https://api.example.com${path}`]);
      }
    });
  });

  describe('for a site', () => {
    const targets = ['shell_curl', 'shell_httpie', 'node_fetch', 'csharp', 'objc'];
    const LANGS = {
      redoc: ['curl', 'Shell', 'Node.js', 'C#', 'Objective-C'],
      scalar: ['curl', 'shell', 'javascript', 'csharp', 'objectivec'],
      mintlify: ['bash', 'bash', 'node', 'csharp', 'objc'],
    };
    for (const [site, langs] of Object.entries(LANGS)) {
      it(`spells lang as ${site} does`, () => {
        const { samples } = annotate({}, { site: site as 'redoc' }, targets);
        expect(samples.map(({ lang }) => lang)).to.deep.equal(langs);
      });
    }

    it("writes ReadMe's extension, beside its other settings", () => {
      const { operation } = annotate(
        { 'x-readme': { 'proxy-enabled': false } },
        { site: 'readme' },
      );
      expect(operation).to.have.keys('x-readme');
      expect(operation['x-readme']).to.have.keys('proxy-enabled', 'code-samples');
      const [curl, python] = operation['x-readme']['code-samples'];
      expect(curl).to.include({ language: 'shell', name: 'cURL' });
      expect(python.code).to.include('import requests');
      expect(python.install).to.include('requests');
    });

    it("does not mix ReadMe's x-code-samples with Redoc's", () => {
      const get = { 'x-code-samples': [{ language: 'curl', code: 'acme' }] };
      expect(labels(annotate(get).samples)).to.deep.equal(OURS);
      expect(annotate(get, { site: 'readme' }).operation['x-code-samples']).to.have.length(3);
    });

    it('warns when Scalar would show another extension', () => {
      const get = { 'x-stainless-snippets': { python: 'acme' } };
      expect(annotate(get).warnings[0]).to.include({
        code: 'hidden-samples',
        pointer: '/paths/~1pets/get',
      });
      expect(annotate(get, { site: 'scalar' }).warnings[0].message).to.include(
        'x-stainless-snippets',
      );
      expect(annotate(get, { site: 'mintlify' }).warnings).to.deep.equal([]);
    });

    it('says what differs from a hand-written sample, and that Redoc must be told', () => {
      const written = [
        { lang: 'Python', source: 'a' },
        { lang: 'cURL', source: 'b' },
      ];
      const { samples, warnings } = annotate({ 'x-codeSamples': written }, { site: 'redoc' });
      expect(labels(samples).slice(2)).to.deep.equal(['cURL (generated)', 'Python (Requests)']);
      expect(warnings.map(({ code }) => code)).to.deep.equal(['hidden-samples', 'hidden-samples']);
      expect(warnings[1].message).to.include('lists "Python (Requests)"');
    });

    describe('with all examples', () => {
      const examples = { cat: { value: { a: 1 } }, dog: { value: { a: 2 } } };
      const get = {
        parameters: [{ name: 'q', in: 'query', required: true, examples: { all: { value: '*' } } }],
        requestBody: { content: { 'application/json': { examples } } },
      };
      const forSite = (site) => annotate(get, { site, allExamples: true }, ['shell']);

      it("ties each sample of a body's example to Scalar's switch, under one label", () => {
        const { samples } = forSite('scalar');
        expect(samples.map(({ label, example }) => [label, example])).to.deep.equal([
          ['cURL', 'cat'],
          ['cURL', 'dog'],
          ['cURL: all', undefined],
        ]);
        expect(samples[1].source).to.include('"a": 2');
      });

      it("ties each to ReadMe's response example of that name", () => {
        const samples = forSite('readme').operation['x-readme']['code-samples'];
        expect(samples.map((each) => each.correspondingExample)).to.deep.equal([
          'cat',
          'dog',
          'all',
        ]);
      });

      it('warns that Redoc 3 must be told of the labels', () => {
        expect(
          forSite('redoc')
            .warnings.map(({ message }) => message)
            .join(),
        ).to.include('"cURL: cat"');
      });
    });

    it('uses the labels that Redoc lists, and warns about the others', () => {
      const three = [...TWO, 'python_httpx'];
      const { samples, warnings } = annotate({}, { site: 'redoc' }, three);
      expect(labels(samples).slice(0, 2)).to.deep.equal(['cURL', 'Python']);
      expect(warnings).to.have.length(1);
      expect(warnings[0].message).to.include('python_httpx');
      const options = { site: 'redoc', samples: { python_httpx: { label: 'HTTPX' } } } as const;
      expect(annotate({}, options, three).warnings).to.deep.equal([]);
    });
  });
});
