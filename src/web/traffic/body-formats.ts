import { stringifyJson } from '../../base/json';
import { essence, isJsonType, isXmlType } from '../../request/media-type';
import { parseJson } from '../../base/parse-json';
import type { Content } from './message';

export type BodyFormat = 'Image' | 'JSON' | 'HTML' | 'XML' | 'Raw' | 'Hex';

const IMAGE_SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF....WEBP/s, 'image/webp'],
];

/** By what the bytes are, and else by what the server said. */
export function imageType({ bytes, mediaType }: Content): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  const found = IMAGE_SIGNATURES.find(([signature]) => signature.test(start));
  return found?.[1] ?? /^image\/[\w.+-]+$/.exec(essence(mediaType))?.[0];
}

/** The formats that suit a body, the best first. Servers mislabel, so its start counts too. */
export function formatsOf(content: Content): BodyFormat[] {
  const { text, mediaType } = content;
  const formats: BodyFormat[] = imageType(content) ? ['Image'] : [];
  if (text === undefined) return [...formats, 'Hex', 'Raw'];
  const start = text.slice(0, 1000).trimStart();
  const isHtml = /html/.test(essence(mediaType)) || /^<(?:!doctype html|html)/i.test(start);
  if (isJsonType(mediaType) || (/^[[{]/.test(start) && parseJson(text.trim()) !== undefined)) {
    formats.push('JSON');
  }
  if (isHtml) formats.push('HTML');
  if (isXmlType(mediaType) || (!isHtml && /^<[?\w]/.test(start))) formats.push('XML');
  return [...formats, 'Raw', 'Hex'];
}

/** Every digit and the order of the keys are kept. What does not parse stays as it is. */
export function indentJson(text: string): string {
  const value = parseJson(text.trim());
  return value === undefined ? text : stringifyJson(value, '  ');
}

// Each alternative also ends with the text, so that broken markup is still read in one pass.
const XML_TOKEN =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<(?:"[^"<]*"|'[^'<]*'|[^<>])*>?|[^<]+/gs;
const DEEPEST_INDENT = 40;

function isOpening(token: string): boolean {
  return /^<[^/!?]/.test(token) && !token.endsWith('/>');
}

/** One tag per line; an element that holds only text stays on one. */
export function indentXml(text: string): string {
  const tokens = (text.match(XML_TOKEN) ?? []).filter((token) => token.trim() !== '');
  const isText = (token = '<'): boolean => !token.startsWith('<') || token.startsWith('<![');
  let depth = 0;
  return tokens
    .map((token, at) => {
      const [beforeThat = '', before = ''] = [tokens[at - 2], tokens[at - 1]];
      const closes = token.startsWith('</');
      if (closes) depth = Math.max(0, depth - 1);
      const margin = `\n${'  '.repeat(Math.min(depth, DEEPEST_INDENT))}`;
      if (isOpening(token)) depth++;
      const staysInLine = closes
        ? isOpening(before) || (isText(before) && isOpening(beforeThat))
        : isText(token) && isOpening(before) && tokens[at + 1]?.startsWith('</');
      return staysInLine ? token : margin + token.trim();
    })
    .join('')
    .trimStart();
}
