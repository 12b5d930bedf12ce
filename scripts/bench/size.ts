// What a browser downloads: the script, and apps as `vite build` makes them.
import { execFileSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from './measure';
import { printHead, printRow } from './table';

export const SMALL_APP = `import { addLanguage, getEndpointSnippets } from 'specsnip/core';
import { python } from 'specsnip/clients/python';
import { shell } from 'specsnip/clients/shell';
addLanguage(shell);
addLanguage(python);
globalThis.snippetsOf = getEndpointSnippets;`;

const APPS = {
  '`specsnip/core` with the shell and Python': SMALL_APP,
  'the same with `specsnip/parts/faker`': `import 'specsnip/parts/faker';${SMALL_APP}`,
  'the same with `specsnip/parts/curl-samples`': `import 'specsnip/parts/curl-samples';${SMALL_APP}`,
  'the same with `specsnip/parts/workflows`': `import 'specsnip/parts/workflows';${SMALL_APP}`,
  '`specsnip`, with every client and part': `import { getEndpointSnippets } from 'specsnip';
    globalThis.snippetsOf = getEndpointSnippets;`,
};

/** The scripts of an app that has this one module, and no settings. */
export function viteScripts(main: string): string[] {
  const root = mkdtempSync(join(tmpdir(), 'specsnip-app-'));
  try {
    writeFileSync(join(root, 'index.html'), '<script type="module" src="./main.js"></script>');
    writeFileSync(join(root, 'main.js'), main);
    mkdirSync(join(root, 'node_modules'));
    symlinkSync(ROOT, join(root, 'node_modules/specsnip'));
    const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
    execFileSync(process.execPath, [vite, 'build'], { cwd: root, stdio: 'pipe' });
    const assets = join(root, 'dist/assets');
    return readdirSync(assets).map((name) => readFileSync(join(assets, name), 'utf8'));
  } finally {
    rmSync(root, { recursive: true });
  }
}

export function gzippedSize(scripts: readonly string[]): number {
  return scripts.reduce((sum, script) => sum + gzipSync(script).length, 0);
}

export function printSizes(): void {
  const printSize = (name: string, scripts: string[]): void => {
    const sizes = [Buffer.byteLength(scripts.join('')), gzippedSize(scripts)];
    printRow(name, ...sizes.map((size) => (size / 1000).toFixed(1)));
  };
  printHead(['Bundle'], ['minified, KB', 'gzipped, KB']);
  for (const [name, main] of Object.entries(APPS)) printSize(name, viteScripts(main));
  printSize('`specsnip.min.js`', [readFileSync(join(ROOT, 'dist/specsnip.min.js'), 'utf8')]);
}
