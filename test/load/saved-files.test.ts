import { expect } from 'chai';
import fc from 'fast-check';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { getSnippets } from '../../src/api';
import { parseText } from '../../src/openapi/load';
import { scratchFolder } from '../support/scratch';
import { load, rejection } from './support';
import { createLocator } from '../../src/source/read-outline';

const YAML = `openapi: '3.0.0'
servers:
  - url: https://api.example.com
paths:
  /a:
    get:
      parameters:
        - {name: day, in: query, required: true, example: '2024-01-31'}
        - {name: version, in: query, required: true, example: '1.10'}
        - {name: zip, in: query, required: true, example: '00501'}
        - {name: country, in: query, required: true, example: 'NO'}
        - {name: id, in: query, required: true, example: '9007199254740993'}
        - {name: who, in: query, required: true, example: 'René €'}
`;
const JSON_TEXT = JSON.stringify(parseText(YAML, 'a.yaml'), null, 2);
const URL_OF_ALL =
  'https://api.example.com/a?day=2024-01-31&version=1.10&zip=00501&country=NO&id=9007199254740993&who=Ren%C3%A9%20%E2%82%AC';

const loadSaved = (content: string | Uint8Array, name = 'api') =>
  load(join(scratchFolder({ [name]: content }), name));

async function expectAsClean(content: string | Uint8Array, name?: string) {
  const { doc, warnings } = await loadSaved(content, name);
  const [{ method, snippets }] = getSnippets(doc, 'shell', { width: 0 });
  expect([method, snippets[0].content]).to.deep.equal(['GET', `curl '${URL_OF_ALL}'`]);
  return warnings.map(({ code }) => code);
}

describe('a file as people save it', () => {
  const SAVINGS = {
    'plain UTF-8': (text: string) => text,
    'a BOM': (text: string) => `\ufeff${text}`,
    'UTF-16 LE': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16 BE': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    CRLF: (text: string) => text.replaceAll('\n', '\r\n'),
    CR: (text: string) => text.replaceAll('\n', '\r'),
  };
  for (const [form, save] of Object.entries(SAVINGS)) {
    it(`may have ${form}`, async () => {
      for (const text of [YAML, JSON_TEXT]) {
        const bytes = Buffer.from(save(text));
        expect(await expectAsClean(bytes)).to.deep.equal([]);
      }
    });
  }

  it('may have the wrong extension', async () => {
    await expectAsClean(YAML, 'api.json');
    await expectAsClean(JSON_TEXT, 'api.yaml');
    await expectAsClean(YAML, 'api.har');
  });

  const SPELLINGS = {
    'no quotes': YAML.replaceAll("'", ''),
    'openapi: 3.0': YAML.replace("'3.0.0'", '3.0'),
    'swagger: 2.0': YAML.replace(
      /^.*?(?=paths)/s,
      'swagger: 2.0\nhost: api.example.com\n',
    ).replaceAll('example:', 'x-example:'),
    'an upper-case method': YAML.replace('get:', 'GET:'),
    'required: "true"': YAML.replaceAll('true', '"true"'),
    'anchors and merge keys': `x-base: &base {in: query, required: true}\n${YAML.replaceAll('in: query, required: true', '<<: *base')}`,
    'document markers': `%YAML 1.2\n---\n${YAML}...\n`,
    'a bracket at the margin': `tags: [\n  {name: a}\n]\n${YAML}`,
    'bare numbers in JSON': JSON_TEXT.replace(/"(1\.10|9007199254740993)"/g, '$1'),
  };
  for (const [form, text] of Object.entries(SPELLINGS)) {
    it(`may have ${form}`, async () => expect(await expectAsClean(text)).to.deep.equal([]));
  }

  const SLIPS = {
    'a comment in JSON': `// Generated\n${JSON_TEXT}`,
    'a trailing comma in JSON': JSON_TEXT.replace(/\n}$/, ',\n}'),
    'a repeated key': `servers: []\n${YAML}`,
    'a repeated key in JSON': JSON_TEXT.replace('{', '{"servers": [], '),
    'a local tag': YAML.replace('url: ', 'url: !Sub '),
  };
  for (const [form, text] of Object.entries(SLIPS)) {
    it(`is warned about for ${form}`, async () => {
      expect(await expectAsClean(text)).to.deep.equal(['lenient-syntax']);
    });
  }

  const REFUSED: [content: string | Uint8Array, code: string, message: string][] = [
    ['', 'not-openapi', 'it is empty'],
    ['asyncapi: 3.0.0', 'not-openapi', 'it is an AsyncAPI document'],
    ['{"info": {}, "item": []}', 'not-openapi', 'it is a Postman collection'],
    ['swaggerVersion: "1.2"', 'not-openapi', 'it is Swagger 1'],
    ['openapi: 4.0.0', 'not-openapi', 'its version is "4.0.0"'],
    ['<!DOCTYPE html><title>Sign in</title>', 'not-text', 'It is HTML or XML'],
    [gzipSync(YAML), 'not-text', 'compressed with gzip'],
    [new Uint8Array([1, 0, 0, 0, 2]), 'not-text', 'It is a binary file'],
    ['{\n  "a": 1\n  "b": 2\n}', 'syntax-error', 'api:3:3: Invalid JSON'],
    ['{"a": "cut sh', 'syntax-error', 'Invalid JSON'],
    ['a:\n\tb: 1', 'syntax-error', 'api:2:1: Invalid YAML: tab characters'],
    ['a: 1\nb: see: this', 'syntax-error', 'a value with ": " in it that needs quotes'],
    ['a: 1\nb:\u00a02\nc: 3', 'syntax-error', 'api:2:3: Invalid YAML: this is a no-break space'],
    ['```yaml\na: 1\n```', 'syntax-error', 'api:1:1: Remove the Markdown fence'],
    [`${YAML}---\n${YAML}`, 'syntax-error', 'holds 2 YAML documents'],
  ];
  for (const [content, code, message] of REFUSED) {
    it(`is refused with "${message}"`, async () => {
      const error = await rejection(loadSaved(content));
      expect(error.message).to.include(message);
      expect(error.code).to.equal(code);
    });
  }
});

