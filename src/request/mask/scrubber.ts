import {
  binaryText,
  bytesOfBinaryText,
  fromBase64,
  toBase64,
  utf8Bytes,
  utf8Text,
} from '../../base/bytes';
import { gzip, inflate, isGzip } from '../../base/gzip';
import { isFormType } from '../media-type';
import { nameClaim, PASSWORD, USERNAME } from './claim';
import { findInAddress, findInText } from './find-text';
import { findInPairs } from './find-url';
import { findInCookie, valueOf } from './find-value';
import { OAUTH_NAME } from './name-rules';
import { type Fit, rewrite } from './rewrite';
import { type Finder, Scan, type Search } from './scan';
import type { Scrubber } from './types';
import { changeSpacedText, changeUtf16 } from './utf16';

const LOGIN = new Map([
  ['username', USERNAME],
  ['password', PASSWORD],
]);

/** A binary format counts its bytes, so a placeholder takes just the room of its secret. */
const sameLength: Fit = (replacement, length) => replacement.padEnd(length, '*').slice(0, length);

function findInForm(scan: Scan): void {
  // `curl -d` calls any text a form.
  if (/^\s*[[{<]/.test(scan.text)) findInText(scan);
  else findInPairs(scan);
}

export function createScrubber(
  pass: Pick<Search, 'rules' | 'vault' | 'isLearning'>,
  omitsBodies: boolean,
): Scrubber {
  const inData: Search = { ...pass, findInText, isCode: false };
  const inCode: Search = { ...inData, isCode: true };
  const scrub = (text: string, find: Finder, search = inData, fit?: Fit): string => {
    if (text === '') return text;
    const scan = new Scan(text, search);
    find(scan);
    return pass.isLearning ? text : rewrite(scan, fit);
  };
  const plainBody = (text: string, mediaType: string): string => {
    // Servers call JSON a page or a script, too.
    const isCode = /\/html|script|css/i.test(mediaType) && !/^\s*[[{]\s*["{]/.test(text);
    return scrub(text, isFormType(mediaType) ? findInForm : findInText, isCode ? inCode : inData);
  };
  const body = (text: string, mediaType: string): string =>
    changeSpacedText(text, (joined) => plainBody(joined, mediaType)) ?? plainBody(text, mediaType);
  /** Gives the same array when nothing changed. */
  const bytes = (content: Uint8Array, mediaType: string): Uint8Array => {
    const raw = binaryText(content);
    const wide = changeUtf16(raw, (text) => plainBody(text, mediaType));
    if (wide !== undefined && wide !== raw) return bytesOfBinaryText(wide);
    const utf8 = utf8Text(content);
    const text = utf8 ?? raw;
    const isBinary = /[\0-\x08\x0e-\x1a]/.test(text);
    const masked = isBinary ? scrub(text, findInText, inCode, sameLength) : body(text, mediaType);
    if (masked === text) return content;
    return utf8 === undefined ? bytesOfBinaryText(masked) : utf8Bytes(masked);
  };
  return {
    text: (text) => scrub(text, findInText),
    url: (url) => scrub(url, /^(?:https?|wss?):/i.test(url) ? findInAddress : findInText),
    header: (name, value) => scrub(value, valueOf(name, 'header')),
    cookie: (name, value) => scrub(value, (scan) => findInCookie(scan, name)),
    field(name, value, place, siblings = []) {
      const isOAuth =
        name === 'code' &&
        siblings.some((each) => OAUTH_NAME.test(each) || (each === 'state' && place === 'url'));
      return scrub(value, valueOf(name, place, isOAuth));
    },
    credential: (name, value) =>
      scrub(value, (scan) => {
        if (pass.rules && !pass.rules.isKept(name))
          scan.markAll(LOGIN.get(name) ?? nameClaim(name, 'sure', 'header'));
        scan.findKnown();
      }),
    body,
    base64(encoded, mediaType) {
      const content = fromBase64(encoded);
      if (!content) return body(encoded, mediaType);
      const unpacked = isGzip(content) ? inflate(content) : undefined;
      const masked = bytes(unpacked ?? content, mediaType);
      if (masked === (unpacked ?? content)) return encoded;
      return toBase64(unpacked ? gzip(masked) : masked);
    },
    omitsBodies,
  };
}
