import type { Warn } from '../../base/diagnostics';
import {
  essence,
  FORM_TYPE,
  isFormType,
  isJsonType,
  isMultipartType,
  MULTIPART_TYPE,
} from '../../request/media-type';
import { type Body, type FormField, NO_BODY, type Part } from '../../request/model';
import { parseJson } from '../../base/parse-json';
import { percentDecode } from '../../base/bytes';
import { type Fields, isFields, looseText } from '../../base/read';
import { invalidHar, namedItems } from './fields';
import { findBoundary, parseMultipart } from './multipart-text';

type Param = Fields & { name: string };

const UNRECORDED_BODY_FILE = 'body.bin';

function toPart({ name, value, fileName, contentType: type }: Param): Part {
  const contentType = looseText(type) || undefined;
  return fileName
    ? { kind: 'file', name, path: looseText(fileName), contentType }
    : { kind: 'field', name, value: looseText(value), contentType };
}

/** `undefined` when the text is not pairs that a form helper would write back alike. */
function parseForm(text: string): FormField[] | undefined {
  const fields: FormField[] = [];
  for (const pair of text.replaceAll('+', ' ').split('&')) {
    const equals = pair.indexOf('=');
    const name = percentDecode(pair.slice(0, equals));
    const value = percentDecode(pair.slice(equals + 1));
    if (equals < 1 || name === undefined || value === undefined) return undefined;
    fields.push({ name, value });
  }
  return fields;
}

function fromParams(params: Param[], mediaType: string): Body {
  if (isMultipartType(mediaType) || params.some((param) => param.fileName)) {
    const type = isMultipartType(mediaType) ? mediaType : MULTIPART_TYPE;
    return { kind: 'multipart', mediaType: type, parts: params.map(toPart) };
  }
  const fields = params.map(({ name, value }) => ({ name, value: looseText(value) }));
  return { kind: 'form', mediaType: mediaType || FORM_TYPE, fields };
}

function fromMultipartText(text: string, mediaType: string, params: Param[]): Body {
  const boundary = findBoundary(mediaType, text);
  if (boundary === undefined) {
    return params.length > 0 ? fromParams(params, mediaType) : { kind: 'text', mediaType, text };
  }
  const parts = parseMultipart(text, boundary);
  if (parts) return { kind: 'multipart', mediaType, parts };
  const declared = mediaType.includes(boundary);
  const type = declared ? mediaType : `${essence(mediaType)}; boundary=${boundary}`;
  return { kind: 'text', mediaType: type, text };
}

function fromText(text: string, mediaType: string, params: Param[]): Body {
  if (isJsonType(mediaType)) {
    const value = parseJson(text);
    if (value !== undefined) return { kind: 'json', mediaType, value };
  } else if (isFormType(mediaType)) {
    const fields = /^\s*[[{<]/.test(text) ? undefined : parseForm(text);
    if (fields) return { kind: 'form', mediaType, fields };
  } else if (isMultipartType(mediaType)) {
    return fromMultipartText(text, mediaType, params);
  }
  return { kind: 'text', mediaType, text };
}

function decodeBase64Text(encoded: string): string | undefined {
  try {
    const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text is what was sent, so it wins over `params`, which browsers list still encoded. */
export function readBody(
  postData: unknown,
  headerType: string | undefined,
  pointer: string,
  warn: Warn,
): Body {
  if (postData === undefined || postData === null) return NO_BODY;
  if (!isFields(postData)) throw invalidHar(pointer, 'expected an object.');
  const mediaType = headerType ?? looseText(postData.mimeType);
  if (postData._fileName) return { kind: 'file', mediaType, path: looseText(postData._fileName) };
  const params = namedItems(postData.params, `${pointer}/params`);
  const isBase64 = (postData.encoding ?? postData._encoding) === 'base64';
  const text = isBase64 ? decodeBase64Text(looseText(postData.text)) : looseText(postData.text);
  if (text === undefined) {
    const message = `The body is binary, so the snippet reads it from ${UNRECORDED_BODY_FILE}.`;
    warn({ code: 'binary-body', message, pointer });
    return { kind: 'file', mediaType, path: UNRECORDED_BODY_FILE };
  }
  if (text !== '') return fromText(text, mediaType, params);
  return params.length > 0 ? fromParams(params, mediaType) : NO_BODY;
}
