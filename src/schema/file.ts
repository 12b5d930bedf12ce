import type { FlatSchema } from './types';

/** `format: binary`, `type: file`, or a `contentMediaType` with no `contentEncoding` or `contentSchema`. */
export function isFile({ keywords, type }: FlatSchema): boolean {
  if (type === 'object' || type === 'array') return false;
  if (keywords.format === 'binary' || keywords.type === 'file') return true;
  const isText = (keywords.contentEncoding ?? keywords.contentSchema) !== undefined;
  return keywords.contentMediaType !== undefined && !isText;
}
