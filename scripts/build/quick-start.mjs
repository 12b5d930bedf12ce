// V8 reads a function twice: to skip it when its file loads, and to compile it at its first call.
// One in parentheses is compiled at once, which is quicker for those that nearly every run calls.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parse } from 'acorn';
import { transform } from 'esbuild';
import { DIST, ROOT } from './settings.mjs';

/** Not the document that the benchmark times. */
const SAMPLES = ['specs/weather.json', 'specs/library/openapi.yaml'];

/** Where the functions start that the command calls for the samples, by their file's name. */
function calledFunctions() {
  const folder = mkdtempSync(join(tmpdir(), 'specsnip-coverage-'));
  try {
    execFileSync(process.execPath, [join(DIST, 'cli.js'), ...SAMPLES], {
      cwd: ROOT,
      env: { ...process.env, NODE_V8_COVERAGE: folder, NODE_DISABLE_COMPILE_CACHE: '1' },
      stdio: 'pipe',
    });
    const scripts = readdirSync(folder).flatMap(
      (name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).result,
    );
    const startsOf = (functions) =>
      functions.flatMap(({ ranges: [whole] }) => (whole.count > 0 ? whole.startOffset : []));
    return new Map(
      scripts.map(({ url, functions }) => [basename(url), new Set(startsOf(functions))]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function childrenOf(node) {
  const members = Object.values(node).flat();
  const nodes = members.filter((each) => typeof each?.type === 'string');
  return nodes.sort((a, b) => a.start - b.start || b.end - a.end);
}

function readsItsCaller(node) {
  const isBound = /^(?:ThisExpression|Super|MetaProperty)$/.test(node.type);
  return isBound || node.name === 'arguments' || childrenOf(node).some(readsItsCaller);
}

function withEagerFunctions(code, starts) {
  /** A part of the node's source, with the arrows in it rewritten. */
  function sourceOf(node, start = node.start, end = node.end) {
    let text = '';
    for (const child of childrenOf(node)) {
      if (child.start < start || child.end > end) continue;
      text += code.slice(start, child.start) + rewritten(child);
      start = child.end;
    }
    return text + code.slice(start, end);
  }

  function rewritten(node) {
    const isEager = node.type === 'ArrowFunctionExpression' && starts.has(node.start);
    if (!isEager || readsItsCaller(node)) return sourceOf(node);
    const body = node.expression ? `{ return (${rewritten(node.body)}); }` : sourceOf(node.body);
    return `(${node.async ? 'async ' : ''}function (${node.params.map(rewritten)}) ${body})`;
  }

  const statements = parse(code, { ecmaVersion: 'latest' }).body;
  const isEager = ({ type, start }) => type === 'FunctionDeclaration' && starts.has(start);
  const asExpression = (node) =>
    `const ${node.id.name} = (${code.slice(node.start, node.id.start)}${sourceOf(node, node.id.end)});`;
  return [
    ...statements.filter(({ directive }) => directive).map(rewritten),
    ...statements.filter(isEager).map(asExpression),
    ...statements.filter((each) => !each.directive && !isEager(each)).map(rewritten),
  ].join('\n');
}

/** Rewrites these files of dist/. Top-level names stay, so that a stack trace can be read. */
export async function quickenStart(names) {
  const called = calledFunctions();
  const quicken = async (name) => {
    const file = join(DIST, name);
    const written = readFileSync(file, 'utf8');
    const eager = called.has(name) ? withEagerFunctions(written, called.get(name)) : written;
    const options = { minify: true, lineLimit: 200, charset: 'ascii', target: 'node20' };
    writeFileSync(file, (await transform(eager, options)).code);
  };
  await Promise.all(names.map(quicken));
}
