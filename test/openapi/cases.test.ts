import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { expect } from 'chai';
import { getEndpointRequests } from '../../src/api';
import type { HarRequest } from '../../src/inputs/har';
import { type Document, listOperations, valueAt } from '../../src/openapi';
import { parseText } from '../../src/openapi/load';
import { headersOf, pairsOf } from './helpers';

const FOLDER = join(__dirname, '../cases/openapi');

interface Expectation {
  method: string;
  url: string;
  urlMatch: string;
  headers: Record<string, string>;
  headersMatch: Record<string, string>;
  absentHeaders: string[];
  json: unknown;
  jsonHas: string[];
  jsonLacks: string[];
  bodyText: string;
  bodyIncludes: string[];
  form: [string, string][];
  parts: { name: string; value?: string; file?: boolean; contentType?: string }[];
  bodyFile: true;
  noBody: true;
  valid: true;
}

const jsonOf = (request: HarRequest) => JSON.parse(request.postData!.text!);
const byName = (pairs: string[][]) => [...pairs].sort(([a], [b]) => a!.localeCompare(b!));

/** Ajv knows only the numeric form of 3.0's `exclusiveMinimum: true`. */
function withNumericBounds(_key: string, node: Record<string, unknown>) {
  for (const bound of ['Minimum', 'Maximum']) {
    if (node?.[`exclusive${bound}`] !== true) continue;
    node = { ...node, [`exclusive${bound}`]: node[bound.toLowerCase()] };
  }
  return node;
}

function expectValid(request: HarRequest, doc: Document) {
  const ajv = new Ajv({ strict: false, validateSchema: false });
  addFormats(ajv);
  ajv.addSchema(JSON.parse(JSON.stringify(doc, withNumericBounds)), 'doc');
  const pointer = `${listOperations(doc)[0]!.pointer}/requestBody/content/application~1json/schema`;
  const isValid = ajv.validate({ $ref: `doc#${encodeURI(pointer)}` }, jsonOf(request));
  expect(isValid, ajv.errorsText()).to.equal(true);
}

type Checks = {
  [Key in keyof Expectation]: (
    request: HarRequest,
    wanted: Expectation[Key],
    doc: Document,
  ) => void;
};

const CHECKS: Checks = {
  method: (request, method) => expect(request.method).to.equal(method),
  url: (request, url) => expect(request.url).to.equal(url),
  urlMatch: (request, pattern) => expect(request.url).to.match(new RegExp(pattern)),
  headers: (request, headers) => expect(headersOf(request)).to.include(headers),
  headersMatch: (request, patterns) => {
    for (const [name, pattern] of Object.entries(patterns)) {
      expect(headersOf(request)[name.toLowerCase()])
        .to.be.a('string')
        .that.matches(new RegExp(pattern));
    }
  },
  absentHeaders: (request, names) => expect(headersOf(request)).not.to.have.any.keys(names),
  json: (request, value) => expect(jsonOf(request)).to.deep.equal(value),
  jsonHas: (request, pointers) =>
    pointers.forEach((each) => expect(valueAt(jsonOf(request), each), each).not.to.be.undefined),
  jsonLacks: (request, pointers) =>
    pointers.forEach((each) => expect(valueAt(jsonOf(request), each), each).to.be.undefined),
  bodyText: (request, text) => expect(request.postData?.text).to.equal(text),
  bodyIncludes: (request, texts) =>
    texts.forEach((text) => expect(request.postData?.text).to.include(text)),
  form: (request, pairs) => expect(byName(pairsOf(request))).to.deep.equal(byName(pairs)),
  parts: (request, parts) => {
    const sent = request.postData!.params!.map((part) => ({ ...part, file: !!part.fileName }));
    expect(sent).to.have.lengthOf(parts.length);
    parts.forEach((part, index) => expect(sent[index]).to.include(part));
  },
  bodyFile: (request) => expect(request.postData?._fileName).to.be.a('string'),
  noBody: (request) => expect(request.postData).to.be.undefined,
  valid: (request, _, doc) => expectValid(request, doc),
};

describe('test/cases/openapi', () => {
  for (const file of readdirSync(FOLDER)) {
    const given = JSON.parse(readFileSync(join(FOLDER, file), 'utf8'));
    it(`${file}: ${given.about}`, () => {
      const doc = given.spec ?? parseText(given.specText, given.specName);
      const { path, method } = listOperations(doc)[0]!;
      const [request] = getEndpointRequests(doc, path, method);
      for (const [key, wanted] of Object.entries(given.expect)) {
        CHECKS[key as keyof Checks](request!, wanted as never, doc);
      }
    });
  }
});
