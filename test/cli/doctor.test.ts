import { expect } from 'chai';
import { api } from '../outputs/support';
import { expectFailure, project } from './support';

const ROOT_FILE = `openapi: 3.0.3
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
`;
const PET = `type: object
required: [name, email]
properties:
  name: {type: string, example: Rex}
  email: {type: string, format: email}
  born: {type: string, format: date, example: yesterday}
  owner: {type: string, nullable: true, example: null}
`;

describe('doctor', () => {
  const schema = { type: 'string', pattern: '^(a+)+$', example: `${'a'.repeat(60)}!` };
  const { specsnip, output } = project({
    'a.yaml': ROOT_FILE,
    'pet.yaml': PET,
    'clean.json': api({ '/a': { get: {} } }),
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

  it('gives up on a pattern that never ends', async () => {
    expectFailure(await specsnip('doctor slow.json'), 0, 'could not be checked: it takes too long');
  });
});
