// The value of `--form`, which has quotes and attributes of its own.
import { splitOnce, type WrittenPair, type WrittenPart } from '../shared/written';
import { invalidRequest } from '../shared/written-request';
import { type DataReading, readSource } from './data';
import { Cursor } from './sh/syntax';

// The types that curl gives a file by its name.
const FILE_TYPES: readonly (readonly [RegExp, string])[] = [
  [/\.gif$/i, 'image/gif'],
  [/\.jpe?g$/i, 'image/jpeg'],
  [/\.png$/i, 'image/png'],
  [/\.svg$/i, 'image/svg+xml'],
  [/\.txt$/i, 'text/plain'],
  [/\.html?$/i, 'text/html'],
  [/\.pdf$/i, 'application/pdf'],
  [/\.xml$/i, 'application/xml'],
];

interface Attributes {
  contentType?: string;
  fileName?: string;
  headers?: WrittenPair[];
}

/** In a list of files, a comma ends a word too. */
function readWord(cursor: Cursor, isFile: boolean): string {
  const rest = isFile ? /[^;,]*/y : /[^;]*/y;
  cursor.take(/\s*/y);
  const { text, at: start } = cursor;
  if (text[start] === '"') {
    let at = start + 1;
    while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
    if (at < text.length) {
      cursor.at = at + 1;
      cursor.take(rest);
      return text.slice(start + 1, at).replace(/\\(["\\])/g, '$1');
    }
  }
  return cursor.take(rest)![0].trimEnd();
}

function readAttributes(cursor: Cursor, isFile: boolean, { addCaveat }: DataReading): Attributes {
  const attributes: Attributes = {};
  let isInType = false;
  while (cursor.take(/;/y)) {
    const key = cursor.take(/\s*(type|filename|headers|encoder)=/iy)?.[1]!.toLowerCase();
    if (key === undefined && isInType) {
      attributes.contentType += `;${cursor.take(isFile ? /[^;,]*/y : /[^;]*/y)![0]}`.trimEnd();
      continue;
    }
    const value = readWord(cursor, isFile);
    const [name, content] = splitOnce(value, ':');
    isInType = key === 'type';
    if (key === 'type') attributes.contentType = value;
    else if (key === 'filename') attributes.fileName = value;
    else if (key === 'headers' && content !== undefined) {
      if (/^content-type$/i.test(name)) attributes.contentType ??= content.trim();
      else (attributes.headers ??= []).push({ name, value: content.trim() });
    } else if (key) addCaveat(`;${key}=${value} in --form is not understood, and was left out.`);
    else if (value)
      addCaveat('curl drops what follows a ; in a --form value. --form-string keeps it.');
  }
  return attributes;
}

/** A part with a file's name has that name's type, also when its content is given. */
function typed(attributes: Attributes, path?: string): Attributes {
  const fileName = attributes.fileName ?? path ?? '';
  const contentType = FILE_TYPES.find(([pattern]) => pattern.test(fileName))?.[1];
  return { contentType, ...attributes };
}

function filePart(name: string, cursor: Cursor, reading: DataReading): WrittenPart {
  const isUpload = cursor.take(/[@<,]/y)![0] !== '<';
  const content = readSource(readWord(cursor, isUpload), reading);
  const attributes = readAttributes(cursor, isUpload, reading);
  const path = reading.markers.wholeFile(content);
  if (path === undefined) return { name, value: content, ...typed(attributes) };
  if (!isUpload) reading.addCaveat(`The field "${name}" is sent as an upload of ${path}.`);
  return { name, path, ...typed(attributes, path) };
}

export function readFormParts(flag: string, arg: string, reading: DataReading): WrittenPart[] {
  const [name, value] = splitOnce(arg, '=');
  if (value === undefined) throw invalidRequest(`--${flag} needs name=value.`);
  if (flag === 'form-string') return [{ name, value }];
  if (/^\((?:;|$)/.test(value) || arg === '=)') {
    throw invalidRequest('Parts inside parts are not understood.');
  }
  const cursor = new Cursor(value);
  if (!/^[@<]/.test(value)) {
    return [
      { name, value: readWord(cursor, false), ...typed(readAttributes(cursor, false, reading)) },
    ];
  }
  const parts = [filePart(name, cursor, reading)];
  while (cursor.sees(/,/y)) parts.push(filePart(name, cursor, reading));
  if (parts.length > 1) reading.addCaveat(`The files of "${name}" are sent as one part each.`);
  return parts;
}
