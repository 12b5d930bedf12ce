/** Resolves as a module in the working directory would. */
export function requireModule(name: string): unknown {
  const { createRequire } = require('node:module') as typeof import('node:module');
  return createRequire(`${process.cwd()}/`)(name);
}
