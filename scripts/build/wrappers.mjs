import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DIST, DOORS, writeDist } from './settings.mjs';

// Version 2 of httpsnippet is required as the constructor itself.
const CALLABLE = { httpsnippet: 'HTTPSnippet' };

// Plug-ins import helpers by their paths in httpsnippet; version 2's CodeBuilder is a whole module.
const CODE_BUILDER = `'use strict';
const { CodeBuilder } = require('./httpsnippet.js');
module.exports = Object.assign(CodeBuilder, { CodeBuilder });
`;

/** Gives each door a file for `require`, one for `import`, and their types. */
export function writeWrappers() {
  writeDist('code-builder.js', CODE_BUILDER);
  const core = createRequire(import.meta.url)(join(DIST, 'core.js'));
  for (const [door, source] of Object.entries(DOORS)) {
    const callable = CALLABLE[door];
    const value = callable ? `Object.assign(door.${callable}, door)` : 'door';
    const types = `./types/${source.slice(4, -3)}.js`;
    const names = Object.keys(core[door]).join(', ');
    const files = {
      js: `'use strict';\nconst door = require('./core.js')['${door}'];\nmodule.exports = ${value};`,
      mjs: `import door from './${door}.js';\nexport const { ${names} } = door;\nexport default door;`,
      'd.ts': `export * from '${types}';`,
      'd.mts': `import * as door from '${types}';\nexport * from '${types}';\ndeclare const whole: typeof door${callable ? ` & typeof door.${callable}` : ''};\nexport default whole;`,
    };
    for (const [extension, text] of Object.entries(files)) {
      writeDist(`${door}.${extension}`, `${text}\n`);
    }
  }
}
