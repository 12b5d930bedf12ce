import { expect } from 'chai';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { mdx, textsOf } from '../outputs/markdown-compilers';
import { api } from '../outputs/support';
import { documentOf, TASKS } from '../workflow/support';
import { expectFailure, PETSHOP, project } from './support';

const block = (said: string, margin = '') =>
  `${margin}<!-- specsnip ${said} -->\n${margin}<!-- /specsnip -->\n`;
const mdxBlock = (said: string, margin = '') =>
  `${margin}{/* specsnip ${said} */}\n${margin}{/* /specsnip */}\n`;
const emptied = (page: string) =>
  page.replace(/(?<= specsnip .*\r?\n)[^]*?(?=^.* \/specsnip)/gm, '');
const EMBED = 'api.yaml --embed docs';

describe('--embed', () => {
  const GUIDE = `---\ntitle: Guide\n---\n\nFirst:\n\n${block('getPet')}\n1. Then:\n\n${block('POST /orders', '   ')}\nDone.`;

  it('changes only what stands between the markers, and a second run nothing', async () => {
    const { output, read, cwd } = project({
      'docs/a/guide.md': GUIDE,
      'docs/node_modules/a.md': block('nothing'),
    });
    await output(EMBED);
    const curl = await output('api.yaml --operation-id getPet');
    const page = read('docs/a/guide.md');
    expect(page).to.include(`getPet -->\n\n**cURL**\n\n\`\`\`shell\n${curl}\`\`\`\n\n<!-- /`);
    expect(page).to.include('\n   ```shell\n   curl ').and.not.match(/ $/m);
    expect(emptied(page)).to.equal(GUIDE);
    const { ino } = fs.statSync(join(cwd, 'docs/a/guide.md'));
    await output(EMBED);
    await output(`${EMBED} --check`);
    expect(fs.statSync(join(cwd, 'docs/a/guide.md')).ino).to.equal(ino);
  });

  it('keeps a BOM, an encoding and line ends, and passes over pages without markers', async () => {
    const saved = (text: string, encoding) =>
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding);
    const page = `${block('getPet')}é\n`;
    const { output, read, cwd } = project({
      'docs/plain.md': page,
      'docs/8.md': saved(page, 'utf8'),
      'docs/16.md': saved(page, 'utf16le'),
      'docs/old.md': Buffer.from('é', 'latin1'),
    });
    await output(EMBED);
    expect(read('docs/plain.md')).to.include('curl');
    for (const [name, encoding] of [
      ['8', 'utf8'],
      ['16', 'utf16le'],
    ]) {
      expect(fs.readFileSync(join(cwd, `docs/${name}.md`))).to.deep.equal(
        saved(read('docs/plain.md'), encoding),
      );
    }
  });

  it('names each stale block under --check, and writes nothing', async () => {
    const { specsnip, output, read, cwd } = project({
      'docs/a.md': block('updatePet') + block('getPet'),
    });
    expect((await specsnip(`${EMBED} --check`)).stderr).to.match(
      /^error: docs\/a.md:1: .*\nerror: docs\/a.md:3: .*\n$/,
    );
    await output(EMBED);
    const page = read('docs/a.md');
    fs.writeFileSync(join(cwd, 'api.yaml'), PETSHOP.replace('Rex II', 'Rex III'));
    expect(await specsnip(`${EMBED} --check`)).to.include({
      exitCode: 1,
      stderr: 'error: docs/a.md:1: The block of updatePet is stale.\n',
    });
    expect(read('docs/a.md')).to.equal(page);
  });

  it("lays a marker's options over the config's, for that block alone", async () => {
    const { output, read } = project({
      'specsnip.config.yaml': 'operations: {getPet: {values: {petId: 1}, headers: {A: b}}}',
      'docs/a.md':
        block('{ operation: getPet, values: { petId: 2 }, targets: [python_requests] }') +
        block('getPet'),
    });
    await output(EMBED);
    expect(read('docs/a.md')).to.match(
      /```python[^`]*pets\/2"[^`]*"A": "b"[^]*```shell[^`]*pets\/1 /,
    );
  });

  it('fails --strict at the marker whose value no longer fits', async () => {
    const { specsnip } = project({
      'docs/a.md': `\n${block('{ operation: createPet, values: { body.nmae: Bo } }')}`,
    });
    expectFailure(await specsnip(`${EMBED} --strict`), 1, 'warning: docs/a.md:2: ');
  });

  const MISTAKES = {
    getPett: 'There is no operation "getPett". Did you mean getPet?',
    'POST /order': 'Did you mean POST /orders',
    '{ operation: getPet, targets: pyton }': 'Did you mean python?',
    '{ operation: createPet, example: dgo }': 'Did you mean dog',
  };
  for (const [said, message] of Object.entries(MISTAKES)) {
    it(`writes no page when a marker says ${said}`, async () => {
      const pages = { 'docs/a.md': block('getPet'), 'docs/b.md': `Text\n\n${block(said)}` };
      const { specsnip, read } = project(pages);
      const outcome = await specsnip(EMBED);
      for (const text of ['error: docs/b.md:3: ', message]) expectFailure(outcome, 1, text);
      expect(Object.keys(pages).map(read)).to.deep.equal(Object.values(pages));
    });
  }

  it('finds an operation in any input, and publishes none that is internal', async () => {
    const { specsnip, output, read } = project({
      'b.json': api({ '/b': { get: {}, put: { 'x-internal': true } }, '/pets': { get: {} } }),
      'a.md': block('GET /b') + block('getPet'),
      'internal.md': block('PUT /b'),
      'both.md': block('GET /pets'),
    });
    await output('api.yaml b.json --embed a.md');
    expect(read('a.md').match(/^curl/gm)).to.have.length(2);
    expectFailure(await specsnip('b.json --embed internal.md'), 1, 'is marked internal');
    expectFailure(await specsnip('api.yaml b.json --embed both.md'), 1, 'both api.yaml and b.json');
  });

  it('is not misled by markers and fences in an example', async () => {
    const example = 'a\n```\n<!-- /specsnip -->\n# Title\n<!-- specsnip b -->\n```js\n';
    const page = `${block('POST /a')}\nProse\n`;
    const { output, read } = project({
      'a.json': api({
        '/a': { post: { requestBody: { content: { 'text/plain': { example } } } } },
      }),
      'a.md': page,
    });
    for (const flags of ['', '--check', '--tabs mkdocs', '--tabs mkdocs --check'])
      await output(`a.json --embed a.md ${flags}`);
    expect(read('a.md'))
      .to.include('# Title')
      .and.match(/-->\n\nProse\n$/);
  });

  it('says what it cannot fill', async () => {
    const { specsnip } = project({
      'docs/a.md': `\`\`\`\n${block('getPet')}`,
      'b.md': block('getPet'),
    });
    expectFailure(await specsnip(EMBED), 0, 'docs/a.md:1: This fence is never closed');
    expectFailure(
      await specsnip('api.yaml --embed b.md --tag Orders'),
      0,
      'b.md:1: The filters leave out',
    );
    expectFailure(await specsnip('api.yaml --embed absent'), 1, 'absent: There is no such file');
    expectFailure(await specsnip('api.yaml --embed api.yaml'), 2, 'takes Markdown');
    expectFailure(await specsnip('api.yaml --embed b.md -o b.md'), 2, 'would replace the input');
  });

  for (const tabs of ['docusaurus', 'starlight']) {
    it(`imports the tabs of ${tabs} once, where a page lacks them`, async () => {
      const inList = `1. Step\n\n${mdxBlock('getPet', '   ')}\n`;
      const own =
        tabs === 'starlight' ? "import { Steps,\n  Tabs } from 'x';" : "import Tabs from 'x';";
      const { specsnip, read } = project({
        'docs/a.mdx': `${inList}${mdxBlock('getPet')}\n${mdxBlock('listPets')}`,
        'docs/own.mdx': `${own}\n\n${mdxBlock('getPet')}`,
        'docs/list.mdx': inList,
      });
      expectFailure(
        await specsnip(`${EMBED} --tabs ${tabs}`),
        0,
        'docs/list.mdx:3: An import cannot stand',
      );
      const [full, list] = await mdx.compile([read('docs/a.mdx'), read('docs/list.mdx')]);
      expect(textsOf(full, 'label')).to.deep.equal(['cURL', 'cURL', 'cURL']);
      for (const html of [full, list]) expect(textsOf(html, 'li')[0]).to.include('curl https://');
      expect(
        read('docs/own.mdx')
          .match(/^import .*Tab.*/gm)
          .at(-1),
      ).to.match(/^import (?:\{ )?TabItem (?:\} )?from/);
    });
  }
});

