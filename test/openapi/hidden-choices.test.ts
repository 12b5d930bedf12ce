import { expect } from 'chai';
import { getMarkdown, getSnippetFiles, getSnippets } from '../../src';
import { openapi, withBody } from './helpers';

const hidden = { 'x-internal': true };
const shape = (name) => ({ required: [name], properties: { [name]: { const: 1 } } });
const published = (doc, options = {}) =>
  [...getSnippetFiles(doc, 'shell_curl', options)][0].content;
const key = (name) => ({ type: 'apiKey', in: 'header', name });
const components = {
  schemas: { Staff: { ...hidden, ...shape('ZZ') } },
  securitySchemes: { staff: { ...hidden, ...key('ZZ') }, all: key('public') },
};
const staff = { $ref: '#/components/schemas/Staff' };
const json = (schema) => withBody('application/json', { schema }, { components });

describe('an alternative that is marked internal', () => {
  const servers = [
    { url: 'https://ZZ.example.com', ...hidden },
    { url: 'https://public.example.com' },
  ];
  const content = { 'application/ZZ+json': hidden, 'application/public+json': {} };
  const cases = {
    'a oneOf branch': json({ oneOf: [staff, shape('public')] }),
    'a wrapped anyOf branch': json({ anyOf: [{ allOf: [staff] }, shape('public')] }),
    'a named constant': json({
      anyOf: [{ type: 'string' }, { const: 'ZZ', ...hidden }, { const: 'public' }],
    }),
    'a server': openapi({}, { servers }),
    "an operation's only server": openapi({ servers: [servers[0]] }, { servers }),
    'a security scheme': openapi({}, { components, security: [{ staff: [] }, { all: [] }] }),
    "a body's type": openapi({ requestBody: { content } }),
    "a response's type": openapi({ responses: { 200: { content } } }),
    'a response': openapi({
      responses: { 200: { ...hidden, content: { 'text/ZZ': {} } }, 202: { content } },
    }),
  };
  for (const [name, doc] of Object.entries(cases)) {
    it(`is passed over: ${name}`, () => {
      expect(published(doc)).to.include('public').and.not.include('ZZ');
    });
  }

  it('is left out, with a warning, when it is the only scheme', () => {
    const doc = openapi({}, { components, security: [{ staff: [] }] });
    const codes = [];
    expect(published(doc, { onWarning: ({ code }) => codes.push(code) })).to.not.include('ZZ');
    expect(codes).to.deep.equal(['hidden-required']);
    expect(getSnippets(doc, ['shell_curl'])[0].snippets[0].content).to.include('ZZ');
  });

  it('is not shown as a response, or as the item of one', () => {
    for (const schema of [staff, { type: 'array', items: staff }]) {
      const responses = { 200: { content: { 'application/json': { schema } } } };
      const page = (options) =>
        getMarkdown(openapi({ responses }, { components }), 'shell_curl', options);
      expect(page({})).to.not.include('ZZ');
      expect(page({ includeInternal: true })).to.include('ZZ');
    }
  });

  it('can be asked for', () => {
    expect(published(cases['a server'], { server: 0 })).to.include('ZZ');
  });
});
