// The judge must be able to fail: each wrong command here has to be caught.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { resolveTarget } from '../../src/clients/registry';
import { skipForMissing } from '../support/toolchain';
import { WIRE_CASES } from './cases';
import { judge } from './judge';
import { runners } from './runners/shell';
import { stage } from './stage';

const FAULTS: [aspect: string, wireCase: string, from: string | RegExp, to: string][] = [
  ['method', 'json-nested', 'POST', 'PUT'],
  ['path', 'json-nested', '/pets', '/pets/'],
  ['query', 'query-exact', '1,2', '1%2C2'],
  ['headers', 'json-nested', 'abc.def', 'abc'],
  ['cookies', 'cookies-awkward', '100%25', '100%'],
  ['auth', 'basic-auth', 'secret-user', 'other'],
  ['body', 'json-nested', '"tags": []', '"tags": {}'],
  ['body', 'json-nested', 'application/json', 'text/json'],
  ['body', 'json-exact-numbers', '901234567890', '901234567891'],
  ['body', 'form-repeated', 'tag=dog', 'tag=cat'],
  ['body', 'multipart-file', '=@photo', '=<photo'],
  ['body', 'file-with-space', '--data-binary', '--data'],
  ['response', 'get-plain', /$/, ' --output /dev/null'],
  ['redirect', 'redirect-with-token', '--location', '--location-trusted'],
  ['run', 'get-plain', /$/, '; false'],
];

describe('the wire harness', () => {
  const [curl] = runners;
  let root;

  before(function () {
    if (!curl.version()) skipForMissing(this, curl.tool);
    root = mkdtempSync(join(tmpdir(), 'specsnip-harness-'));
  });

  after(() => root && rmSync(root, { recursive: true }));

  for (const [aspect, name, from, to] of FAULTS) {
    it(`catches ${to.trim()} in ${name}`, async () => {
      const wireCase = WIRE_CASES.find((each) => each.name === name);
      const staged = await stage(wireCase, resolveTarget('shell_curl'), root, curl);
      const { folder, fileName, code } = staged.job;
      writeFileSync(join(folder, fileName), code.replace(from, to));
      const [outcome] = await curl.run([staged.job], root);
      for (const server of [staged.server, staged.otherHost]) server?.close();
      const aspects = judge(staged, outcome, curl).problems.map((problem) => problem.split(':')[0]);
      expect(aspects).to.deep.equal([aspect]);
    });
  }
});
