import { expect } from 'chai';
import { api } from '../outputs/support';
import { expectFailure, headings, project } from './support';

const content = { 'application/json': { example: { a: 1 } }, 'text/plain': { example: 'hello' } };
const required = (name: string, place: string, example?: string) => {
  return { name, in: place, required: true, example, schema: { type: 'string' } };
};

describe('the flag', () => {
  const { output } = project({
    'a.json': api({
      '/files/{name}': {
        put: {
          parameters: [required('name', 'path', 'a/b'), required('to', 'query', 'a@b')],
          requestBody: { content },
        },
      },
    }),
  });
  const pet = 'api.yaml --operation-id getPet';
  const order = 'api.yaml --operation-id createOrder';
  const python = `${pet} -t python_requests`;

  /** The command, the flags, and text that only they bring or, after `!`, take away. */
  const CASES = [
    [pet, '--values petId=7', '/pets/7 '],
    [pet, '--values {"petId":9007199254740993}', '/pets/9007199254740993 '],
    [pet, '--values server.region=us', 'https://us.'],
    [order, '--values body.address.city=Ulm', '"city": "Ulm"'],
    [pet, '-H X-Version:2', "'X-Version: 2'"],
    [pet, '--headers Accept:', '!Accept'],
    [pet, '--headers {"X-Key":{"env":"KEY"}}', '$KEY'],
    ['api.yaml --operation-id listPets', '--optional all', 'per_page='],
    [order, '--missing placeholder', '<email>'],
    [order, '--missing body=placeholder', '<email>'],
    [pet, '--server 1', 'https://sandbox.'],
    [pet, '--server http://localhost:8080', 'http://localhost:8080/pets'],
    [pet, '--security apiKey', 'YOUR_API_KEY'],
    ['a.json', '--media-type text/plain', '!application/json'],
    ['api.yaml --operation-id listPets', '--example cats', 'species=cat'],
    ['api.yaml --operation-id listPets', '--all-examples', '# GET /pets | cats'],
    ['a.json', '--multi-segment name', '/files/a/b'],
    ['a.json', '--no-encode-url', 'to=a@b'],
    [pet, '--credentials env', '$API_TOKEN'],
    [pet, '--credentials token=abc', 'Bearer abc'],
    [pet, '--operations {"getPet":{"values":{"petId":7}}}', '/pets/7 '],
    [order, '--width 0', '!\\\n'],
    [pet, '--indent tab', '\n\t--header'],
    [pet, '--indent 6', '\n      --header'],
    [python, '--quote single', "'Accept'"],
    [pet, '--oneline', '!\\\n'],
    [python, '--no-setup', '!import requests'],
    [python, '--setup pass', 'pass\n'],
    [python, '--teardown done()', 'done()'],
    [python, '--no-show-response', '!print('],
    [pet, '--insecure-skip-verify', '--insecure'],
    [pet, '--client-options {"short":true}', "-H 'Accept"],
    [pet, '-x {"server":1}', 'https://sandbox.'],
  ];
  const plain = new Map<string, Promise<string>>();
  const without = (command: string) => {
    if (!plain.has(command)) plain.set(command, output(command));
    return plain.get(command);
  };

  for (const [command, flags, text] of CASES) {
    it(flags, async () => {
      const both = await Promise.all([without(command), output(`${command} ${flags}`)]);
      const [lacking, having] = text.startsWith('!') ? both.toReversed() : both;
      expect(having).to.include(text.replace(/^!/, ''));
      expect(lacking).not.to.include(text.replace(/^!/, ''));
    });
  }

  for (const flags of ['--seed 7', '--locale de']) {
    it(`${flags} changes the invented values, in the same way each time`, async () => {
      const [first, second] = await Promise.all([1, 2].map(() => output(`${order} ${flags}`)));
      expect(first)
        .to.equal(second)
        .and.not.equal(await without(order));
    });
  }

  it('-- ends the flags', async () => {
    const dashed = project({ '--a': api({ '/a': { get: {}, put: {} } }) });
    expect(headings(await dashed.output('-- --a'))).to.deep.equal(['GET /a', 'PUT /a']);
  });
});

describe('warnings', () => {
  const paths = Array.from({ length: 12 }, (_, index) => [`/${index}/{id}`, { get: {} }]);
  const { specsnip, output } = project({ 'a.json': api(Object.fromEntries(paths)) });
  const count = (stderr: string) => stderr.match(/^warning: a\.json:\d+:\d+: /gm)?.length;

  it('have their place, ten of a kind unless --verbose', async () => {
    const { stderr, exitCode } = await specsnip('a.json');
    expect([exitCode, count(stderr)]).to.deep.equal([0, 10]);
    expect(stderr).to.include('2 more warnings');
    expect(count((await specsnip('a.json --verbose')).stderr)).to.equal(12);
  });

  it('are hidden by --quiet, and fail under --strict', async () => {
    expect(headings(await output('a.json -q'))).to.have.length(12);
    expectFailure(await specsnip('a.json --strict'), 1, '12 warnings under --strict');
  });

  it('name a value that no parameter takes', async () => {
    expectFailure(await specsnip('api.yaml --values petid=7'), 0, 'Did you mean petId?');
    const forOne = '--operations {"listPets":{"values":{"petId":7}}}';
    expectFailure(await specsnip(`api.yaml ${forOne}`), 0, '"petId" is not used');
    await output('api.yaml --values idempotency-key=1 --values query.per_page=5');
  });
});
