import { SHORTEST_BASE64 } from './base64';
import { findInBase64 } from './find-base64';
import { ESCAPES } from './escapes';
import { findInJson } from './find-json';
import { findInMarkup } from './find-markup';
import { findInCalls, findInParts, findInProse } from './find-prose';
import { findInPairs, findInUrl, findLogins } from './find-url';
import type { Scan } from './scan';
import { findShapes, SHORTEST_SHAPE } from './shapes';

/** Each text within a text is searched anew, so this bounds the work for a character. */
const DEEPEST = 12;

// Socket.IO, event streams, JSONP and guards against script tags put something in front.
const JSON_START = /^(?:[^"[{<]{0,80}|\)\]\}',?\s*)[[{]\s*["[{\d]/;
const URL_START = /^(?:[a-z][\w+.-]{0,30}:\/\/|[/?#])[^\s"<>]*$/i;
const FORM = /^[\w.%[\]-]+=[^\s"<>;,]*$/;

function findInPlainText(scan: Scan): void {
  const { text, search, depth } = scan;
  scan.findKnown();
  if (search.rules) {
    if (text.length >= SHORTEST_SHAPE) findShapes(scan);
    if (/[=:]/.test(text)) findInProse(scan);
    if (text.includes('(')) findInCalls(scan);
    if (text.includes('@')) findLogins(scan);
    if (text.includes('<')) findInMarkup(scan);
    if (text.includes('\n--')) findInParts(scan);
  }
  if (text.length >= SHORTEST_BASE64) findInBase64(scan);
  // A program is full of escapes of escapes, and each round reads all of it again.
  if (/[%\\&]/.test(text) && !(search.isCode && depth > 1)) scan.decoded(ESCAPES.any);
}

export function findInAddress(scan: Scan): void {
  scan.within(0, findInUrl(scan), findInPlainText);
  scan.findKnown();
}

/** Tells what a text is by its looks, since a media type may be missing or wrong. */
export function findInText(scan: Scan): void {
  const { text, search, depth } = scan;
  if (depth > DEEPEST) {
    if (search.rules) findShapes(scan);
    return scan.findKnown();
  }
  if (URL_START.test(text)) findInAddress(scan);
  else if (FORM.test(text) && text.includes('&')) findInPairs(scan, 'form');
  else if (!JSON_START.test(text) || !findInJson(scan)) findInPlainText(scan);
}
