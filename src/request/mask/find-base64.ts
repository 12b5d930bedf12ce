import { base64Text, encodeLike } from './base64';
import type { Scan } from './scan';

// `{16,}` would keep a step on the stack for each character of a photo.
const RUN = /(?<![\w+/-])[\w+/-]{16}[\w+/-]*={0,2}/g;
const SEGMENT = /(?<![\w+-])[\w+-]{16}[\w+-]*={0,2}/g;
// Two of the groups of four that printable ASCII turns into, which few words or hashes have.
const STARTS_AS_TEXT =
  /^(?:.{4}){0,3}?(?:[CDI-Za-f][\w+/-][014589ABEFIJMNQRUVYZcdghklopstwx][\w+/-]){2}/;

function findInRun(scan: Scan, run: string, start: number): boolean {
  const text = STARTS_AS_TEXT.test(run) ? base64Text(run) : undefined;
  if (text !== undefined) {
    scan.recoded(start, start + run.length, text, (masked) => encodeLike(run, masked));
  }
  return text !== undefined;
}

/** Looks into each stretch of Base64 that holds text. A path's slashes are no part of one. */
export function findInBase64(scan: Scan): void {
  for (const { 0: run, index } of scan.text.matchAll(RUN)) {
    if (findInRun(scan, run, index) || !run.includes('/')) continue;
    for (const segment of run.matchAll(SEGMENT)) findInRun(scan, segment[0], index + segment.index);
  }
}
