import { percentDecode } from '../../base/bytes';
import { parseJson } from '../../base/parse-json';
import { essence, isFormType, isJsonType, isMultipartType } from '../../request/media-type';
import type { Body, FormField } from '../../request/model';
import { findBoundary, parseMultipart } from './multipart-text';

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

function fromMultipartText(text: string, mediaType: string, isExact: boolean): Body {
  const boundary = findBoundary(mediaType, text);
  if (boundary === undefined) return { kind: 'text', mediaType, text };
  const parts = parseMultipart(text, boundary);
  // Without its files, the text is not what was signed either.
  if (parts && (!isExact || parts.some(({ kind }) => kind === 'file')))
    return { kind: 'multipart', mediaType, parts };
  const declared = mediaType.includes(boundary);
  const type = declared ? mediaType : `${essence(mediaType)}; boundary=${boundary}`;
  return { kind: 'text', mediaType: type, text };
}

/** JSON, a form or parts where the text is what its type says; else, or if `isExact`, the text. */
export function bodyFromText(text: string, mediaType: string, isExact = false): Body {
  if (isMultipartType(mediaType)) return fromMultipartText(text, mediaType, isExact);
  if (isExact) return { kind: 'text', mediaType, text };
  if (isJsonType(mediaType)) {
    const value = parseJson(text);
    if (value !== undefined) return { kind: 'json', mediaType, value };
  } else if (isFormType(mediaType)) {
    const fields = /^\s*[[{<]/.test(text) ? undefined : parseForm(text);
    if (fields) return { kind: 'form', mediaType, fields };
  }
  return { kind: 'text', mediaType, text };
}
