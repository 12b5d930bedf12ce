import { expect } from 'chai';
import { api } from '../outputs/support';
import { expectFailure, project } from './support';

const ROOT_FILE = `openapi: 3.1.0
servers: [{url: 'https://api.example.com'}]
paths:
  /pets:
    get:
      parameters:
        - {name: limit, in: query, required: true, schema: {type: integer, maximum: 9}, example: 50}
        - {name: city, in: query, required: true, schema: {type: string}}
    put: &write
      requestBody:
        content:
          application/json:
            schema: {$ref: pet.yaml}
    post: *write
info: {title: t, version: '1'}
security: []
`;
const PET = `type: object
required: [name, email]
properties:
  name: {type: string, example: Rex}
  email: {type: string, format: email}
  born: {type: string, format: date, example: yesterday}
  owner: {type: [string, 'null'], example: null}
`;

const POOLS = `openapi: 3.0.3
servers: [{url: 'https://api.example.com'}]
paths:
  /pools:
    post:
      requestBody: {content: {application/json: {example: {name: deep}}}}
  /pools/{name}:
    get:
      parameters: [{name: name, in: path, schema: {type: string}}]
    delete:
      parameters: [{name: name, in: path, schema: {type: string}, example: wide}]
  /jobs:
    post:
      requestBody: {content: {application/json: {schema: {properties: {a: {}, b: {}}}}}}
security: []
`;

/** Each level names the one below twice. */
function doubledSchemas(key: string) {
  const below = (level: number) => ({ $ref: `#/components/schemas/S${level - 1}` });
  const levels = Array.from({ length: 60 }, (_, at) => [
    `S${at + 1}`,
    { [key]: [below(at + 1), below(at + 1)] },
  ]);
  const schemas = { S0: { type: 'integer' }, ...Object.fromEntries(levels) };
  schemas.S60.example = key === 'allOf' ? 1 : 'one';
  return api({ '/a': { get: {} } }, { components: { schemas } });
}

const taking = (...parameters) => ({
  parameters: parameters.map((each) => ({
    in: 'query',
    required: true,
    schema: { type: 'string' },
    ...each,
  })),
  responses: { 200: { description: 'ok' } },
});

describe('doctor', () => {
  const schema = { type: 'string', pattern: '^(a+)+$', example: `${'a'.repeat(60)}!` };
  const { specsnip, output } = project({
    'a.yaml': ROOT_FILE,
    'pet.yaml': PET,
    'pools.yaml': POOLS,
    'all.json': doubledSchemas('allOf'),
    'any.json': doubledSchemas('anyOf'),
    'clean.json': api({ '/a': { get: {} } }, { security: [] }),
    'ranks.json': api(
      {
        '/pets/{id}': {
          get: taking({ name: 'id', in: 'path', schema: { format: 'uuid' } }, { name: 'city' }),
        },
        '/a': { post: taking({ name: 'flux' }), put: taking({ name: 'token', example: 'string' }) },
      },
      { security: [], info: { title: 't', version: '1' } },
    ),
    'slow.json': api({}, { components: { schemas: { Slow: schema } } }),
  });
  const findings = async (flags = '') =>
    JSON.parse(await output(`doctor a.yaml -f json ${flags}`)).map((group) => [
      group.definition,
      ...group.findings.map(({ kind, file, line }) => `${file}:${line} ${kind}`),
    ]);

  it('groups invented values and invalid examples by definition, with file and line', async () => {
    expect(await findings()).to.deep.equal([
      ['GET /pets', 'a.yaml:7 invalid-example', 'a.yaml:8 invented'],
      ['pet', 'pet.yaml:5 invented', 'pet.yaml:6 invalid-example'],
    ]);
  });

  it('names a shared definition once, and counts', async () => {
    const report = await output('doctor a.yaml');
    expect(report).to.match(
      /^ {2}pet\.yaml:5:3 {2}invented body\.email = ".*" in PUT \/pets and 1 more$/m,
    );
    expect(report).to.match(/\n2 invented values and 2 invalid examples, in 2 definitions\.\n$/);
  });

  it('follows the filters and the given values', async () => {
    expect(await findings('--method get --values city=Ulm')).to.deep.equal([
      ['GET /pets', 'a.yaml:7 invalid-example'],
    ]);
  });

  it('fails under --strict only when it finds something', async () => {
    expectFailure(await specsnip('doctor a.yaml --strict'), 1, '2 definitions to fix');
    expect(await output('doctor clean.json --strict')).to.match(/^0 invented values/);
  });

  it('says where a value came from, where examples disagree, and which body is empty', async () => {
    const report = await output('doctor pools.yaml');
    expect(report).to.match(
      /pools.yaml:9:\d+ {2}inferred path.name = "deep", from an example of the same resource \(pools.yaml:6:\d+\)/,
    );
    expect(report).to.match(
      /pools.yaml:11:\d+ {2}examples disagree: path.name is "wide", but POST \/pools has body.name = "deep"/,
    );
    expect(report).to.match(/pools.yaml:14:\d+ {2}the body says nothing/);
    expectFailure(await specsnip('doctor pools.yaml --strict'), 1, '2 definitions to fix');
  });

  it('puts fillers before guesses, and says nothing of an invented id', async () => {
    const groups = JSON.parse(await output('doctor ranks.json -f json'));
    expect(groups.map(({ findings }) => findings.map(({ kind }) => kind))).to.deep.equal([
      ['filler-example'],
      ['guessed'],
      ['invented'],
    ]);
    expectFailure(await specsnip('doctor ranks.json --strict'), 1, '2 definitions to fix');
    expect(await output('doctor ranks.json --strict --method get')).to.include('1 invented value');
  });

  it('judges a schema that is repeated at every level', async () => {
    expect(await output('doctor all.json --strict')).to.include('0 invalid examples');
    expect(await output('doctor any.json')).to.include('1 invalid example');
  });

  it('gives up on a pattern that never ends', async () => {
    expectFailure(await specsnip('doctor slow.json'), 0, 'could not be checked: it takes too long');
  });
});

describe('doctor, on the document as a whole', () => {
  const head =
    'openapi: 3.0.3\ninfo: {title: t, version: "1"}\nservers: [{url: "https://a.example.com"}]\npaths:\n  /a:\n    get:\n';
  const { specsnip, output } = project({
    'good.yaml': `${head}      responses: {'200': {description: ok}}\n`,
    'bad.yaml': `${head}      respones: {}\n      parameters: [{name: a, in: quer, schema: {}}]\n`,
    'later.yaml': `${head.replace('3.0.3', '3.2.0')}      anything: 1\n`,
  });

  it('names each fault of its structure, with the line', async () => {
    const { stdout } = await specsnip('doctor bad.yaml');
    expect(stdout).to.include('bad.yaml:7:7  invalid structure: "respones" is not allowed here');
    expect(stdout).to.match(/bad.yaml:8:\d+ {2}invalid structure: "in" has a value/);
    expect(await output('doctor later.yaml')).not.to.include('invalid structure');
  });

  it('says how to add a credential when none is declared, and still passes --strict', async () => {
    expect(await output('doctor good.yaml --strict')).to.include(
      "-H 'Authorization: Bearer YOUR_TOKEN'",
    );
    expect(await output('doctor good.yaml -H X-Api-Key:k')).not.to.include('security');
  });
});
