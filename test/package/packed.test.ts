// The package as `npm pack` makes it, beside nothing but its declared dependencies.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { scratchFolder } from '../support/scratch';
import { ROOT, run } from '../support/toolchain';

const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const GITHUB = require.resolve('@octokit/openapi/generated/api.github.com.json');
const EIGHT =
  'shell_curl,shell_httpie,shell_wget,node_fetch,node_native,python_requests,python_python3,go_native';

const TYPED_CALLER = `
import type { OpenAPIV2, OpenAPIV3, OpenAPIV3_1 } from 'openapi-types';
import * as specsnip from 'specsnip';
import { getEndpointSnippets, getMarkdown, type Snippet } from 'specsnip';
import { generateHttpRequestCode } from 'specsnip/codegen';
import { type HarRequest, HTTPSnippet } from 'specsnip/httpsnippet';
import { getAll } from 'specsnip/openapi-to-har';

const doc = { openapi: '3.1.0', info: { title: 'Pets', version: '1' }, paths: {} };
export const snippets: Snippet[] = getEndpointSnippets(doc, '/', 'get', ['go'], { width: 60 }).snippets;
export const texts: string[] = [getMarkdown(doc, 'popular'), generateHttpRequestCode({ wrap: 0 })];
export const convert = (har: HarRequest) => new HTTPSnippet(har).convert('shell', 'curl');
export const count: number = getAll(doc).length;
export function publish(typed: OpenAPIV2.Document | OpenAPIV3.Document | OpenAPIV3_1.Document, id: string) {
  const same: typeof typed = specsnip.annotateDocument(typed, id);
  return [
    specsnip.getSnippets(same, [id], { ignoreWarnings: [id] }),
    specsnip.getMarkdown(typed, id),
    specsnip.getMarkdownPages(typed, id),
    specsnip.getOverlay(typed, id),
    specsnip.getStaleOperations(typed, id),
    specsnip.annotateFiles(typed, id),
    specsnip.getZip(typed, id),
    specsnip.loadDocument(typed),
  ];
}
// @ts-expect-error A snippet has no such member.
snippets[0].code;
`;

/** Packs a copy without the `prepare` script, which would rebuild dist/ under other tests. */
function installPacked() {
  const source = scratchFolder({ 'package.json': { ...MANIFEST, scripts: {} } });
  execFileSync('cp', ['-R', ...MANIFEST.files, source], { cwd: ROOT });
  const project = scratchFolder({ 'package.json': { private: true } });
  const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: source, encoding: 'utf8' });
  const home = join(project, 'node_modules/specsnip');
  mkdirSync(home, { recursive: true });
  execFileSync('tar', ['xzf', join(source, tarball.trim()), '--strip-components=1'], { cwd: home });
  for (const name of Object.keys(MANIFEST.dependencies)) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link);
  }
  return project;
}

describe('the packed package', () => {
  let project;
  before(() => (project = installPacked()));

  async function node(...args: string[]) {
    const { exitCode, stdout, stderr } = await run([process.execPath, ...args], { cwd: project });
    expect(exitCode, stderr + stdout.slice(0, 2000)).to.equal(0);
    return stdout;
  }

  for (const entry of [
    '',
    '/core',
    '/clients',
    '/clients/python',
    '/codegen',
    '/httpsnippet',
    '/openapi-to-har',
    '/openapi-to-har.js',
  ]) {
    it(`gives the same functions to import and require of specsnip${entry}`, async () => {
      const names = await node(
        '-e',
        `import('specsnip${entry}').then((imported) => {
          const required = require('specsnip${entry}');
          const names = Object.keys(imported).filter((name) => name !== 'default');
          console.log(names.length > 0 && names.every((name) => imported[name] === required[name]));
        })`,
      );
      expect(names).to.equal('true\n');
    });
  }

  it('loads its late parts: other files, YAML, faker and the outputs', async () => {
    const page = await node(
      '--input-type=module',
      '-e',
      `import { getMarkdown, getZip, loadDocument } from 'specsnip';
      const doc = await loadDocument(${JSON.stringify(join(ROOT, 'specs/library/openapi.yaml'))});
      console.log(Buffer.from(getZip(doc, 'all')).toString('latin1', 0, 2), getMarkdown(doc, 'python'));`,
    );
    expect(page).to.match(/^PK #[^]*```python/);
  });

  it('loads no heavy part before it is needed', async () => {
    const loaded = await node('-p', `require('specsnip'), Object.keys(require.cache).join()`);
    expect(loaded)
      .to.include('engine.js')
      .and.not.match(/lazy|yaml|faker|ajv|swagger/);
  });

  it("turns on Node's compile cache before the command loads the engine", async () => {
    // Node 20 has no such cache, so a stand-in reports what was loaded by then.
    const standIn = `require('node:module').enableCompileCache = () =>
      console.log(Object.keys(require.cache).map((file) => require('node:path').basename(file)).join())`;
    writeFileSync(join(project, 'cache.cjs'), standIn);
    const output = await node(
      '-r',
      './cache.cjs',
      'node_modules/specsnip/dist/cli.js',
      '--version',
    );
    expect(output).to.match(/^cache\.cjs,cli\.js\n/);
  });

  it('keeps its engine in ASCII, which V8 holds in half the space', () => {
    const engine = readFileSync(join(project, 'node_modules/specsnip/dist/engine.js'), 'utf8');
    expect(/.{0,40}[^\0-\x7f]/.exec(engine)?.[0]).to.equal(undefined);
  });

  it('keeps the names of its functions and classes', async () => {
    const code = `try { require('specsnip').getSnippets(1) } catch (error) { console.log(error.constructor.name, error.stack) }`;
    expect(await node('-e', code)).to.match(/^SpecsnipError [^]*at assertDocument [^]*getSnippets/);
  });

  it('has types for import and for require', async () => {
    const files = ['caller.mts', 'caller.cts'];
    for (const file of files) writeFileSync(join(project, file), TYPED_CALLER);
    const tsc = require.resolve('typescript/bin/tsc');
    const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022'];
    expect(await node(tsc, ...flags, ...files)).to.equal('');
  });

  it("prints every operation of GitHub's description in eight clients", async () => {
    const cli = join('node_modules/specsnip', MANIFEST.bin.specsnip);
    const printed = JSON.parse(await node(cli, GITHUB, '-t', EIGHT, '--format', 'json'));
    const operations = Object.values(JSON.parse(readFileSync(GITHUB, 'utf8')).paths).flatMap(
      (item) => Object.values(item).filter((each) => each.responses),
    );
    expect(printed).to.have.length(operations.length).and.length.above(1000);
    for (const { snippets } of printed) {
      expect([...new Set(snippets.map(({ id }) => id))].join()).to.equal(EIGHT);
    }
  });

  it('writes nothing into itself', async () => {
    const folder = join(project, 'node_modules/specsnip');
    const before = readdirSync(folder, { recursive: true });
    await node(join(folder, MANIFEST.bin.specsnip), join(ROOT, 'specs/petshop.yaml'));
    expect(readdirSync(folder, { recursive: true }))
      .to.deep.equal(before)
      .and.not.include('.cache');
  });

  it('names no path of the machine that built it', () => {
    const dist = join(project, 'node_modules/specsnip/dist');
    for (const name of readdirSync(dist).filter((each) => /\.(m?js|html)$/.test(each))) {
      expect(readFileSync(join(dist, name), 'utf8').includes(`${ROOT}/`), name).to.be.false;
    }
  });
});