describe('parseText', () => {
  it('reads any JSON as JSON.parse does, apart from the numbers that it keeps exact', () => {
    const text = fc.string({
      unit: fc.constantFrom('"', '\\', '1.0', '-0', '1e3', '\n', '//', ',]'),
    });
    const value = fc.oneof(text, fc.integer(), fc.dictionary(text, text));
    const property = fc.property(fc.array(value), fc.constantFrom(0, 2), (list, indent) => {
      const json = JSON.stringify(list, null, indent);
      expect(parseText(json, 'a.json')).to.deep.equal(JSON.parse(json));
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });

  it('names each repeated key of JSON, however it is spelled', () => {
    const warnings = [];
    const text = '{"a": [{"/b": ":", "c": "\\":",\n "\\/b" : 2}], "1": 1, "1": 2}';
    expect(parseText(text, 'a.json', (each) => warnings.push(each))).to.deep.equal(
      JSON.parse(text),
    );
    expect(warnings.map(({ pointer }) => pointer)).to.deep.equal(['/a/0/~1b', '/1']);
    expect(warnings[0].message).to.equal(
      'a.json:2:2: The key "/b" is repeated; the last one is used.',
    );
  });

  it('keeps the spelling of a number that a double would change', () => {
    const numbers = ['1.0', '1e3', '-0', '9007199254740993', '0.1234567890123456789'];
    for (const text of [`[${numbers.join()}]`, numbers.map((each) => `- ${each}`).join('\n')]) {
      expect((parseText(text, 'a') as unknown[]).map(String)).to.deep.equal(numbers);
    }
  });
});

describe('createLocator', () => {
  it('finds a pointer, or its nearest ancestor, in JSON and through a YAML alias', () => {
    const inJson = createLocator('{\n  "a/b": [\n    1,\n    {"c": 2}\n  ]\n}');
    expect(inJson('/a~1b/1/c')).to.deep.equal({ line: 4, column: 6 });
    expect(inJson('/a~1b/7')).to.deep.equal({ line: 2, column: 3 });
    expect(createLocator('a: &x\n  b: 1\nc: *x')('/c/b')).to.deep.equal({ line: 2, column: 3 });
  });
});
