#!/usr/bin/env node
import { join } from 'node:path';
import { CachingLoader } from './code-cache';

const loader = new CachingLoader(join(__dirname, '..', '.cache', 'code'));
// Node's switch for its own cache turns ours off too. A plug-in may import our modules, and must
// find those that are running.
const isUncached =
  process.env.NODE_DISABLE_COMPILE_CACHE ||
  process.argv.some((word) => word.startsWith('--plugin'));
const load = isUncached ? require : loader.load.bind(loader);
// The name that the build gives to the chunk.
const { main } = load(join(__dirname, 'cli-program.lazy.js')) as typeof import('./program.lazy');

void main(process.argv.slice(2)).then(({ exitCode, hasWorked }) => {
  process.exitCode = exitCode;
  // After `--help` or a refusal, too little has been compiled to be worth keeping.
  if (hasWorked) loader.save();
});
