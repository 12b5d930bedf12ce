#!/usr/bin/env node
import type * as Program from './program.lazy';

// From Node 22.1 on. It covers what is loaded after it, so the program is a chunk of its own.
(require('node:module') as { enableCompileCache?: () => unknown }).enableCompileCache?.();
const { main } = require('./program.lazy') as typeof Program;

void main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
