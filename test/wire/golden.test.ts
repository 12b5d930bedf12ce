// Shows each client's style, on cases that wire.test.ts runs. UPDATE_GOLDEN=1 rewrites the files.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { allTargets } from '../../src/clients/registry';
import { renderPrepared } from '../../src/clients/render';
import { prepare } from '../../src/request/prepare';
import { WIRE_CASES } from './cases';

const SHOWN = [
  'get-plain',
  'json-nested',
  'form-repeated',
  'multipart-file',
  'env-credentials',
  'redirect-with-key',
  'stream-events',
  'download-401',
  'checked-500-parsed',
];
const wanted = new RegExp(process.env.WIRE_TARGET ?? '');

describe('golden snippets', () => {
  for (const target of allTargets().filter(({ id }) => wanted.test(id))) {
    it(target.id, () => {
      const sections = SHOWN.map((name) => {
        const { request, options } = WIRE_CASES.find((each) => each.name === name);
        return `=== ${name}\n${renderPrepared(prepare(request), target, options).content}\n`;
      });
      const file = join(__dirname, '../golden', `${target.id}.txt`);
      if (process.env.UPDATE_GOLDEN) writeFileSync(file, sections.join('\n'));
      expect(sections.join('\n')).to.equal(readFileSync(file, 'utf8'));
    });
  }
});
