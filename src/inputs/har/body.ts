import type { Warn } from '../../base/diagnostics';
import { FORM_TYPE, isMultipartType, MULTIPART_TYPE } from '../../request/media-type';
import { type Body, NO_BODY, type Part } from '../../request/model';
import { type Fields, isFields, looseText } from '../../base/read';
import { invalidHar, namedItems } from './fields';
import { bodyFromText } from '../shared/body-text';
import { findBoundary } from '../shared/multipart-text';

type Param = Fields & { name: string };

const UNRECORDED_BODY_FILE = 'body.bin';

function toPart({ name, value, fileName, contentType: type }: Param): Part {
  const contentType = looseText(type) || undefined;
  return fileName
    ? { kind: 'file', name, path: looseText(fileName), contentType }
    : { kind: 'field', name, value: looseText(value), contentType };
}

function fromParams(params: Param[], mediaType: string): Body {
  if (isMultipartType(mediaType) || params.some((param) => param.fileName)) {
    const type = isMultipartType(mediaType) ? mediaType : MULTIPART_TYPE;
    return { kind: 'multipart', mediaType: type, parts: params.map(toPart) };
  }
  const fields = params.map(({ name, value }) => ({ name, value: looseText(value) }));
  return { kind: 'form', mediaType: mediaType || FORM_TYPE, fields };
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
  const saysNothing = text === '' || (isMultipartType(mediaType) && !findBoundary(mediaType, text));
  if (saysNothing && params.length > 0) return fromParams(params, mediaType);
  return text === '' ? NO_BODY : bodyFromText(text, mediaType);
}