describe('a block of a workflow', () => {
  const CONFIG = `input: tasks.json
embed: a.md
targets: python_requests
workflows:
  first: [{ operation: createProject, values: { body.name: Old } }, { operation: createTask, id: task }, getTask]
  short: [{ operation: createTask, prerequisites: true }, getTask]`;
  const codeIn = (page: string, lang = 'python') =>
    [...page.matchAll(new RegExp(`\`\`\`${lang}\\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code);

  async function filled(...markers: string[]) {
    const page = markers.map((said) => block(`{ workflow: ${said} }`)).join('\nProse.\n\n');
    const it = project({
      'tasks.json': documentOf(TASKS),
      'specsnip.config.yaml': CONFIG,
      'a.md': page,
    });
    return { ...it, outcome: await it.specsnip(''), page: it.read('a.md') };
  }

  it('shows the program, or steps that add up to it', async () => {
    const { page, output } = await filled(
      'first',
      'first, step: 1',
      'first, step: task',
      'first, step: getTask',
    );
    const [whole, ...steps] = codeIn(page);
    expect(whole).to.equal(await output('-f text --workflow first'));
    expect(steps.join('\n')).to.equal(whole);
    await output('--check');
  });

  it('counts the steps of the config, each with its prerequisites', async () => {
    const [whole, ...steps] = codeIn(
      (await filled('short', 'short, step: 1', 'short, step: 2')).page,
    );
    expect(steps[0]).to.include('/projects').and.include('/tasks"');
    expect(steps.join('\n')).to.equal(whole);
  });

  it("gives a step's options to that step, and its imports to the first", async () => {
    const { page } = await filled(
      'first, step: 1',
      'first, step: 2, fromEnv: { body.title: TITLE }',
      'first, values: { body.name: New }',
    );
    const [first, second, whole] = codeIn(page);
    expect(first).to.include('import os').and.include('"Old"').and.not.include('TITLE');
    expect(second).to.include('os.environ["TITLE"]');
    expect(whole).to.include('"New"').and.not.include('TITLE');
  });

  it("shows a step's response, with that step's values", async () => {
    const { page } = await filled('first, step: 1, show: response');
    expect(codeIn(page)).to.deep.equal([]);
    expect(JSON.parse(codeIn(page, 'json')[0]).data.name).to.equal('Old');
  });

  it('may be one of an Arazzo input, whose inputs are its values', async () => {
    const create = {
      operationId: 'createProject',
      requestBody: { payload: { name: '$inputs.name' } },
    };
    const read = {
      operationId: 'getProject',
      parameters: [{ name: 'id', in: 'path', value: '$steps.create.outputs.id' }],
    };
    const steps = [
      { stepId: 'create', ...create, outputs: { id: '$response.body#/data/id' } },
      { stepId: 'read', ...read },
    ];
    const it = project({
      'tasks.json': documentOf(TASKS),
      'flow.json': {
        arazzo: '1.0.1',
        info: { title: 'Flows', version: '1' },
        sourceDescriptions: [{ name: 'tasks', url: 'tasks.json', type: 'openapi' }],
        workflows: [
          {
            workflowId: 'flow',
            inputs: { type: 'object', properties: { name: { type: 'string' } } },
            steps,
          },
        ],
      },
      'a.md':
        block('{ workflow: flow, step: create, show: both, values: { name: Launch } }') +
        block('{ workflow: flow, step: 2 }') +
        block('getTask'),
    });
    await it.output('tasks.json flow.json --embed a.md -t python_requests');
    const [first, second] = codeIn(it.read('a.md'));
    const program = await it.output('flow.json -t python_requests --values name=Launch');
    expect(`${first}\n${second}`).to.equal(program).and.include('Launch');
    expect(JSON.parse(codeIn(it.read('a.md'), 'json')[0]).data).to.have.keys('id', 'name');
    expectFailure(
      await it.specsnip('flow.json -f markdown -o tasks.json'),
      2,
      'would replace the input',
    );
  });

  const MISTAKES = {
    frist: 'There is no workflow "frist". Did you mean first?',
    'first, step: 4': 'The workflow has no step 4. It has 3.',
    'first, step: tsak': 'The workflow has no step "tsak". Did you mean task?',
    'first, targets: c': 'There is no sample for first. c_libcurl has no sample',
    'first, step: 3, show: response': 'The document gives no success response',
  };
  for (const [said, message] of Object.entries(MISTAKES)) {
    it(`is refused with ${said}`, async () => {
      expectFailure((await filled(said)).outcome, 1, `a.md:1: ${message}`);
    });
  }
});

describe('a response', () => {
  const marked = (show: string) =>
    block(`{ operation: createProject, show: ${show}, values: { body.name: Launch } }`);
  const shown = async (flags: string, page = '') => {
    const { output, read } = project({ 'tasks.json': documentOf(TASKS), 'a.md': page });
    return (await output(`tasks.json --operation-id createProject ${flags}`)) || read('a.md');
  };

  it("follows the request in a block that asks for it, with the marker's values", async () => {
    const both =
      /```shell[^`]*Launch[^`]*```\n\n\*\*Response\*\* `200`\n\n```json[^`]*"name": "Launch"/;
    expect(await shown('--embed a.md', marked('both'))).to.match(both);
    expect(await shown('--embed a.md', marked('request'))).not.to.include('Response');
    expect(await shown('--embed a.md --no-responses', marked('both'))).not.to.include('Response');
    expect(await shown('--embed a.md --no-responses', marked('response')))
      .to.include('"Launch"')
      .and.not.include('curl');
  });

  it('follows it in a generated page, unless responses is false', async () => {
    expect(await shown('-f markdown')).to.include('**Response** `200`\n\n```json\n{\n  "data": {');
    expect(await shown('-f markdown --no-responses')).not.to.include('Response');
  });
});
