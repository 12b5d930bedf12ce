import {
  binaryText,
  bytesOfBinaryText,
  fromBase64,
  toBase64,
  utf8Bytes,
  utf8Text,
} from '../../base/bytes';
import { compressionsOf } from '../../base/decompress';
import { isFormType } from '../media-type';
import { nameClaim, PASSWORD, USERNAME } from './claim';
import { HEAD, isMedia, isOpaque, isTextType, unpackBody } from './content';
import { findInTable } from './find-table';
import { findInAddress, findInText } from './find-text';
import { findInPairs } from './find-url';
import { findInCookie, valueOf } from './find-value';
import { OAUTH_NAME } from './name-rules';
import { rewrite } from './rewrite';
import { type Finder, Scan, type Search } from './scan';
import type { Place, Scrubber, StoredBody } from './types';
import { changeSpacedText, changeUtf16 } from './utf16';

const LOGIN = new Map([
  ['username', USERNAME],
  ['password', PASSWORD],
]);

const LONGEST_REMEMBERED = 4096;
const MOST_REMEMBERED = 20_000;

function findInForm(scan: Scan): void {
  // `curl -d` calls any text a form.
  if (/^\s*[[{<]/.test(scan.text)) findInText(scan);
  else findInPairs(scan, 'form');
}

function finderOf(mediaType: string): Finder {
  if (isFormType(mediaType)) return findInForm;
  return /csv|tab-separated/i.test(mediaType) ? findInTable : findInText;
}

/** One pass of a masker over the texts of a recording. */
export function createScrubber(
  pass: Pick<Search, 'rules' | 'vault' | 'isLearning'>,
  omitsBodies: boolean,
): Scrubber {
  const { rules, vault, isLearning } = pass;
  const inData: Search = { ...pass, findInText, isCode: false };
  const inCode: Search = { ...inData, isCode: true };

  function scrub(text: string, find: Finder, search = inData): string {
    if (text === '') return text;
    const scan = new Scan(text, search);
    find(scan);
    return isLearning ? text : rewrite(scan);
  }

  // A recording repeats most of its headers and cookies in every entry.
  const results = new Map<string, Map<string, string>>();
  let [count, version] = [0, 0];
  function remembered(place: string, text: string, find: () => Finder): string {
    if (text.length > LONGEST_REMEMBERED) return scrub(text, find());
    if (count > MOST_REMEMBERED || (!isLearning && version !== vault.version)) {
      results.clear();
      [count, version] = [0, vault.version];
    }
    let byText = results.get(place);
    if (!byText) results.set(place, (byText = new Map()));
    let result = byText.get(text);
    if (result === undefined) {
      byText.set(text, (result = scrub(text, find())));
      count++;
    }
    return result;
  }

  function field(
    name: string,
    value: string,
    place: Place,
    siblings: readonly string[] = [],
  ): string {
    const isOAuth =
      name === 'code' &&
      siblings.some((each) => OAUTH_NAME.test(each) || (each === 'state' && place !== 'body'));
    if (isOAuth) return scrub(value, valueOf(name, place, true));
    return remembered(`${place} ${name}`, value, () => valueOf(name, place));
  }

  function plainBody(text: string, mediaType: string): string {
    // Servers call JSON a page or a script, too.
    const isCode = /\/html|script|css/i.test(mediaType) && !/^\s*[[{]\s*["{]/.test(text);
    return scrub(text, finderOf(mediaType), isCode ? inCode : inData);
  }

  const body = (text: string, mediaType: string): string =>
    changeSpacedText(text, (joined) => plainBody(joined, mediaType)) ?? plainBody(text, mediaType);

  /** Gives the same array when nothing changed, and `undefined` for what cannot be searched. */
  function bytes(content: Uint8Array, mediaType: string): Uint8Array | undefined {
    const head = binaryText(content.subarray(0, HEAD));
    if (isMedia(head, mediaType)) return content;
    if (isOpaque(head, mediaType)) return undefined;
    const utf8 = head.includes('\0') ? undefined : utf8Text(content);
    const text = utf8 ?? binaryText(content);
    const wide = changeUtf16(text, (each) => plainBody(each, mediaType));
    const isText = utf8 !== undefined || isTextType(mediaType) || utf8Text(content) !== undefined;
    if (wide === undefined && (!isText || isOpaque(text, mediaType))) return undefined;
    const masked = wide ?? body(text, mediaType);
    if (masked === text) return content;
    return utf8 === undefined ? bytesOfBinaryText(masked) : utf8Bytes(masked);
  }

  function base64(stored: StoredBody): StoredBody | undefined {
    const { text, mediaType, contentEncoding = '' } = stored;
    // The start of a download of many megabytes is enough to tell what it is.
    const start = fromBase64(text.slice(0, HEAD));
    const head = start ? binaryText(start) : '';
    if (compressionsOf(contentEncoding).length === 0 && !head.startsWith('\x1f\x8b')) {
      if (isMedia(head, mediaType)) return stored;
      if (isOpaque(head, mediaType)) return undefined;
    }
    const content = fromBase64(text);
    if (!content) return { ...stored, text: body(text, mediaType) };
    // A gzipped file is left out, but still tells which values are secrets.
    const unpacked = unpackBody(content, isLearning ? '' : mediaType, contentEncoding);
    const masked = unpacked.compression ? undefined : bytes(unpacked.bytes, mediaType);
    if (!masked || masked === content) return masked && stored;
    const plain = unpacked.bytes !== content && contentEncoding ? utf8Text(masked) : undefined;
    if (plain !== undefined) return { mediaType, text: plain, isBase64: false };
    return { ...stored, text: toBase64(masked) };
  }

  return {
    text: (text) => remembered('text', text, () => findInText),
    url: (url) =>
      remembered('url', url, () => (/^(?:https?|wss?):/i.test(url) ? findInAddress : findInText)),
    header: (name, value) => field(name, value, 'requestHeader'),
    cookie: (name, value) =>
      remembered(`cookie ${name}`, value, () => (scan) => findInCookie(scan, name)),
    field,
    credential: (name, value) =>
      scrub(value, (scan) => {
        if (rules && !rules.isKept(name))
          scan.markAll(LOGIN.get(name) ?? nameClaim(name, 'sure', 'header'));
        scan.findKnown();
      }),
    body,
    stored(stored) {
      const { text, mediaType, isBase64 } = stored;
      if (!isBase64 && !isOpaque(text, mediaType))
        return { ...stored, text: body(text, mediaType) };
      const masked = isBase64 ? base64(stored) : undefined;
      if (masked || !rules) return masked ?? stored;
      if (!isLearning) vault.leaveOut();
      return undefined;
    },
    leavesOut: (text, mediaType) => rules !== undefined && isOpaque(text, mediaType),
    omitsBodies,
  };
}
