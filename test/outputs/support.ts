import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseText, setOrigin } from '../../src/openapi/load';
import { withoutOperations } from '../../src/outputs';
import type { Warning } from '../../src/base/diagnostics';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/toolchain';
import { removeSamples } from '../../src/outputs/annotate/remove';

export const TWO = ['shell_curl', 'python_requests'];
export const HAND_WRITTEN = { lang: 'Python', label: 'SDK', source: 'acme.pets.list()' };

export function api(paths: object, rest = {}) {
  const servers = [{ url: 'https://api.example.com' }];
  return { openapi: '3.1.0', info: { title: 'Pets', version: '1' }, servers, paths, ...rest };
}

/** A YAML document with these lines under `paths`. */
export function yamlApi(paths: string) {
  return `openapi: 3.1.0\nservers:\n  - url: https://api.example.com\npaths:${paths}`;
}

export function parse(text: string) {
  return parseText(text, 'test.yaml') as ReturnType<typeof JSON.parse>;
}

/** The text after `--remove`. */
export function removed(text: string, options = {}) {
  const doc = parse(text);
  setOrigin(doc, { root: { name: 'test.yaml', text: () => text }, pieces: new Map() });
  return removeSamples(doc, options)[0].revision.text;
}

export function labels(samples: { label?: string; $ref?: string }[]) {
  return samples.map((sample) => sample.label ?? sample.$ref);
}

export function withoutInternal(doc: Parameters<typeof withoutOperations>[0]) {
  return withoutOperations(doc, ({ internal }) => internal);
}

export function collectWarnings() {
  const warnings: Warning[] = [];
  return { warnings, onWarning: (warning: Warning) => void warnings.push(warning) };
}

export function expectOnlyAddedLines(before: string, after: string) {
  const lines = before.split('\n');
  let found = 0;
  for (const line of after.split('\n')) if (line === lines[found]) found++;
  expect(lines[found], `line ${found + 1} was changed or removed`).to.equal(undefined);
  expect(after).not.to.equal(before);
}

/** The document after openapi-format's command has bundled it and applied the overlay. */
export async function applyWithCli(file: string, overlay: string) {
  const cwd = scratchFolder({ 'overlay.yaml': overlay });
  const command = [process.execPath, require.resolve('openapi-format/bin/cli.js'), file];
  const flags = ['--overlayFile', 'overlay.yaml', '--no-sort', '--output', 'out.json'];
  const { exitCode, stderr } = await run([...command, ...flags], { cwd });
  expect(exitCode, stderr).to.equal(0);
  return JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'));
}
