import type { Json } from '../../base/json';
import { asList, asText, type Fields } from '../../base/read';
import type { FlatSchema } from '../../schema';
import { extensionNamedIn } from '../../vocabulary/files';
import { extensionFor } from '../media-types';
import type { Scope } from '../scope';

const FILE_NAME =
  /^(?:@([^\s<>][^\n<>]{0,200})|((?:[\w.~-]*\/)*[\w-][\w .()-]{0,100}\.[A-Za-z][A-Za-z\d]{0,4}|[\w-]+\.7z))$/;

/** The path that an example such as `@logo.png` or `report.pdf` names. */
export function namedFile(example: unknown): string | undefined {
  const match = typeof example === 'string' ? FILE_NAME.exec(example) : null;
  return match?.[1] ?? match?.[2];
}

/** What the sampler puts where a schema means a file: the name in its example, else nothing. */
export function fileExample(schema: Fields): Json {
  const examples = [schema.example, schema['x-example'], ...asList(schema.examples)];
  return examples.find(namedFile)?.toString() ?? '';
}

/** Bytes that travel as base64 are written down like any text. */
export function isEncodedText({ keywords: { format, contentEncoding } }: FlatSchema): boolean {
  return contentEncoding !== undefined || format === 'byte' || format === 'base64';
}

/** `photo.png`, from a field's name and its media type, else from what is said about it. */
export function inventFileName(
  name: string,
  mediaType: string,
  { operation }: Scope,
  description: unknown,
): string {
  const stem = name.replace(/[^\w-]+/g, '_').replace(/^[_-]+|_+$/g, '') || 'file';
  const extension = extensionFor(mediaType);
  if (extension !== 'bin') return `${stem}.${extension}`;
  const named = extensionNamedIn(
    name,
    asText(description),
    operation.summary ?? operation.operationId ?? '',
    operation.path.replace(/\.\w+$/, ''),
  );
  return `${stem}.${named ?? extension}`;
}
