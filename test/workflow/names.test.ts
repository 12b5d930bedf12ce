import { expect } from 'chai';
import { BEARER, built, documentOf, gives, integer, object, TASKS } from './support';

const id = gives(object({ id: integer }));
const flow = (steps: unknown[], doc: object = documentOf(TASKS, BEARER)) =>
  built(doc, 'flow', { workflows: { flow: steps } });

describe('the names in a workflow', () => {
  it('warns of a `from` or an `until` that does not fit the document', () => {
    const { warnings } = flow([
      'login',
      'createProject',
      {
        operation: 'createTask',
        from: { 'body.owner': 'login/users/id', 'body.title': 'login/motto' },
      },
      'startExport',
      { operation: 'getJob', until: { status: 'succeeded', state: 'done' } },
    ]);
    expect(warnings.map((each) => each.replace(/.*?"/, ''))).to.eql([
      'from" of createTask names "owner", which the body does not declare. Did you mean title or assignee?',
      'from" of createTask names "users", which the response of login does not declare. Did you mean user?',
      'until" of getJob names "status", which the response does not declare. Did you mean state?',
      'until" of getJob waits for "done", but state is one of running, succeeded, FAILED, cancelled.',
    ]);
  });

  it('names a variable by the singular of its noun', () => {
    const doc = documentOf({ 'POST /shelves': id, 'GET /shelves/{id}': {} });
    expect(flow(['POST /shelves', 'GET /shelves/{id}'], doc).workflow.steps[0].resultName).to.equal(
      'shelf',
    );
  });
});
