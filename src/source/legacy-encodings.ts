// A file that is not Unicode does not say what it is. Its runs of letters give it away.

const SAMPLE_LENGTH = 20_000;
const OUTSIDE_ASCII = /[^\0-\x7f]/g;

/** In the order of trying, with the script that must make up this share of what is not ASCII. */
const MULTI_BYTE: readonly (readonly [encoding: string, script: RegExp, share: number])[] = [
  ['shift_jis', /[\u3041-\u30ff]/g, 0.2],
  ['euc-jp', /[\u3041-\u30ff]/g, 0.2],
  ['euc-kr', /[\uac00-\ud7a3]/g, 0.9],
  ['gbk', /[\u4e00-\u9fff]/g, 0.7],
  ['big5', /[\u4e00-\u9fff]/g, 0.7],
  ['shift_jis', /[\u4e00-\u9fff]/g, 0.7],
];

function count(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}

export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Such letters stand side by side, and Western accents stand alone among ASCII letters. */
function comesInRuns(text: string): boolean {
  return count(/[^\0-\x7f](?=[^\0-\x7f])/g, text) >= count(OUTSIDE_ASCII, text) / 2;
}

/** The ASCII that says nothing of the encoding goes, so that a large file is judged quickly. */
function gist(text: string): string {
  return text.replace(/[\0-\x7f]{2,}/g, '  ').slice(0, SAMPLE_LENGTH);
}

/** The likeliest encoding of bytes that are not valid UTF-8. It is UTF-8 when they are mostly that. */
export function guessEncoding(bytes: Uint8Array): string {
  const asUtf8 = gist(new TextDecoder().decode(bytes));
  if (count(/\ufffd/g, asUtf8) <= count(OUTSIDE_ASCII, asUtf8) / 2) return 'utf-8';
  const asBytes = gist(new TextDecoder('latin1').decode(bytes));
  const found = MULTI_BYTE.find(([encoding, script, share]) => {
    const text = gist(decodeStrictly(bytes, encoding) ?? '');
    const letters = count(OUTSIDE_ASCII, text);
    // GBK reads nearly any pair, but in ordinary Chinese both of its bytes are past 0xa0.
    if (encoding === 'gbk' && count(/[\xa1-\xfe]/g, asBytes) < letters * 1.85) return false;
    return letters > 1 && comesInRuns(text) && count(script, text) >= letters * share;
  });
  return found?.[0] ?? (comesInRuns(asBytes) ? 'windows-1251' : 'windows-1252');
}
