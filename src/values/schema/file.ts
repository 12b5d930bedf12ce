import type { FlatSchema } from '../types';

/** `format: binary`, `type: file`, or a `contentMediaType` with no `contentEncoding`. */
export function isFile({ keywords, type }: FlatSchema): boolean {
  if (type === 'object' || type === 'array') return false;
  if (keywords.format === 'binary' || keywords.type === 'file') return true;
  return keywords.contentMediaType !== undefined && keywords.contentEncoding === undefined;
}
