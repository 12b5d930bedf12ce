import { expect } from 'chai';
import {
  annotateDocument,
  getEndpointSnippets,
  getHttpFile,
  getMarkdown,
  getSnippetFiles,
  getSnippets,
  getWorkflowSnippets,
} from '../../src';
import { passes } from '../../src/api/filter';
import { BEARER, documentOf, TASKS } from './support';

const doc = documentOf(TASKS, BEARER);
const workflows = { 'first-task': ['createProject', 'createTask'] };
const python = ['python_requests'] as const;

describe('workflows in the outputs', () => {
  it('gives a program and its steps, by name or by steps', () => {
    const [named] = getWorkflowSnippets(doc, 'first-task', python, { workflows });
    const [direct] = getWorkflowSnippets(doc, workflows['first-task'], python);
    expect(named.content).to.equal(direct.content).and.include('"project_id": project_id');
    expect(named.steps).to.have.length(2);
    expect(named.steps!.join('')).to.equal(named.content);
    expect(() => getWorkflowSnippets(doc, 'first-tsak', python, { workflows })).to.throw(
      /first-task/,
    );
  });

  it("keeps a possessive in the shell's comments, but no quote that zsh would read", () => {
    const named = structuredClone(doc);
    named.paths['/projects'].post.summary = "Create a team's 'main' project";
    const [{ content }] = getWorkflowSnippets(named, workflows['first-task'], ['shell_curl']);
    expect(content).to.include('# Create a team’s main project\n');
  });

  it('lists them last, and files them by name', () => {
    expect(getSnippets(doc, python, { workflows }).at(-1)).to.include({ workflow: 'first-task' });
    const filter = passes({ include: { workflow: 'first-task' } });
    const files = [...getSnippetFiles(doc, python, { workflows, filter })];
    expect(files.map(({ path }) => path)).to.eql(['python_requests/workflow-first-task.py']);
    expect(getMarkdown(doc, python, { workflows, filter })).to.include(
      '## first-task\n\n1. Create a project\n',
    );
  });

  it('publishes none with a hidden or an excluded step', () => {
    const hidden = documentOf({
      ...TASKS,
      'POST /projects': { operationId: 'createProject', 'x-internal': true },
    });
    expect(getMarkdown(hidden, python, { workflows })).not.to.include('first-task');
    const filter = passes({ exclude: { path: '/projects' } });
    expect(getMarkdown(doc, python, { workflows, filter })).not.to.include('first-task');
  });

  it('says that a collection has no prerequisites', () => {
    const codes: string[] = [];
    getHttpFile(doc, { prerequisites: true, workflows, onWarning: ({ code }) => codes.push(code) });
    expect(codes).to.eql(['ignored-option']);
  });

  it("takes the filters of one operation's prerequisites as options", () => {
    const options = { prerequisites: true, exclude: { path: '/projects' } };
    const [{ steps }] = getEndpointSnippets(doc, '/tasks/{id}', 'get', python, options).snippets;
    expect(steps).to.have.length(2);
  });

  it('annotates with prerequisites', () => {
    const annotated = annotateDocument(doc, python, { prerequisites: true, workflows });
    expect(annotated.paths['/tasks/{id}'].get['x-codeSamples'][0].source).to.include(
      '# Create a project',
    );
  });

  it('says that another client prints only single requests', () => {
    const [plain] = getEndpointSnippets(doc, '/tasks/{id}', 'get', ['shell_wget'], {
      prerequisites: true,
    }).snippets;
    expect(plain.content).not.to.include('/projects');
    expect(plain.warnings[0].message).to.include('only single requests');
    const warnings: string[] = [];
    const onWarning = ({ message }) => warnings.push(message);
    expect(getWorkflowSnippets(doc, 'first-task', ['shell_wget'], { workflows, onWarning })).to.eql(
      [],
    );
    expect(warnings.join()).to.match(/first-task.*only single requests/);
  });
});
