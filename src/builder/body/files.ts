import type { Json } from '../../base/json';
import { asList, type Fields } from '../../base/read';
import type { FlatSchema } from '../../schema';
import { extensionFor } from '../media-types';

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

const LIKELY_EXTENSIONS: readonly (readonly [RegExp, string])[] = [
  [/image|photo|picture|avatar|logo|icon|thumbnail|screenshot/i, 'png'],
  [/pdf|document|attachment|invoice|receipt|resume/i, 'pdf'],
  [/audio|recording/i, 'mp3'],
  [/video/i, 'mp4'],
  [/csv/i, 'csv'],
  [/zip|archive/i, 'zip'],
];

/** `photo.png`, from a field's name and its media type. */
export function inventFileName(name: string, mediaType: string): string {
  const stem = name.replace(/[^\w-]+/g, '_').replace(/^[_-]+|_+$/g, '') || 'file';
  const extension = extensionFor(mediaType);
  const likely = LIKELY_EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1];
  return `${stem}.${extension === 'bin' ? (likely ?? extension) : extension}`;
}
