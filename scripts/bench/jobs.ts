// Each job beside the tool that a user would otherwise pick.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename, join } from 'node:path';
import { corpusFile } from '../corpus/install';
import { GITHUB, githubYaml, written } from './inputs';
import { cli, ROOT, sideBySide, WORK, worker } from './measure';
import { printHead, printRow, whole } from './table';

const TARGETS = 'shell_curl,node_fetch,python_requests,go_native,java_okhttp';
const READS = 150;

const SLOW_SERVER = `const server = require('node:http').createServer((_, response) => setTimeout(() =>
  response.setHeader('Content-Type', 'application/json').end('[{"id":1}]'), 40));
server.listen(0, '127.0.0.1', () => console.log(server.address().port));`;

const CURL = [
  'https://api.example.com/pets',
  '-H',
  'Content-Type: application/json',
  '-d',
  '{"name":"Rex"}',
];

const peer = (name: string, ...args: string[]): string[] => [
  join(WORK, 'node_modules/.bin', name),
  ...args,
];

/** A worker names its tool after its own file. */
function printJob(job: string, ours: string[], theirs: string[]): void {
  const { own, other } = sideBySide({ own: ours, other: theirs });
  const name = theirs[0]!.startsWith('--') ? theirs[2]! : basename(theirs[0]!);
  const made = own.count && other.count !== own.count && ` (${whole(other.count!)} snippets)`;
  printRow(
    own.count ? `${job}, ${whole(own.count)} snippets` : job,
    name + (made || ''),
    ...[own.ms, other.ms].map(whole),
    (other.ms / own.ms).toFixed(2),
    ...[own.megabytes, other.megabytes].map(whole),
  );
}

function printLibraryJob(job: string, name: string, tool: string, argument: string): void {
  printJob(job, worker(name, 'specsnip', argument), worker(name, tool, argument));
}

async function printVerify(): Promise<void> {
  const server = spawn(process.execPath, ['-e', SLOW_SERVER]);
  try {
    const url = `http://127.0.0.1:${String(await once(server.stdout, 'data')).trim()}`;
    const get = { responses: { 200: { description: 'The list' } } };
    const paths = Array.from({ length: READS }, (_, index) => [`/lists${index}/items`, { get }]);
    const doc = { openapi: '3.1.0', info: { title: 'Lists', version: '1' }, servers: [{ url }] };
    const file = written(
      'reads.json',
      JSON.stringify({ ...doc, paths: Object.fromEntries(paths) }),
    );
    const collection = execFileSync(process.execPath, cli(file, '-f', 'postman'), { cwd: ROOT });
    printJob(
      `\`verify\`, ${READS} reads of a server 40 ms away`,
      cli('verify', file, '--server', url),
      peer('newman', 'run', written('reads.postman_collection.json', String(collection))),
    );
  } finally {
    server.kill();
  }
}

export async function printJobs(): Promise<void> {
  const box = corpusFile('box.com');
  const output = join(WORK, 'output');
  printHead(
    ['Job', 'Peer'],
    ['ours, ms', 'peer, ms', "our speed ÷ the peer's", 'ours, MB', 'peer, MB'],
  );
  await printVerify();
  printJob(
    "annotate Box's description",
    cli(box, '-t', TARGETS, '-f', 'openapi'),
    peer('snippet-enricher-cli', `--input=${box}`, `--targets=${TARGETS}`),
  );
  printJob(
    'Markdown of it, with responses',
    cli(box, '-t', TARGETS, '-o', `${output}.md`),
    peer(
      'widdershins',
      box,
      '-o',
      `${output}.md`,
      '--language_tabs',
      'shell',
      'javascript--nodejs',
      'python',
      'go',
      'java',
    ),
  );
  printJob(
    'a Postman collection of it',
    cli(box, '-f', 'postman', '-o', `${output}.json`),
    peer('openapi2postmanv2', '-s', box, '-o', `${output}.json`),
  );
  printJob(
    'one curl command',
    cli(written('request.sh', `curl '${CURL.join("' '")}'`), '-t', 'python_requests'),
    peer('curlconverter', '--language', 'python', ...CURL),
  );
  printLibraryJob('`getSnippets`, GitHub', 'document', 'openapi-snippet', GITHUB);
  printLibraryJob('`getSnippets`, GitHub', 'document', '@readme/oas-to-snippet', GITHUB);
  printLibraryJob('`getSnippets`, Stripe', 'document', 'openapi-snippet', corpusFile('stripe.com'));
  printLibraryJob('HAR requests', 'har', '@readme/httpsnippet', '500');
  printLibraryJob('HAR requests', 'har', '@scalar/snippetz', '500');
  printLibraryJob('`loadDocument`, GitHub as YAML', 'yaml', 'js-yaml', githubYaml());
}
