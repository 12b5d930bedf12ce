// The judge must be able to fail: each wrong command here has to be caught.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { resolveTarget } from '../../src/clients/registry';
import { skipForMissing } from '../support/toolchain';
import { WIRE_CASES } from './cases';
import { judge, needlessExcuses } from './judge';
import { runners } from './runners/shell';
import { setUp } from './set-up';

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
  ['body', 'file-with-space', "--upload-file 'my", "--data '@my"],
  ['response', 'get-plain', /$/, ' --output /dev/null'],
  ['redirect', 'redirect-with-token', '--location', '--location-trusted'],
  ['run', 'get-plain', /$/, '; false'],
  ['headers', 'get-plain', /$/, " --header 'Authorization: Bearer stray'"],
  ['headers', 'get-plain', /$/, " --header 'Content-Type: text/stray'"],
  ['headers', 'get-plain', /$/, " --header 'Host: other'"],
  ['headers', 'user-agent', /$/, " --header 'User-Agent:'"],
  ['path', 'env-path', '$ACCOUNT', 'ACCOUNT'],
  ['body', 'env-in-json', '$escaped_phrase', '$PHRASE'],
  ['stream', 'stream-events', /$/, ' | sort'],
  ['response', 'error-401', /$/, ' --output error.txt'],
  ['run', 'checked-401-empty', '--fail-with-body', '--silent'],
  ['response', 'checked-401-request-only', '--fail-with-body', '--fail'],
  ['response', 'parsed', 'jq .', 'cat'],
  ['response', 'download-401', '--fail', '--fail-with-body'],
  ['response', 'gzip', '--compressed', '--raw'],
  ['run', 'refused', /$/, ' --silent --insecure'],
  ['run', 'missing-file', /^[^]*$/, 'true'],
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
      const fixture = await setUp(wireCase, resolveTarget('shell_curl'), root, curl);
      const { folder, fileName, code } = fixture.job;
      if (fixture.feed) fixture.feed.wait = 300;
      writeFileSync(join(folder, fileName), code.replace(from, to));
      const [outcome] = await curl.run([fixture.job], root);
      for (const server of [fixture.server, fixture.otherHost]) server?.close();
      const aspects = judge(fixture, outcome, curl).problems.map(
        (problem) => problem.split(':')[0],
      );
      expect(aspects).to.deep.equal([aspect]);
    });
  }

  /** Judges curl's snippet, changed or not, as if it had declared this limit. */
  async function withLimit(limit: string, name: string, change = (code) => code) {
    const wireCase = WIRE_CASES.find((each) => each.name === name);
    const fixture = await setUp(wireCase, resolveTarget('shell_curl'), root, curl);
    const { folder, fileName, code } = fixture.job;
    writeFileSync(join(folder, fileName), change(code));
    const [outcome] = await curl.run([fixture.job], root);
    fixture.server.close();
    return judge(
      { ...fixture, limits: [{ name: limit, message: '', applies: () => true }] },
      outcome,
      curl,
    );
  }

  it('excuses what a limit foretells, and nothing else', async () => {
    const resolved = await withLimit('dot-segments', 'path-dot-segments', (code) =>
      code.replace('--path-as-is', ''),
    );
    expect(resolved).to.eql({ problems: [], needed: { 'dot-segments': true } });
    const other = await withLimit('dot-segments', 'path-dot-segments', (code) =>
      code.replace('/a/../b/./c', '/elsewhere'),
    );
    expect(other.problems.join()).to.match(/^path: /);
  });

  it('fails an excuse that is no longer needed', async () => {
    const verdict = await withLimit('non-ascii-header', 'header-non-ascii');
    expect(needlessExcuses([verdict])).to.eql(['non-ascii-header']);
  });
});
