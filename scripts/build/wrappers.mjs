import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { DIST, DOORS, FULL_DOORS, PARTS, PARTS_OF, writeDist } from './settings.mjs';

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

/** Gives each door a file for `require`, one for `import`, one for bundlers, and their types. */
export function writeWrappers() {
  writeDist('code-builder.js', CODE_BUILDER);
  writeParts();
  const engine = createRequire(import.meta.url)(join(DIST, 'engine.js'));
  for (const [door, source] of Object.entries(DOORS)) {
    const top = door.includes('/') ? '..' : '.';
    const callable = CALLABLE[door];
    const valueOf = (members) => (callable ? `Object.assign(door.${callable}, door)` : members);
    const [types, modules] = ['types', 'esm'].map(
      (tree) => `${top}/${tree}/${source.slice(4, -3)}.js`,
    );
    const names = Object.keys(engine[door]).join(', ');
    const adding = FULL_DOORS.includes(door) ? 'engine.builtIn.addBuiltInLanguages();\n' : '';
    const parts = (PARTS_OF[door] ?? []).map((part) => `import './${part}.module.mjs';\n`).join('');
    const files = {
      js: `'use strict';\nconst engine = require('${top}/engine.js');\n${adding}const door = engine['${door}'];\nmodule.exports = ${valueOf('door')};`,
      mjs: `import door from './${posix.basename(door)}.js';\nexport const { ${names} } = door;\nexport default door;`,
      'module.mjs': `${parts}import * as door from '${modules}';\nexport * from '${modules}';\nexport default /* @__PURE__ */ ${valueOf('door')};`,
      'd.ts': `export * from '${types}';`,
      'd.mts': `import * as door from '${types}';\nexport * from '${types}';\ndeclare const whole: typeof door${callable ? ` & typeof door.${callable}` : ''};\nexport default whole;`,
    };
    // A bundle's `require` gets the same modules as its `import`, and so the same registry.
    if (callable) files['module.cjs'] = `module.exports = require('./${door}.module.mjs').default;`;
    for (const [extension, text] of Object.entries(files)) {
      writeDist(`${door}.${extension}`, `${text}\n`);
    }
  }
}
