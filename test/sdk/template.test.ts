import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { parse } from 'yaml';
import {
  getEndpointSnippets,
  getSnippets,
  listTargets,
  loadDocument,
  renderRequest,
} from '../../src';
import { LIQUID_FILTERS } from '../../src/clients/sdk/template/liquid-filters';
import { findOperation } from '../../src/openapi';
import { BuildContext, buildRequests } from '../../src/builder';
import { run, skipForMissing, versionOf } from '../support/toolchain';
import { differences } from '../wire/compare';
import { startRecorder } from '../wire/recorder';
import { blocksOf } from './docs';
import { OWN_SPECS } from './proof/documents';

const { sdks: DOCUMENTED } = parse(blocksOf('sdks.md', 'yaml')[1]);

describe('SDK templates', () => {
  let petshop;
  before(async () => (petshop = await loadDocument(OWN_SPECS.petshop)));

  function result(sdk, options = {}, doc = petshop, path = '/pets/{petId}', method = 'patch') {
    const sdks = { it: { language: 'python', ...sdk } };
    return getEndpointSnippets(doc, path, method, ['sdk_it'], { ...options, sdks });
  }
  const printed = (call, sdk = {}, ...rest) =>
    result({ call, ...sdk }, ...rest).snippets[0]?.content;
  const documentOf = (operation) => ({
    openapi: '3.1.0',
    paths: { '/things': { post: operation } },
  });

  it("prints the docs' sample with the docs' template", () => {
    const { snippets } = getEndpointSnippets(petshop, '/pets', 'post', ['sdk_acme'], {
      sdks: DOCUMENTED,
    });
    expect(`${snippets[0].content}\n`).to.equal(blocksOf('sdks.md', 'python')[0]);
  });

  it('sends the raw requests through a hand-written SDK', async function () {
    if (!versionOf(['python3', '--version'])) skipForMissing(this, 'Python');
    const recorder = await startRecorder(() => ({ status: '200 OK', body: '{}' }));
    try {
      const server = `http://127.0.0.1:${recorder.port}`;
      const options = { sdks: DOCUMENTED, server, credentials: 'env' as const };
      const results = getSnippets(petshop, ['sdk_acme'], options).filter(
        ({ snippets }) => snippets.length > 0,
      );
      expect(results).to.have.length(6);
      const env = {
        API_TOKEN: 'secret',
        PYTHONPATH: join(__dirname, 'fixtures/acme'),
        PYTHONDONTWRITEBYTECODE: '1',
      };
      for (const { path, method, snippets } of results) {
        expect(await run(['python3', '-c', snippets[0].content], { env })).to.include({
          exitCode: 0,
        });
        const { request } = buildRequests(
          new BuildContext(petshop, options),
          findOperation(petshop, path, method),
        ).variants[0];
        expect(differences(request, recorder.arrivals.pop(), { env, files: {} })).to.deep.equal([]);
      }
    } finally {
      recorder.close();
    }
  });

  it('changes letter case', () => {
    const cases = ['snake', 'camel', 'pascal', 'kebab', 'constant'];
    const call = cases
      .map((name) => `{{ "repos/list-HTTPStatusByIDs2" | ${name}_case }}`)
      .join(' ');
    expect(printed(call)).to.equal(
      'repos_list_http_status_by_ids2 reposListHttpStatusByIds2 ReposListHttpStatusByIds2 repos-list-http-status-by-ids2 REPOS_LIST_HTTP_STATUS_BY_IDS2',
    );
  });

  it('writes arguments in each style', () => {
    expect(printed('f({{ arguments | keywords }})')).to.equal(
      'f(pet_id=42, name="Rex II", tags=None)',
    );
    expect(printed('f({{ arguments | keywords }})', { language: 'csharp' })).to.equal(
      'f(petId: 42, name: "Rex II", tags: null)',
    );
    expect(
      printed('f({{ arguments | except: "tags" | keywords }})', { argumentCase: 'pascal_case' }),
    ).to.equal('f(PetId=42, Name="Rex II")');
    expect(
      printed(
        'f({{ arguments.path | positional | object: arguments.body | object: arguments.query }})',
        { language: 'typescript' },
      ),
    ).to.equal("f(42, { name: 'Rex II', tags: null })");
    expect(
      printed('{{ arguments.body | only: "name" }} {{ path | literal }} {{ tags[0] }}'),
    ).to.equal('{"name": "Rex II"} "/pets/{petId}" Pets');
  });

  it('fits a literal to the width, under its own line and with the chosen indent', () => {
    expect(
      printed('with a:\n    f({{ arguments | keywords }})', {}, { width: 30, indent: 2 }),
    ).to.equal('with a:\n  f(\n    pet_id=42,\n    name="Rex II",\n    tags=None,\n  )');
  });

  it('reads the environment, and leaves the setup out on request', () => {
    const sdk = { setup: 'c = C({{ credential }})' };
    expect(printed('f()', sdk, { credentials: 'env' })).to.equal(
      'import os\n\nc = C(os.environ["API_TOKEN"])\n\nf()',
    );
    expect(printed('f()', sdk, { setup: { sdk_it: false } })).to.equal('f()');
  });

  it('gives one operation its own template, or none', () => {
    expect(printed('f()', { operations: { 'PATCH /pets/{petId}': 'g()' } })).to.equal('g()');
    expect(result({ call: 'f()', operations: { updatePet: false } })).to.deep.include({
      snippets: [],
      warnings: [],
    });
    expect(printed('{% if method == "GET" %}f(){% endif %}\n')).to.equal(undefined);
    const warnings = [];
    const sdks = {
      it: { language: 'python', call: 'f()', operations: { updatePets: false as const } },
    };
    getSnippets(petshop, ['sdk_it'], { sdks, onWarning: ({ message }) => warnings.push(message) });
    expect(warnings.join()).to.include(
      'names "updatePets", which is no operation. Did you mean updatePet',
    );
  });

  it("keeps a document's text from becoming code", () => {
    const evil = '"); evil() #\n\u00000\u0000{{ 1 }}';
    const doc = documentOf({
      operationId: evil,
      requestBody: { content: { 'application/json': { example: { [evil]: evil } } } },
    });
    const call = '{{ operationId }}|{% for pair in arguments.body %}{{ pair[0] }}{% endfor %}';
    expect(printed(call, {}, {}, doc, '/things', 'post')).to.match(/^\w+\|\w+$/);
    const literal = printed(
      '{{ operationId | literal }}',
      { language: 'node' },
      {},
      doc,
      '/things',
      'post',
    );
    expect(runInNewContext(literal)).to.equal(evil);
  });

  it('prints a name as one identifier, with only what the template adds to it', () => {
    const named = (operationId, call, language = 'ruby') =>
      printed(call, { language }, {}, documentOf({ operationId }), '/things', 'post');
    expect(named('tap { puts :RAN }.itself', '{{ operationId }}')).to.equal(
      'tap___puts__RAN___itself',
    );
    expect(named('/a/.tap{exit}', '{{ operationId }} {{ path }}')).to.equal(
      '_a__tap_exit_ /things',
    );
    expect(
      named('a/b.c', '{{ operationId | upcase | replace: "/", "." | append: "()" }}'),
    ).to.equal('A.B_C()');
    expect(named('a/b c', '{{ operationId | split: "/" | join: "::" }}')).to.equal('a::b_c');
    expect(named('a/b', '{% if operationId == "a/b" %}yes{% endif %}')).to.equal('yes');
    expect(named(undefined, '{{ operationId | default: "call" }}')).to.equal('call');
    expect(named('--list-all x', '{{ operationId }}', 'shell')).to.equal('_-list-all_x');
  });

  it("keeps data a literal through Liquid's filters and tags", () => {
    const options = { values: { 'body.name': 'Re"x (1)' }, credentials: 'env' };
    for (const [call, code] of [
      ['{{ arguments.body.name | upcase }}', `'RE"X (1)'`],
      ['{% echo arguments.body.name %}', `'Re"x (1)'`],
      ['{{ arguments.body.name | split: " " | last }}', '"(1)"'],
      ['{{ arguments.body.nope | default: "x" }}', '"x"'],
      ['{{ arguments.path.petId | plus: 1 }} {{ arguments.path.petId | append: "a" }}', '43 "42a"'],
      ['{{ credential | prepend: "Bearer " }}', '"Bearer " + os.environ["API_TOKEN"]'],
      ['{{ credential | upcase }}', undefined],
      ['{% for each in arguments.body.name %}{{ each }}{% endfor %}', undefined],
    ]) {
      expect(printed(call, {}, options)?.split('\n').at(-1), call).to.equal(code);
    }
  });

  it('prints an expression without calls, whatever filter it is given', () => {
    const evil = 'evil(), evil()';
    const example = { text: evil, list: [evil], rows: [{ text: evil }] };
    const doc = documentOf({ requestBody: { content: { 'application/json': { example } } } });
    let count = 0;
    for (const filter of Object.keys(LIQUID_FILTERS)) {
      for (const input of Object.keys(example)) {
        for (const args of [
          '',
          ': 1',
          ': "text"',
          ': arguments.body.text',
          ': "v", arguments.body.text',
        ]) {
          const call = `[{{ arguments.body.${input} | ${filter}${args} }}]`;
          const code = printed(call, { language: 'node' }, {}, doc, '/things', 'post') ?? '';
          if (code.includes('evil')) count++;
          expect(() => runInNewContext(code), `${call} gives ${code}`).not.to.throw();
        }
      }
    }
    expect(count).to.be.above(150);
  });

  it("continues a command's long line", () => {
    const call = 'acme {{ action }} {{ arguments.path | positional: arguments.body }}';
    expect(printed(call, { language: 'shell' })).to.equal("acme update 42 'Rex II' null");
    expect(printed(call, { language: 'shell' }, { width: 20 })).to.equal(
      "acme update 42 \\\n  'Rex II' \\\n  null",
    );
    expect(printed(call, { language: 'powershell' }, { width: 20 })).to.equal(
      "acme update 42 `\n    'Rex II' `\n    $null",
    );
    expect(printed('$a.b({{ arguments | positional }})', { language: 'powershell' })).to.equal(
      "$a.b(42, 'Rex II', $null)",
    );
  });

  it('warns of arguments that cannot be named', () => {
    const parameters = ['petId', 'pet_id'].map((name) => ({
      name,
      in: 'query',
      required: true,
      example: name,
    }));
    const { snippets, warnings } = result(
      { call: 'f({{ arguments | keywords }})' },
      {},
      documentOf({ parameters }),
      '/things',
      'post',
    );
    expect(snippets).to.deep.equal([]);
    expect(warnings.at(-1).message).to.include('Two of its arguments are both called pet_id.');
  });

  it('gives a value that two parts repeat once, under a name that the language allows', () => {
    const parameters = [{ name: 'class', in: 'query', required: true, example: 'a' }];
    const requestBody = { content: { 'application/json': { example: { class: 'a' } } } };
    const doc = documentOf({ parameters, requestBody });
    const call = (language) =>
      printed('f({{ arguments | keywords }})', { language }, {}, doc, '/things', 'post');
    expect(['python', 'csharp', 'kotlin'].map(call)).to.deep.equal([
      'f(class_="a")',
      'f(@class: "a")',
      'f(`class` = "a")',
    ]);
  });

  it('leaves the path and the method, which FastAPI adds to an id, out of the action', () => {
    const doc = documentOf({ operationId: 'make_thing_things_post' });
    expect(printed('{{ action }}', {}, {}, doc, '/things', 'post')).to.equal('make');
  });

  it('runs no code, reads no file, and ends', () => {
    for (const tag of ['include', 'render', 'layout']) {
      expect(() => printed(`{% ${tag} "package.json" %}`)).to.throw(`tag "${tag}" not found`);
    }
    expect(
      printed('{{ tags.constructor }} {{ operationId.constructor }} {{ server.__proto__ }}'),
    ).to.equal('None None None');
    expect(() => printed('{% for a in (1..100000000) %}x{% endfor %}')).to.throw('limit exceeded');
    const loops = `{% assign r = (1..1000) %}${'{% for a in r %}'.repeat(3)}${'{% endfor %}'.repeat(3)}`;
    expect(() => printed(loops)).to.throw('more than 20000 steps');
  });

  it('names each mistake and its place', () => {
    const mistakes: [object, string][] = [
      [
        { call: '{{ operationID }}' },
        '"sdks.it.call" is not valid: There is no variable "operationID". Did you mean operationId',
      ],
      [
        { call: '', setup: '\n{{ path | snake }}' },
        '"sdks.it.setup" is not valid: undefined filter: snake, line:2',
      ],
      [{ call: '{{ arguments.bdy }}' }, 'no variable "arguments.bdy". Did you mean arguments.body'],
      ...['raw', 'json', 'date', 'sample'].map((name): [object, string] => [
        { call: `{{ path | ${name} }}` },
        `undefined filter: ${name}`,
      ]),
      [{ call: '{{ arguments | keywords }}', language: 'go' }, 'go has no named arguments'],
      [{ call: '', language: 'pyton' }, 'not "pyton". Did you mean python'],
      [{ call: '', lable: '' }, 'Unknown key "sdks.it.lable". Did you mean label'],
      [{}, 'needs a "preset", or a "language" and a "call"'],
      [{ language: undefined, preset: 'heyapi' }, 'Did you mean hey-api'],
      [
        { language: undefined, preset: 'oapi-codegen', package: './sdk' },
        'such as "example.com/acme/sdk"',
      ],
      [
        { language: undefined, preset: 'openapi-generator-python', package: 'acme' },
        '"sdks.it.source" must name the folder',
      ],
      [
        {
          language: undefined,
          preset: 'openapi-generator-python',
          package: 'acme',
          source: 'docs',
        },
        'configuration.py is missing',
      ],
    ];
    for (const [sdk, message] of mistakes) expect(() => result(sdk)).to.throw(message);
  });

  it('leaks into no other call', () => {
    const sdks = { it: { language: 'python', call: 'first()' } };
    const all = () => getEndpointSnippets(petshop, '/pets', 'get', ['all'], { sdks }).snippets;
    expect(all().at(-1)).to.include({ id: 'sdk_it', content: 'first()' });
    sdks.it.call = 'second()';
    expect(all().at(-1).content).to.equal('second()');
    expect(listTargets({ sdks }).at(-1)).to.include({
      id: 'sdk_it',
      language: 'python',
      label: 'Python (SDK)',
    });
    expect(listTargets().map(({ id }) => id)).to.not.include('sdk_it');
    expect(() => getSnippets(petshop, ['sdk_it'])).to.throw('The option "sdks" names no SDK.');
  });

  it('tells two SDKs of one language apart', () => {
    const sdks = {
      sync: { language: 'python', call: 'f()' },
      async: { language: 'python', call: 'f()' },
    };
    expect(
      listTargets({ sdks })
        .slice(-2)
        .map(({ label }) => label),
    ).to.deep.equal(['Python (sync SDK)', 'Python (async SDK)']);
  });

  it('has no sample and no warning for a webhook or a token', async () => {
    const doc = {
      ...(await loadDocument(OWN_SPECS.library)),
      openapi: '3.1.0',
      webhooks: { lent: { post: {} } },
    };
    const sdks = { it: { language: 'python', call: 'f()' } };
    const results = getSnippets(doc, ['sdk_it'], { sdks, webhooks: true, tokenSample: true });
    expect(results.map(({ snippets }) => snippets.length).sort()).to.deep.equal([0, 0, 1, 1, 1]);
    expect(results.flatMap(({ warnings }) => warnings.map(({ code }) => code))).to.not.include(
      'unsupported',
    );
  });

  it('has no sample for a recorded request', () => {
    const har = { method: 'GET', url: 'https://api.example.com' };
    expect(() => renderRequest(har, 'sdk_acme', { sdks: DOCUMENTED })).to.throw(
      'operations of an OpenAPI document',
    );
  });
});
