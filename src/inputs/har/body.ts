import { fromBase64, percentDecode, utf8Text } from '../../base/bytes';
import type { Warn } from '../../base/diagnostics';
import { FORM_TYPE, isMultipartType, MULTIPART_TYPE } from '../../request/media-type';
import { type Body, type FormField, NO_BODY, type Part } from '../../request/model';
import { type Fields, isFields, looseText } from '../../base/read';
import { invalidHar, namedItems } from './fields';
import { type Declared, warnOfLosses } from './recording';
import { bodyFromText } from '../shared/body-text';
import { findBoundary, isMangled } from '../shared/multipart-text';

type Param = Fields & { name: string };

const UNRECORDED_BODY_FILE = 'body.bin';

/** Chromium writes this in place of a file's bytes. */
const NO_CONTENT = '(binary)';
const ENCODED = /^[\w.~*+!'()%-]*$/;

function toPart({ name, value, fileName, contentType: type }: Param): Part {
  const contentType = looseText(type) || undefined;
  const text = looseText(value);
  if (!fileName) return { kind: 'field', name, value: text, contentType };
  const wasKept = text !== '' && text !== NO_CONTENT && !isMangled(text);
  return {
    kind: 'file',
    name,
    path: looseText(fileName),
    contentType,
    ...(wasKept && { content: text }),
  };
}

/** Some tools list the fields as they were sent. Then there are escapes, and nothing that needs one. */
function toFields(params: Param[]): FormField[] {
  const fields = params.map(({ name, value }) => ({ name, value: looseText(value) }));
  if (!fields.some(({ name, value }) => name.includes('%') || value.includes('%'))) return fields;
  const isEncoded = (text: string): boolean =>
    ENCODED.test(text) && percentDecode(text) !== undefined;
  const areEncoded = fields.every(
    ({ name, value }) => isEncoded(value) && isEncoded(name.replace(/[[\]]/g, '')),
  );
  const decode = (text: string): string => percentDecode(text.replaceAll('+', ' ')) ?? text;
  return areEncoded
    ? fields.map(({ name, value }) => ({ name: decode(name), value: decode(value) }))
    : fields;
}

function fromParams(params: Param[], mediaType: string): Body {
  if (isMultipartType(mediaType) || params.some((param) => param.fileName)) {
    const type = isMultipartType(mediaType) ? mediaType : MULTIPART_TYPE;
    return { kind: 'multipart', mediaType: type, parts: params.map(toPart) };
  }
  return { kind: 'form', mediaType: mediaType || FORM_TYPE, fields: toFields(params) };
}

function recordedText({ text, encoding, _encoding }: Fields): string | undefined {
  if ((encoding ?? _encoding) !== 'base64') return looseText(text);
  const bytes = fromBase64(looseText(text));
  return bytes && utf8Text(bytes);
}

/** The text is what was sent, so it wins over `params`, which browsers list still encoded. */
function toBody(text: string, params: Param[], mediaType: string, isSigned: boolean): Body {
  const saysNothing = text === '' || (isMultipartType(mediaType) && !findBoundary(mediaType, text));
  if (saysNothing && params.length > 0) return fromParams(params, mediaType);
  return text === '' ? NO_BODY : bodyFromText(text, mediaType, isSigned);
}

/** `requestPointer` is where the request stands. */
export function readBody(
  postData: unknown,
  declared: Declared,
  requestPointer: string,
  warn: Warn,
): Body {
  if (postData === undefined || postData === null) {
    warnOfLosses('', NO_BODY, declared, requestPointer, warn);
    return NO_BODY;
  }
  const pointer = `${requestPointer}/postData`;
  if (!isFields(postData)) throw invalidHar(pointer, 'expected an object.');
  const mediaType = declared.contentType ?? looseText(postData.mimeType);
  if (postData._fileName) return { kind: 'file', mediaType, path: looseText(postData._fileName) };
  const params = namedItems(postData.params, `${pointer}/params`);
  const text = recordedText(postData);
  if (text === undefined) {
    const message = `The body is binary, so the snippet reads it from ${UNRECORDED_BODY_FILE}.`;
    warn({ code: 'binary-body', message, pointer });
    return { kind: 'file', mediaType, path: UNRECORDED_BODY_FILE };
  }
  const body = toBody(text, params, mediaType, declared.isSigned);
  const hasBody = declared.hasBody || postData._isLeftOut === true;
  warnOfLosses(text, body, { ...declared, hasBody }, pointer, warn);
  return body;
}
