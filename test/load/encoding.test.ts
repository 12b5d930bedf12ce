import { expect } from 'chai';
import { join } from 'node:path';
import { getHttpFile } from '../../src';
import { loadInput } from '../../src/openapi/load/load-document.node';
import { scratchFolder } from '../support/scratch';
import { load, rejection } from './support';

const raw = (text: string) => Buffer.from(text, 'latin1');
const titled = (title: string) => `openapi: 3.0.3\ninfo: {title: ${title}}\n`;

describe('the encoding of an input', () => {
  const TITLES = [
    ['windows-1252', 'créée €', 'cr\xe9\xe9e \x80'],
    ['windows-1250', 'żółć', '\xbf\xf3\xb3\xe6'],
    ['EUC-JP', '一覧', '\xb0\xec\xcd\xf7'],
  ];
  for (const [encoding, title, bytes] of TITLES) {
    it(`is ${encoding} only when the option says so`, async () => {
      const { doc, warnings } = await load(raw(titled(bytes)), { encoding });
      expect([doc.info.title, warnings]).to.deep.equal([title, []]);
      const error = await rejection(load(raw(titled(bytes))));
      expect(error.message).to.match(/^<bytes>:2:\d+: It is not valid UTF-8.*--encoding/);
    });
  }

  it('has to be named for UTF-16 without a BOM', async () => {
    const bytes = Buffer.from(titled('Pets'), 'utf16le');
    expect((await rejection(load(bytes))).message).to.include('--encoding utf-16le');
    expect((await load(bytes, { encoding: 'utf-16le' })).doc.info.title).to.equal('Pets');
  });

  it('does not apply to a file with a BOM, or to text', async () => {
    for (const input of [Buffer.from(`\ufeff${titled('é')}`), titled('é')]) {
      expect((await load(input, { encoding: 'windows-1251' })).doc.info.title).to.equal('é');
    }
  });

  it('applies to the files that a document refers to', async () => {
    const folder = scratchFolder({
      'api.yaml': 'openapi: 3.0.3\npaths: {/a: {$ref: a.yaml}}',
      'a.yaml': raw('get: {summary: cr\xe9\xe9e}'),
    });
    const { doc } = await load(join(folder, 'api.yaml'), { encoding: 'latin1' });
    expect(doc.paths['/a'].get.summary).to.equal('créée');
    expect((await load(join(folder, 'api.yaml'))).messages).to.include('--encoding');
  });

  it('applies to a file of requests', async () => {
    const bytes = raw('POST https://a.example/\nContent-Type: text/plain\n\ncr\xe9\xe9e');
    const page = getHttpFile(await loadInput(bytes, { encoding: 'latin1' }));
    expect(page).to.include('créée');
  });

  it('must be a known label', async () => {
    const error = await rejection(load(raw(titled('a')), { encoding: 'ansi' }));
    expect([error.code, error.message.split('.')[0]]).to.deep.equal([
      'invalid-option',
      'There is no encoding "ansi"',
    ]);
  });
});
