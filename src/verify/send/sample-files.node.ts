// The smallest files that a reader of each type accepts.
import { crc32, deflateSync, gzipSync } from 'node:zlib';
import { extensionFor } from '../../builder/media-types';

const TEXT = 'A sample file.\n';

const hex = (digits: string): Buffer => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const text = (content: string) => (): Buffer => Buffer.from(content);

function pngChunk(name: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** 64 by 64 pixels of RGB, each row after its filter byte. */
function png(): Buffer {
  return Buffer.concat([
    hex('89504e470d0a1a0a'),
    pngChunk('IHDR', hex('00000040 00000040 0802000000')),
    pngChunk('IDAT', deflateSync(Buffer.alloc(64 * (1 + 64 * 3)))),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** One grey block of 8 by 8, with Huffman tables of one code each. */
function jpeg(): Buffer {
  const table = (id: string): string => `ffc40014 ${id} 01${'00'.repeat(16)}`;
  return hex(
    `ffd8 ffe00010 4a46494600 0101 00 00010001 0000 ffdb004300${'01'.repeat(64)}` +
      `ffc0000b 08 00080008 01011100 ${table('00')} ${table('10')} ffda0008 010100 003f00 3f ffd9`,
  );
}

function pdf(): Buffer {
  const objects = [
    '/Type/Catalog/Pages 2 0 R',
    '/Type/Pages/Kids[3 0 R]/Count 1',
    '/Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<<>>',
  ];
  let file = '%PDF-1.4\n';
  let table = 'xref\n0 4\n0000000000 65535 f \n';
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n<<${object}>>\nendobj\n`;
  }
  return Buffer.from(
    `${file}${table}trailer\n<</Size 4/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`,
  );
}

function zip(): Uint8Array {
  const { zipSync } = require('fflate') as typeof import('fflate');
  return zipSync({ 'sample.txt': Buffer.from(TEXT) });
}

function tar(): Buffer {
  const archive = Buffer.alloc(2048);
  const size = TEXT.length.toString(8).padStart(11, '0');
  archive.write('sample.txt');
  archive.write(
    `0000644\0${'0000000\0'.repeat(2)}${size}\0${'0'.repeat(11)}\0${' '.repeat(8)}0`,
    100,
  );
  archive.write('ustar\u000000', 257);
  const sum = archive.reduce((total, byte) => total + byte, 0);
  archive.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
  archive.write(TEXT, 512);
  return archive;
}

/** One second of silence: 8,000 samples of 16 bits. */
function wav(): Buffer {
  const head = '52494646 a43e0000 57415645 666d7420 10000000 0100 0100 401f0000 803e0000 0200 1000';
  return Buffer.concat([hex(`${head} 64617461 803e0000`), Buffer.alloc(16_000)]);
}

const MAKERS = new Map<string, () => Uint8Array>(
  Object.entries({
    png,
    jpg: jpeg,
    jpeg,
    gif: () =>
      hex('474946383961 0100 0100 800000 000000ffffff 2c 0000000001000100 00 0202440100 3b'),
    svg: text('<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"/>\n'),
    pdf,
    zip,
    tar,
    tgz: () => gzipSync(tar()),
    gz: () => gzipSync(TEXT),
    wav,
    // Silent frames of 417 bytes each.
    mp3: () => hex(`fffb90c0${'00'.repeat(413)}`.repeat(40)),
    // A container with no track.
    mp4: () => hex('00000018 66747970 6d703432 00000000 6d703432 69736f6d 00000008 6d646174'),
    json: text('{}\n'),
    jsonl: text('{}\n'),
    ndjson: text('{}\n'),
    yaml: text('name: sample\n'),
    yml: text('name: sample\n'),
    xml: text('<?xml version="1.0" encoding="UTF-8"?>\n<sample/>\n'),
    html: text('<!doctype html>\n<title>Sample</title>\n'),
    csv: text('id,name\n1,sample\n'),
  }),
);

/** By the name's extension, else by the media type; plain text for any other. */
export function sampleFile(path: string, mediaType = ''): Uint8Array {
  const extension = /\.(\w+)$/.exec(path.toLowerCase().replace(/\.tar\.gz$/, '.tgz'))?.[1] ?? '';
  const make = MAKERS.get(extension) ?? MAKERS.get(extensionFor(mediaType)) ?? text(TEXT);
  return make();
}
