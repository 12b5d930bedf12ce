import type { HarEntry } from '../../inputs/har';
import { ADDRESS, isCredential, maskUrl, placeholder } from '../../inputs/har/mask-url';
import { isCredentialName } from '../../request/credential-names';
import { MAX_JSON_DEPTH } from '../../base/json';
import { asText, type Fields, isFields } from '../../base/read';

function cookiePlaceholder(name: string): string {
  return `${placeholder(name)}_COOKIE`;
}

function maskCookies(text: string, cookie: RegExp): string {
  return text.replace(cookie, (_, name = '') => name + cookiePlaceholder(name));
}

function maskHeader(name: string, value: string): string {
  if (/^cookie$/i.test(name)) return maskCookies(value, /([^=;]*=)?[^;]+/g);
  // Firefox records several of these as the lines of one header.
  if (/^set-cookie$/i.test(name)) return maskCookies(value, /^([^=;\n]*=)?[^;\n]+/gm);
  if (ADDRESS.test(name)) return maskUrl(value);
  if (!isCredentialName(name) || /^access-control-|-authenticate$/i.test(name)) return value;
  const scheme = /authorization$/i.test(name) && /^[A-Za-z][\w-]{0,19} (?=\S)/.exec(value)?.[0];
  return scheme ? scheme + placeholder('token') : placeholder(name);
}

function maskPair(pair: Fields, list: string): Fields | undefined {
  const name = asText(pair.name) ?? '';
  if (list === 'headers') return { ...pair, value: maskHeader(name, asText(pair.value) ?? '') };
  if (list === 'cookies') return { ...pair, value: cookiePlaceholder(name) };
  if (list === 'queryString' && isCredential(name)) return { ...pair, value: placeholder(name) };
  return undefined;
}

/** Masks any part of a HAR. Tools add fields of their own, so it goes by names and not by places. */
export function maskRecord(value: unknown, key = '', depth = 0): unknown {
  if (typeof value === 'string') return ADDRESS.test(key) ? maskUrl(value) : value;
  if (depth > MAX_JSON_DEPTH) return null;
  if (Array.isArray(value)) return value.map((item) => maskRecord(item, key, depth + 1));
  if (!isFields(value)) return value;
  const isHeaderMap = key === 'headers' && !('name' in value);
  const maskMember = (name: string, member: unknown): unknown =>
    isHeaderMap ? maskHeader(name, asText(member) ?? '') : maskRecord(member, name, depth + 1);
  return (
    ('name' in value && maskPair(value, key)) ||
    Object.fromEntries(Object.entries(value).map(([name, each]) => [name, maskMember(name, each)]))
  );
}

/** A copy with placeholders for the credentials in its headers, cookies and URLs. Bodies stay. */
export function maskEntry(entry: HarEntry): HarEntry {
  return maskRecord(entry) as HarEntry;
}
