import { expect } from 'chai';
import { dump, load as loadYaml } from 'js-yaml';
import { getEndpointSnippets, getSnippets } from '../../src/api';
import { annotateDocument } from '../../src/outputs';
import { pack, unpack } from '../../src/outputs/html-data';
import { load, loadFiles } from './support';

const PRICES = `openapi: 3.0.3
servers: [{url: "https://api.example.com"}]
paths:
  /a:
    post:
      parameters: [{name: v, in: query, required: true, example: 1.0}]
      requestBody: {content: {application/json: {example: {price: 10.50}}}}
`;

/** Each number is one that a double would respell, and each stands where another reader finds it. */
const EVERYWHERE = `openapi: 3.1.0
info: {title: t, version: 1.10}
servers: [{url: "https://api.example.com/v{major}", variables: {major: {default: 2.0}}}]
x-readme: {headers: [{key: X-Level, value: 3.0}]}
components:
  examples: {one: {value: 4.0}}
  parameters: {shared: {name: shared, in: query, required: true, example: 5.0}}
  schemas: {Amount: {type: number, default: 6.0}}
paths:
  /a/{id}:
    post:
      parameters:
        - {name: id, in: path, schema: {type: integer, example: 9007199254740993}}
        - {name: api-version, in: query, required: true, schema: {type: string}}
        - {name: named, in: query, required: true, examples: {a: {$ref: '#/components/examples/one'}}}
        - {name: bare, in: query, required: true, examples: {a: 7.0}}
        - {$ref: '#/components/parameters/shared', description: beside}
        - {name: spec, in: query, required: true, x-snippet-value: 8.0}
      requestBody:
        content:
          application/json:
            schema:
              required: [a, b, c, d, e, f, g, h, i, j]
              properties:
                a: {example: [9.0, {deep: 10.0}]}
                b: {examples: [11.0]}
                c: {const: 12.0}
                d: {enum: [13.0, 14.0]}
                e: {$ref: '#/components/schemas/Amount', description: beside}
                f: {type: integer, minimum: 9007199254740995}
                g: {x-snippet-value: {values: [15.0]}}
                h: {x-snippet-value: {value: 16.0}}
                i: {type: string, example: 17.0}
                j: {example: 1e400}
`;

function curlOf(doc) {
  return getSnippets(doc, ['shell_curl'], { width: 0 })[0].snippets[0].content.replace(/\s/g, '');
}

function expectPlain(value) {
  if (typeof value !== 'object' || value === null) return;
  expect(Object.getPrototypeOf(value)).to.be.oneOf([Object.prototype, Array.prototype]);
  Object.values(value).forEach(expectPlain);
}

describe('a loaded document', () => {
  it('is plain data, also when it is annotated or has several files', async () => {
    const { doc } = await load(EVERYWHERE);
    const split = await loadFiles({
      'api.yaml': 'openapi: 3.0\ninfo: {version: {$ref: v.yaml}}\npaths: {$ref: "p.yaml#/paths"}',
      'v.yaml': '1.10',
      'p.yaml': PRICES,
    });
    for (const each of [doc, annotateDocument(doc, 'shell_curl'), split.doc]) {
      expectPlain(each);
      expect(loadYaml(dump(each))).to.deep.equal(each);
    }
    expect(curlOf(split.doc)).to.include('v=1.0').and.include('"price":10.50');
  });

  it('gives snippets with every digit, and so do its annotated copy and the page', async () => {
    const { doc } = await load(EVERYWHERE);
    for (const each of [doc, annotateDocument(doc, 'python'), unpack(pack(doc))]) {
      expect(curlOf(each))
        .to.include('/v2.0/a/9007199254740993?api-version=1.10&named=4.0&bare=7.0')
        .and.include('&shared=5.0&spec=8.0')
        .and.include('X-Level:3.0')
        .and.include('{"a":[9.0,{"deep":10.0}],"b":11.0,"c":12.0,"d":13.0,"e":6.0,')
        .and.include('"f":9007199254740995,"g":15.0,"h":16.0,"i":"17.0","j":1e400}');
    }
  });

  it('sends the same numbers after structuredClone', async () => {
    const { doc } = await load(PRICES);
    expect(curlOf(structuredClone(doc)))
      .to.include('?v=1')
      .and.include('{"price":10.5}');
  });

  it('sends what the caller has put in a number’s place', async () => {
    const { doc } = await load(PRICES);
    doc.paths['/a'].post.requestBody.content['application/json'].example.price = 11;
    const [{ content }] = getEndpointSnippets(doc, '/a', 'post', ['shell_curl']).snippets;
    expect(content).to.include('{"price": 11}').and.include('?v=1.0');
  });
});
