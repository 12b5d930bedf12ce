import { expect } from 'chai';
import fc from 'fast-check';
import { loadDocument } from '../../src/openapi/load/load-document.node';
import { annotateFiles } from '../../src/outputs';
import { removeSamples } from '../../src/outputs/annotate/remove';
import { rejection } from '../load/support';

const raw = (text: string) => Buffer.from(text, 'latin1');
const hex = (digits: string) => Buffer.from(digits, 'hex').toString('latin1');

const yamlWith = (a: string, b = a, c = a) =>
  `# ${a}\nopenapi: 3.0.3\nservers: [{url: "https://api.example.com"}]\npaths:
  /a:
    get:
      x-codeSamples: [] # ${b}
      summary: 'x${c} '
    put: {summary: "x${b} ", description: '${a} '}
    post:
      requestBody: {content: {text/plain: {example: "${c} "}}}
      description: |
        x${b}
# ${c}`;

const jsonWith = (a: string, b = a, c = a) =>
  `{"openapi": "3.0.3", "x": "${a} ", "servers": [{"url": "https://api.example.com"}], "paths": {
  "/a": {"get": {"summary": "${b} "},
  "post": {"requestBody": {"content": {"text/plain": {"example": "${c} "}}}}}}}`;

function isSubsequence(part: Uint8Array, whole: Uint8Array) {
  let found = 0;
  for (const byte of whole) if (byte === part[found]) found++;
  return found === part.length;
}

/** Annotates the bytes, and checks that the result reads as written and can be taken back. */
async function annotated(bytes: Buffer, encoding?: string, options = {}) {
  const [file] = annotateFiles(await loadDocument(bytes, { encoding }), 'shell', options);
  const saved = Buffer.from(file.bytes ?? file.content);
  expect(isSubsequence(bytes, saved)).to.equal(true);
  const doc = await loadDocument(saved, { encoding });
  expect(annotateFiles(doc, 'shell', options)[0].changed).to.equal(false);
  expect(bytes.equals(removeSamples(doc)[0].revision.bytes)).to.equal(true);
  return { saved, code: doc.paths['/a'].post['x-codeSamples'][0].source };
}

describe('annotating a file that is not UTF-8', () => {
  const TEXTS = [
    ['windows-1252', 'Größe, „Gruß“', '4772f6df652c2084477275df93'],
    ['windows-1251', 'Список заказов', 'd1efe8f1eeea20e7e0eae0e7eee2'],
    // Its second bytes include `[`, `\` and `}`.
    ['shift_jis', 'ユーザー表のマーク', '8386815b8355815b955c82cc837d815b834e'],
    ['euc-jp', 'ユーザーの一覧', 'a5e6a1bca5b6a1bca4ceb0eccdf7'],
    ['euc-kr', '사용자 목록', 'bbe7bfebc0da20b8f1b7cf'],
    ['gbk', '获取用户列表', 'bbf1c8a1d3c3bba7c1d0b1ed'],
    ['big5', '取得使用者清單', 'a8fab16fa8cfa5ceaaccb24db3e6'],
  ];
  for (const [encoding, text, digits] of TEXTS) {
    it(`writes samples in ${encoding}, and escapes what that lacks`, async () => {
      for (const bytes of [yamlWith, jsonWith].map((make) => raw(make(hex(digits))))) {
        const { saved, code } = await annotated(bytes, encoding);
        expect(code).to.include(text);
        expect(saved.toString('latin1'))
          .to.include(`'${hex(digits)} '`)
          .and.not.include('\\u');
        const escaped = await annotated(bytes, encoding, { values: { body: 'ก¥😀' } });
        expect(escaped.code).to.include('ก¥😀');
      }
    });
  }

  it('keeps any bytes of a single-byte encoding in comments and strings', async () => {
    const byte = fc.integer({ min: 0xa0, max: 0xff }).map((code) => String.fromCharCode(code));
    const text = fc.string({ unit: fc.oneof(fc.constantFrom(...'aZ09 \x80'), byte), maxLength: 8 });
    const property = fc.asyncProperty(
      fc.tuple(text, text, text),
      fc.constantFrom(yamlWith, jsonWith),
      fc.constantFrom('\n', '\r\n'),
      async (texts, make, lineEnd) => {
        await annotated(raw(make(...texts).replaceAll('\n', lineEnd)), 'windows-1252');
      },
    );
    await fc.assert(property, { seed: 10, numRuns: 50 });
  });

  it('keeps a BOM, which counts for more than the option', async () => {
    const text = `\ufeff${yamlWith('é', '😀', 'Zoë')}`;
    const little = Buffer.from(text, 'utf16le');
    for (const bytes of [Buffer.from(text), little, Buffer.from(little).swap16()]) {
      expect((await annotated(bytes, 'shift_jis')).code).to.include('Zoë');
    }
  });

  it('refuses a file whose other bytes would change', async () => {
    // Shift_JIS also has this character at 81E0, which is what an encoder writes.
    const error = await rejection(annotated(raw(yamlWith(hex('8790'))), 'shift_jis'));
    expect(error.message).to.include('cannot be written back in shift_jis');
  });
});
