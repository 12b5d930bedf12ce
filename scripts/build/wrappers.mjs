import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { DIST, ENTRIES, FULL_ENTRIES, PARTS, PARTS_OF, writeDist } from './settings.mjs';

// Version 2 of httpsnippet is required as the constructor itself.
const CALLABLE = { httpsnippet: 'HTTPSnippet' };

// Plug-ins import helpers by their paths in httpsnippet; version 2's CodeBuilder is a whole module.
const CODE_BUILDER = `'use strict';
const { CodeBuilder } = require('specsnip/httpsnippet');
module.exports = Object.assign(CodeBuilder, { CodeBuilder });
`;

/** Node always has the parts, so only a bundler finds anything in one. */
function writeParts() {
  for (const [part, source] of Object.entries(PARTS)) {
    writeDist(`${part}.js`, "'use strict';\n");
    writeDist(`${part}.d.ts`, 'export {};\n');
    writeDist(`${part}.module.mjs`, `import '../esm/${source.slice(4, -3)}.js';\n`);
  }
}

/** Gives each entry point a file for `require`, one for `import`, one for bundlers, and their types. */
export function writeWrappers() {
  writeDist('code-builder.js', CODE_BUILDER);
  writeParts();
  const engine = createRequire(import.meta.url)(join(DIST, 'engine.js'));
  for (const [entry, source] of Object.entries(ENTRIES)) {
    const top = entry.includes('/') ? '..' : '.';
    const callable = CALLABLE[entry];
    const valueOf = (members) => (callable ? `Object.assign(entry.${callable}, entry)` : members);
    const [types, modules] = ['types', 'esm'].map(
      (tree) => `${top}/${tree}/${source.slice(4, -3)}.js`,
    );
    const names = Object.keys(engine[entry]).join(', ');
    const adding = FULL_ENTRIES.includes(entry) ? 'engine.builtIn.addBuiltInLanguages();\n' : '';
    const parts = (PARTS_OF[entry] ?? [])
      .map((part) => `import './${part}.module.mjs';\n`)
      .join('');
    const files = {
      js: `'use strict';\nconst engine = require('${top}/engine.js');\n${adding}const entry = engine['${entry}'];\nmodule.exports = ${valueOf('entry')};`,
      mjs: `import entry from './${posix.basename(entry)}.js';\nexport const { ${names} } = entry;\nexport default entry;`,
      'module.mjs': `${parts}import * as entry from '${modules}';\nexport * from '${modules}';\nexport default /* @__PURE__ */ ${valueOf('entry')};`,
      'd.ts': `export * from '${types}';`,
      'd.mts': `import * as entry from '${types}';\nexport * from '${types}';\ndeclare const whole: typeof entry${callable ? ` & typeof entry.${callable}` : ''};\nexport default whole;`,
    };
    // A bundle's `require` gets the same modules as its `import`, and so the same registry.
    if (callable)
      files['module.cjs'] = `module.exports = require('./${entry}.module.mjs').default;`;
    for (const [extension, text] of Object.entries(files)) {
      writeDist(`${entry}.${extension}`, `${text}\n`);
    }
  }
}
