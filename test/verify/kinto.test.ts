// A real server, with real curl and Python snippets, in a network that has only loopback.
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { run, skipForMissing, TOOLS, versionOf } from '../support/toolchain';

const TARGETS = ['shell_curl', 'python_requests'];
const MUST_PASS = [
  '/buckets',
  '/buckets/{bucket_id}/collections',
  '/buckets/{bucket_id}/collections/{collection_id}/records',
].flatMap((path) => [
  `POST ${path}`,
  `GET ${path}`,
  `GET ${path}/{id}`,
  `PUT ${path}/{id}`,
  `DELETE ${path}/{id}`,
]);

describe('verify on Kinto', () => {
  it('passes the samples of buckets, collections and records in curl and Python', async function () {
    this.timeout(600_000);
    const servers = join(TOOLS, 'servers');
    const env = {
      SPECSNIP_SERVERS: servers,
      PATH: [join(TOOLS, 'python/bin'), process.env.PATH].join(delimiter),
    };
    if (!versionOf([join(servers, 'kinto/bin/kinto'), 'version'])) skipForMissing(this, 'Kinto');
    const folder = scratchFolder();
    const script = [
      '--import',
      'tsx',
      'scripts/servers/verify.ts',
      'kinto',
      '--target',
      TARGETS.join(),
      '--details',
      folder,
    ];
    const { exitCode, stderr } = await run([process.execPath, ...script], {
      env,
      timeout: 600_000,
    });
    expect(exitCode, stderr).to.equal(0);
    const { results, har } = JSON.parse(readFileSync(join(folder, 'kinto.json'), 'utf8'));
    for (const target of TARGETS) {
      const passed = results.filter((each) => each.target === target && each.outcome === 'passed');
      expect(
        passed.map(({ method, path }) => `${method} ${path}`),
        target,
      ).to.include.members(MUST_PASS);
    }
    const agents = har.log.entries.map(
      ({ request }) =>
        request.headers.find(({ name }) => name === 'User-Agent').value.split('/')[0],
    );
    expect([...new Set(agents)]).to.include.members(['curl', 'python-requests']);
  });
});
