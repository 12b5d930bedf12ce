// What our programs send must be what Redocly's Respect sends for the same Arazzo document.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { getWorkflowSnippets } from '../../src/api';
import { loadInput } from '../../src/openapi/load/load-document.node';
import { ROOT, run, skipForMissing, TOOLS } from '../support/toolchain';
import { type Scripted, startScripted } from '../wire/program-server';

const FILE = join(ROOT, 'test/fixtures/arazzo/tasks.arazzo.yaml');
const RESPECT = join(TOOLS, 'respect/node_modules/@redocly/cli/bin/cli.js');
const QUIET = { REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
const INPUTS = { user: 'bob', name: 'A "b" & c' };

const project = { headers: { ETag: 'v7' }, body: '{"id":41,"tags":["a","b"]}' };
const running = '{"state":"running"}';
const left = (count) => `{"left":${count},"title":"T${count}"}`;

const CASES: [
  title: string,
  workflow: string,
  responses: Scripted[],
  requests: number,
  fails?: true,
][] = [
  ['a chain', 'first-task', ['{"token":"t1"}', project, '{"id":9}'], 3],
  [
    'a criterion that fails',
    'first-task',
    ['{"token":"t1"}', { status: 409, body: '{}' }],
    2,
    true,
  ],
  ['retries that are used up', 'wait', [running], 3, true],
  [
    'a nested workflow that retries',
    'nested',
    [{ status: 503, body: '{}' }, running, '{"state":"done","project":5}', '{}'],
    4,
  ],
  ['a loop that ends early', 'loop', [left(2), '{"room":1}', left(1), '{"room":1}', left(0)], 5],
  ['a loop that is left', 'loop', [left(2), '{"room":1}', left(1), '{"room":0}', '{}'], 5],
];

async function observe(responses: Scripted[], start: (server: string) => ReturnType<typeof run>) {
  const server = await startScripted(responses);
  const outcome = await start(`${server.origin}/v1`).finally(server.close);
  return {
    sent: server.received,
    failed: outcome.exitCode !== 0,
    said: outcome.stdout + outcome.stderr,
  };
}

describe('Arazzo programs beside Respect', () => {
  before(function () {
    if (!existsSync(RESPECT)) skipForMissing(this, 'Respect');
  });

  for (const [title, workflow, responses, requests, fails = false] of CASES) {
    it(`agree on ${title}`, async () => {
      const doc = await loadInput(FILE);
      const ours = await observe(responses, (server) => {
        const [{ content }] = getWorkflowSnippets(doc, workflow, 'node_fetch', {
          server,
          values: INPUTS,
        });
        return run([process.execPath, '--input-type=module'], { input: content });
      });
      const inputs = ['-i', JSON.stringify({ ...INPUTS, size: 3, id: 'e1' })];
      const theirs = await observe(responses, (server) =>
        run(
          [
            process.execPath,
            RESPECT,
            'respect',
            FILE,
            '-w',
            workflow,
            '-S',
            `api=${server}`,
            ...inputs,
          ],
          { env: QUIET },
        ),
      );
      expect(ours.sent, theirs.said).to.deep.equal(theirs.sent).and.have.length(requests);
      expect([ours.failed, theirs.failed], theirs.said).to.deep.equal([fails, fails]);
    });
  }
});
