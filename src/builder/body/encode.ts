import { displayText, joinText, type Text } from '../../request/text';
import {
  isFormType,
  isJsonSequence,
  isJsonType,
  isMultipartType,
  isXmlType,
} from '../../request/media-type';
import type { Body, FormField } from '../../request/model';
import { parseJson } from '../../base/parse-json';
import { parseQuery } from '../../request/url';
import { isFileSchema } from '../../schema';
import { type Chosen, flatten } from '../choose';
import { isBinaryType, isUriList, TABLE_TYPE } from '../media-types';
import type { Scope } from '../scope';
import {
  type Data,
  type DataObject,
  isNested,
  plainText,
  splitVariables,
  stringifyData,
} from '../data';
import { inventFileName, isEncodedText, namedFile } from './files';
import { formFields, type Member, membersOf } from './form';
import type { Media } from './media';
import { multipartParts, positionalParts } from './multipart';
import { eventStreamText, sequenceText, tableText } from './text-formats';
import { xmlDocument } from './xml';

function textBody({ type }: Media, text: Text): Body {
  return { kind: 'text', mediaType: type, text };
}

function warnOf(scope: Scope, { source }: Media, code: string, message: string): void {
  scope.warn({ code, message, pointer: source.holders[0]?.pointer ?? source.pointer });
}

export function membersBody(scope: Scope, { type }: Media, members: readonly Member[]): Body {
  return isFormType(type)
    ? { kind: 'form', mediaType: type, fields: formFields(members) }
    : { kind: 'multipart', mediaType: type, parts: multipartParts(scope, members) };
}

/** The pairs of an example that is written as `a=1&b=2`. */
function writtenFields(value: Data): FormField[] | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  if (!/^[^=&\s]+=[^&]*(?:&[^=&]+=[^&]*)*$/.test(text)) return undefined;
  return parseQuery(text).map(({ name, value }) => ({ name, value }));
}

function objectBody(scope: Scope, media: Media, value: DataObject, isSampled: boolean): Body {
  const members = membersOf(scope, value, media.source).map((each) => ({ ...each, isSampled }));
  return membersBody(scope, media, members);
}

/** A multipart body whose value is not an object. */
function unnamedParts(scope: Scope, media: Media, value: Data): Body {
  const { type, source } = media;
  if (Array.isArray(value)) {
    return { kind: 'multipart', mediaType: type, parts: positionalParts(scope, value, source) };
  }
  const text = typeof value === 'string' ? value : '';
  const boundary = /^--(\S+)\r?\n/.exec(text)?.[1];
  if (boundary === undefined) {
    const encoding = { node: {}, pointer: source.pointer };
    return membersBody(scope, media, [{ name: 'file', value, at: source, encoding }]);
  }
  const mediaType = `${type.replace(/;\s*boundary=[^;]*/i, '')}; boundary=${boundary}`;
  return { kind: 'text', mediaType, text: text.replace(/\r?\n/g, '\r\n') };
}

function formBody(scope: Scope, media: Media, { value, origin }: Chosen<Data>): Body {
  const data = (typeof value === 'string' && parseJson(value)) || value;
  if (data instanceof Map) return objectBody(scope, media, data, origin === 'schema');
  const fields = writtenFields(value);
  if (isFormType(media.type)) {
    return fields
      ? { kind: 'form', mediaType: media.type, fields }
      : textBody(media, plainText(value));
  }
  if (!fields) return unnamedParts(scope, media, data);
  return objectBody(
    scope,
    media,
    new Map(fields.map(({ name, value }) => [name, displayText(value)])),
    false,
  );
}

function jsonBody(scope: Scope, media: Media, { value, serialized }: Chosen<Data>): Body {
  const mediaType = media.type;
  if (typeof value !== 'string') return { kind: 'json', mediaType, ...splitVariables(value) };
  const parsed = parseJson(value);
  if (value !== serialized) {
    const isJsonText = isNested(parsed) && flatten(scope, media.source).type !== 'string';
    return { kind: 'json', mediaType, value: isJsonText ? parsed : value };
  }
  if (parsed !== undefined) return { kind: 'json', mediaType, value: parsed };
  warnOf(scope, media, 'invalid-example', 'The example is not JSON. It is sent as written.');
  return textBody(media, value);
}

function otherBody(scope: Scope, media: Media, { value, origin }: Chosen<Data>): Body {
  const { type, source } = media;
  if (!isNested(value)) return textBody(media, plainText(value));
  if (isUriList(type) && Array.isArray(value))
    return textBody(media, joinText(value.map(plainText), '\r\n'));
  if (isJsonSequence(type)) return textBody(media, sequenceText(type, value));
  if (isXmlType(type)) return textBody(media, xmlDocument(scope, value, source));
  if (/^text\/event-stream/i.test(type)) return textBody(media, eventStreamText(value));
  // JSON is YAML too.
  if (/ya?ml/i.test(type)) return textBody(media, stringifyData(value, '  '));
  const [only, ...others] = value.values();
  const wrapsText = value instanceof Map && typeof only === 'string' && others.length === 0;
  const expectsText =
    flatten(scope, source).type !== 'object' || (origin === 'example' && /^text\//i.test(type));
  if (wrapsText && expectsText) {
    const message = `The example for ${type} is an object with one string. That string is sent.`;
    warnOf(scope, media, 'unwrapped-example', message);
    return textBody(media, only);
  }
  const table = TABLE_TYPE.exec(type)?.[1];
  if (table) return textBody(media, tableText(value, /csv/i.test(table) ? ',' : '\t'));
  return textBody(media, stringifyData(value));
}

/** An example that is no file's name is the content itself, where content can be written down. */
function isFileBody(
  scope: Scope,
  { type, source }: Media,
  { value, origin }: Chosen<Data>,
): boolean {
  if (isNested(value) && !isBinaryType(type)) return false;
  const flat = flatten(scope, source);
  const isContent = origin !== 'schema' && value !== '' && namedFile(value) === undefined;
  if (isFileSchema(flat)) return !isContent || isBinaryType(type);
  if (!isBinaryType(type) || isEncodedText(flat)) return false;
  return !isContent || isNested(value);
}

/** Spells a body's value in its media type. */
export function encodeBody(scope: Scope, media: Media, chosen: Chosen<Data>): Body {
  const { type } = media;
  const { value, serialized } = chosen;
  if (isFormType(type) || isMultipartType(type)) return formBody(scope, media, chosen);
  if (isFileBody(scope, media, chosen)) {
    return {
      kind: 'file',
      mediaType: type,
      path:
        namedFile(value) ??
        inventFileName('file', type, scope, flatten(scope, media.source).keywords.description),
    };
  }
  if (isJsonType(type)) return jsonBody(scope, media, chosen);
  if (serialized !== undefined) return textBody(media, serialized);
  const isBareValue = chosen.origin === 'schema' && !String(value).trimStart().startsWith('<');
  if (isXmlType(type) && isBareValue)
    return textBody(media, xmlDocument(scope, value, media.source));
  return otherBody(scope, media, chosen);
}
