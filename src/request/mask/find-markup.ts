import { ESCAPES } from './escapes';
import { valueOf } from './find-value';
import type { Scan } from './scan';

const TAG = /<(?:[\w.-]{1,40}:)?([A-Za-z_\u00c0-\ud7ff][\w.\u00c0-\ud7ff-]{0,79})(\s[^<>]*)?>/g;
const LABEL = /\s(?:name|key|property|id)\s*=\s*["']?([^\s"'>]+)/i;
const VALUE = /\s(?:value|content)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/di;
const CONTENT =
  /\s*(?:<[\w:]*value>\s*)?(?:<!\[CDATA\[((?:(?!<!\[)[^]){0,20000}?)\]\]>|([^<]*)(?=<\/))/diy;
/** `<name>token</name><value>…</value>`, as in XML-RPC and property lists. */
const NEXT_VALUE = /([^<]{1,80})<\/[\w:.-]+>\s*(?:<[\w:.-]*(?:value|string)>\s*){1,2}/iy;

function lastGroup({ indices }: RegExpExecArray): [start: number, end: number] {
  return indices!.findLast(Boolean)!;
}

function findInContent(scan: Scan, name: string, at: number): void {
  CONTENT.lastIndex = at;
  const content = CONTENT.exec(scan.text);
  if (!content) return;
  const [start] = lastGroup(content);
  const end = start + (content[1] ?? content[2]!.trimEnd()).length;
  scan.within(start, end, valueOf(name, 'body'), content[1] ? undefined : ESCAPES.markup);
}

/** Elements that are named like a secret, or say so in an attribute, as a form's inputs do. */
export function findInMarkup(scan: Scan): void {
  const { text, search } = scan;
  const matters = (name = ''): boolean => search.rules?.matters(name, 'body') === true;
  for (const { 0: tag, 1: element = '', 2: attributes = '', index } of text.matchAll(TAG)) {
    const end = index + tag.length;
    const isPassword = /\stype\s*=\s*["']?password/i.test(attributes);
    const label = [LABEL.exec(attributes)?.[1], isPassword ? 'password' : ''].find(matters);
    const name =
      label ?? (matters(element) && !(search.isCode && element === 'code') ? element : undefined);
    const value = name === undefined ? null : VALUE.exec(attributes);
    // In a page, an `id` such as `password-help` is on text for the reader.
    const holdsValue = !search.isCode || label === undefined || element === 'textarea';
    if (name !== undefined && value) {
      const [from, to] = lastGroup(value);
      const offset = end - 1 - attributes.length;
      scan.within(offset + from, offset + to, valueOf(name, 'body'), ESCAPES.markup);
    } else if (name !== undefined && holdsValue && !tag.endsWith('/>')) {
      findInContent(scan, name, end);
    }
    if (!/^(?:name|key)$/i.test(element)) continue;
    NEXT_VALUE.lastIndex = end;
    const pairName = NEXT_VALUE.exec(text)?.[1];
    if (pairName && matters(pairName)) findInContent(scan, pairName, NEXT_VALUE.lastIndex);
  }
}
