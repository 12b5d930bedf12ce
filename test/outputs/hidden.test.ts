import { expect } from 'chai';
import { getSnippets } from '../../src/api';
import * as outputs from '../../src/outputs';
import { getHtmlPage } from '../../src/outputs/html';
import { DATA_ELEMENT, unpack } from '../../src/outputs/html-data';
import { api, collectWarnings } from './support';

const TEMPLATE = `<script type="application/json" id="${DATA_ELEMENT}"></script>`;
const hidden = { 'x-internal': true };
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const sending = (media: object, type = 'application/json') => ({
  post: { requestBody: { content: { [type]: media } } },
});
const PET = { name: 'Rex', secret_flag: true, toys: [{ kind: 'ball', secret_cost: 3 }] };

/** All that is hidden has "secret" in its name. */
const DOC = api(
  {
    '/secret-scalar': { get: { 'x-scalar-ignore': true, operationId: 'secretOne' } },
    '/secret-readme': { get: { 'x-readme': { internal: true } } },
    '/secret-tagged': { get: { tags: ['Pets', 'secret-admin'], security: [{ secretAuth: [] }] } },
    '/secret-child': { get: { tags: ['secret-child'] } },
    '/parameters': {
      parameters: [{ $ref: '#/components/parameters/secretShared' }],
      get: {
        tags: ['Pets'],
        parameters: [
          { name: 'secret_debug', in: 'query', example: 1, ...hidden },
          { name: 'limit', in: 'query', example: 5 },
          { name: 'secret_trace', in: 'header', example: 'a', schema: { ...hidden } },
          {
            name: 'like',
            in: 'query',
            schema: ref('Pet'),
            example: { name: 'a', secret_flag: true },
          },
        ],
        responses: { 200: { links: { next: { operationId: 'secretOne' } } } },
        callbacks: { done: { '{$url}': { post: { summary: 'secret', ...hidden } } } },
      },
    },
    '/borrowed': { get: { parameters: [{ $ref: '#/paths/~1parameters/get/parameters/1' }] } },
    '/from-schema': sending({ schema: ref('Pet') }),
    '/from-example': sending({ schema: { allOf: [ref('Pet')] }, example: PET }),
    '/from-named': sending({
      schema: ref('Pet'),
      examples: { a: { $ref: '#/components/examples/A' } },
    }),
    '/marked-example': sending({
      examples: { secretCase: { value: { a: 'secret' }, ...hidden }, usual: { value: { a: 1 } } },
    }),
    '/mentioned': sending(
      {
        schema: {
          allOf: [ref('Pet'), { properties: { secret_flag: { example: true } } }],
          dependentRequired: { name: ['secret_flag'], secret_flag: ['name'] },
        },
        encoding: { secret_flag: { style: 'form' } },
      },
      'application/x-www-form-urlencoded',
    ),
    '/from-json-text': sending({ schema: ref('Pet'), example: JSON.stringify(PET) }),
    '/from-list': sending({ schema: { type: 'array', items: ref('Pet'), example: [PET] } }),
    '/from-map': sending({ schema: { additionalProperties: ref('Pet') }, example: { a: PET } }),
    '/from-branch': sending({
      schema: { oneOf: [{ required: ['id'] }, ref('Pet')] },
      example: PET,
    }),
    '/from-xml': sending(
      { schema: ref('Pet'), example: '<Pet><name>Rex</name><secret_flag>1</secret_flag></Pet>' },
      'application/xml',
    ),
    '/from-all-of': sending({
      schema: { allOf: [ref('Pet'), { properties: { secret_part: { example: 1 } }, ...hidden }] },
      example: { name: 'Rex', secret_part: 2 },
    }),
    '/from-marked-branch': sending({
      schema: {
        oneOf: [{ required: ['name'], properties: { name: {} } }, ref('SecretOverride')],
        discriminator: { propertyName: 'name', mapping: { secret: 'SecretOverride' } },
      },
      example: { secret_override: 1 },
    }),
    '/answers': {
      get: {
        servers: [{ url: 'https://a.example' }, { url: 'https://secret.example', ...hidden }],
        security: [{}, { secretKey: [] }],
        externalDocs: { url: 'https://secret.example', ...hidden },
        responses: {
          200: {
            content: {
              'application/json': { schema: { type: 'array', items: ref('SecretAudit') } },
              'text/secret': hidden,
            },
            links: { secretLink: hidden },
          },
          202: { content: { 'text/plain': { schema: ref('SecretAudit'), example: 'secret' } } },
          418: { description: 'secret', ...hidden },
        },
      },
    },
    '/upload': sending(
      { schema: { properties: { secret_file: { type: 'string', format: 'binary', ...hidden } } } },
      'multipart/form-data',
    ),
  },
  {
    tags: [
      { name: 'Pets' },
      { name: 'secret-admin', ...hidden },
      { name: 'secret-child', parent: 'secret-admin' },
    ],
    webhooks: {
      secretHook: { post: { tags: ['secret-admin'] } },
      born: sending({ schema: ref('Pet') }),
    },
    components: {
      securitySchemes: {
        secretKey: { type: 'apiKey', in: 'header', name: 'X-Secret-Key', ...hidden },
        secretAuth: { type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/secret-token' } } },
      },
      parameters: { secretShared: { name: 'X-Secret', in: 'header', example: 'a', ...hidden } },
      examples: { A: { value: PET } },
      schemas: {
        Pet: {
          type: 'object',
          properties: {
            name: { type: 'string', example: 'Rex' },
            secret_flag: { type: 'boolean', example: true, ...hidden },
            secret_audit: ref('SecretAudit'),
            toys: {
              type: 'array',
              items: { properties: { kind: {}, secret_cost: { ...hidden } } },
            },
          },
        },
        SecretAudit: { type: 'object', example: { by: 'me' }, ...hidden },
        SecretOverride: { required: ['secret_override'], ...hidden },
        SecretUnused: hidden,
      },
    },
  },
);

const ALL = { optional: 'all', properties: 'all', webhooks: true, tokenSample: true };

const OUTPUTS = {
  Markdown: (doc, options) => outputs.getMarkdown(doc, 'shell', options),
  pages: (doc, options) => [...outputs.getMarkdownPages(doc, 'shell', options)],
  files: (doc, options) => [...outputs.getSnippetFiles(doc, 'python', options)],
  overlay: (doc, options) => outputs.getOverlay(doc, 'shell', options),
  'the HTML page': (doc, options) => getHtmlPage(TEMPLATE, doc, 'shell', options),
};

describe('what is hidden', () => {
  for (const [name, publish] of Object.entries(OUTPUTS)) {
    it(`appears nowhere in ${name}, unless it is asked for`, () => {
      const before = structuredClone(DOC);
      for (const options of [{}, ALL]) {
        const text = JSON.stringify(publish(DOC, options));
        expect(text.match(/.{0,60}secret.{0,30}/i)?.[0]).to.equal(undefined);
        expect(text).to.include('Rex').and.include('ball');
      }
      const everything = JSON.stringify(publish(DOC, { ...ALL, includeInternal: true }));
      for (const word of ['-scalar', '-readme', '-tagged', '_debug', '_flag', '_cost']) {
        expect(everything).to.include(`secret${word}`);
      }
      expect(DOC).to.deep.equal(before);
    });

    it(`stays in ${name} when it is required, with a warning`, () => {
      const schema = { allOf: [{ properties: { plan: hidden } }, { required: ['plan'] }] };
      const parameters = [
        { name: 'tenant', in: 'query', required: true, ...hidden },
        { name: 'region', in: 'path', ...hidden },
      ];
      const { warnings, onWarning } = collectWarnings();
      const doc = api({ '/{region}': { parameters, ...sending({ schema }) } });
      expect(JSON.stringify(publish(doc, { onWarning })))
        .to.include('plan')
        .and.include('tenant');
      expect(
        warnings.map(({ code, message }) => `${code} ${message.split('"')[1]}`),
      ).to.have.members(['plan', 'tenant', 'region'].map((each) => `hidden-required ${each}`));
    });

    it(`is everything in ${name} under an internal root`, () => {
      const text = JSON.stringify(publish({ ...DOC, ...hidden }, ALL));
      expect(text).not.to.match(/secret|Rex|from-/i);
    });
  }

  it('is in the listings', () => {
    const listed = JSON.stringify(getSnippets(DOC, 'shell', ALL));
    for (const word of ['secret-tagged', 'secret_debug', 'secret_flag', 'secret-token']) {
      expect(listed).to.include(word);
    }
  });

  it("is published when the caller gives it a value, and stays in a branch that doesn't hide it", () => {
    const values = { secret_debug: 7, 'body.secret_flag': false };
    expect(outputs.getMarkdown(DOC, 'shell', { values }))
      .to.include('secret_debug=7')
      .and.include('"secret_flag": false');
    const branch = (kind: string, note: object) => ({
      properties: { kind: { const: kind }, note },
    });
    const schema = { oneOf: [branch('a', hidden), branch('b', {})] };
    const doc = api({ '/a': sending({ schema, example: { kind: 'b', note: 'mine' } }) });
    expect(outputs.getMarkdown(doc, 'shell')).to.include('mine');
  });

  it("leaves the page a document that works, without an earlier run's samples", () => {
    const annotated = outputs.annotateDocument(DOC, 'shell', { includeInternal: true });
    const page = getHtmlPage(TEMPLATE, annotated, 'shell');
    expect(page).not.to.match(/secret/i);
    const { doc } = unpack(page.replace(/^.*?>|<\/script>$/g, '')).input;
    const { warnings, onWarning } = collectWarnings();
    const listed = getSnippets(doc, 'shell', { optional: 'all', onWarning });
    expect(listed.find(({ path }) => path === '/borrowed').snippets[0].content).to.include(
      'limit=5',
    );
    expect(warnings.filter(({ code }) => code === 'broken-ref')).to.deep.equal([]);
  });

  it("is not a Swagger 2 form's upload", () => {
    const parameters = [
      { name: 'secret_file', in: 'formData', type: 'file', ...hidden },
      { name: 'photo', in: 'formData', type: 'file' },
    ];
    const doc = { swagger: '2.0', host: 'a.example', paths: { '/a': { post: { parameters } } } };
    expect(outputs.getMarkdown(doc, 'shell')).to.include('photo').and.not.include('secret');
  });
});
