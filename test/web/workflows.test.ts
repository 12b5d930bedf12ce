import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { getHtmlPage, getWorkflowSnippets, loadInput } from '../../src';
import { ROOT } from '../support/toolchain';
import {
  button,
  exported,
  itemRows,
  PAGE,
  row,
  saved,
  shows,
  snippet,
  useBrowser,
} from './support/page';

const json = (schema) => ({ content: { 'application/json': { schema } } });
const record = (properties) => ({ type: 'object', required: Object.keys(properties), properties });
const [id, name] = [{ type: 'integer' }, { type: 'string', example: 'Launch' }];
const creating = (operationId, properties) => ({
  operationId,
  requestBody: json(record(properties)),
  responses: { 201: json(record({ id, ...properties })) },
});
const DOC = {
  openapi: '3.1.0',
  info: { title: 'Tasks', version: '1' },
  servers: [{ url: 'https://api.example.com' }],
  paths: {
    '/projects': { post: creating('createProject', { name }) },
    '/tasks': {
      post: creating('createTask', { title: name, project_id: id }),
      get: {
        operationId: 'listTasks',
        parameters: [{ name: 'page', in: 'query', schema: id }],
        responses: { 200: json({ type: 'array', items: record({ id }) }) },
      },
    },
    '/secret': { post: { operationId: 'secretStep', 'x-internal': true } },
  },
};
const workflows = { first: ['createProject', 'createTask'], secretFlow: ['secretStep'] };

describe('the page, with workflows and responses', function () {
  const { open, visit } = useBrowser(this);
  const html = (options) =>
    getHtmlPage(readFileSync(PAGE, 'utf8'), DOC, ['python_requests'], options);
  const publish = (options, anchor = '') =>
    visit(pathToFileURL(saved('a.html', html(options))).href + anchor);
  const zipped = async (page) => {
    await button(page, 'Export…').click();
    const files = Object.entries(unzipSync((await exported(page)).bytes));
    return Object.fromEntries(files.map(([path, bytes]) => [path, strFromU8(bytes)]));
  };

  it("shows and exports the config's workflows, at the reader's address", async () => {
    expect(html({ workflows })).not.to.match(/secretFlow|secretStep/);
    const page = await publish({ workflows }, '#workflow/first');
    const [{ content }] = getWorkflowSnippets(DOC, workflows.first, ['python_requests']);
    expect(await snippet(page).textContent()).to.equal(content);
    await page.getByLabel('Base URL').fill('https://own.test');
    await shows(snippet(page), 'own.test');
    expect(await snippet(page).textContent()).not.to.include('example.com');
    expect((await zipped(page))['python_requests/workflow-first.py']).to.include('own.test');
  });

  it("shows an Arazzo document's workflows, and holds only what they use", async () => {
    const doc = await loadInput(join(ROOT, 'test/fixtures/arazzo/tasks.arazzo.yaml'));
    const filter = ({ workflow }) => workflow === 'nested';
    const text = getHtmlPage(readFileSync(PAGE, 'utf8'), doc, ['python_requests'], { filter });
    expect(text).not.to.match(/readAudit|createProject|first-task|X-Client/);
    const page = await visit(`${pathToFileURL(saved('a.html', text)).href}#workflow/nested`);
    const [{ content }] = getWorkflowSnippets(doc, 'nested', ['python_requests']);
    expect(await snippet(page).textContent()).to.equal(content);
    expect(await itemRows(page).count()).to.equal(1);
    await page.getByLabel('Base URL').fill('https://own.test');
    await shows(snippet(page), 'own.test');
    expect((await zipped(page))['python_requests/workflow-nested.py']).to.include('own.test');
  });

  it('keeps the prerequisites that a filter leaves out of the list, while a field is edited', async () => {
    const page = await publish({ prerequisites: true, include: { operationId: 'createTask' } });
    await page.getByLabel(/^title/).fill('Mine');
    await shows(snippet(page), '"Mine"');
    await shows(snippet(page), '"project_id": project_id');
    expect(await itemRows(page).count()).to.equal(1);
    expect(Object.values(await zipped(page)).join()).to.include('"project_id": project_id');
  });

  it('turns prerequisites and paging on for any document', async () => {
    const page = await open(DOC);
    await row(page, 'createTask').click();
    await page.getByLabel('First create what it needs').check();
    await shows(snippet(page), '/projects');
    await row(page, 'listTasks').click();
    await page.getByLabel('Walk all pages').check();
    await shows(snippet(page), 'while');
  });

  it("shows the response with the request's values, unless it is left out", async () => {
    const page = await publish({}, '#createProject');
    const response = page.getByRole('region', { name: 'Response' });
    await page.getByLabel(/^name/).fill('Apollo');
    await shows(response, 'Response 201');
    await shows(response, '"name": "Apollo"');
    const bare = await publish({ responses: false }, '#createProject');
    await snippet(bare).waitFor();
    expect(await bare.getByRole('region', { name: 'Response' }).count()).to.equal(0);
  });
});
