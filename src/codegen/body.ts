import { valueText } from '../base/json';
import {
  essence,
  FORM_TYPE,
  isFormType,
  isJsonType,
  isMultipartType,
  MULTIPART_TYPE,
} from '../request/media-type';
import {
  type Body,
  type FilePart,
  type FormField,
  NO_BODY,
  type PartHeader,
} from '../request/model';
import { asText, isFields } from '../base/read';
import { encodeForm } from '../request/url';
import { invalidType, invalidValue, type ParameterSpec, specValue } from '../values/spec';
import type { ParameterMaker } from './parameters';

export function namedEntries(record: unknown, what: string): [string, unknown][] {
  if (record == null) return [];
  if (!isFields(record)) throw invalidType(`"${what}" must be an object.`);
  const isIterable = record instanceof Map || record instanceof Headers;
  return (isIterable ? [...record] : Object.entries(record)).filter(
    ([, value]) => value !== undefined,
  );
}

export function headerPairs(headers: unknown): PartHeader[] {
  return namedEntries(headers, 'headers').map(([name, given]) => {
    const value = asText(given);
    if (value === undefined) throw invalidType(`The header "${name}" must be a string.`);
    return { name, value };
  });
}

export function textFields(specs: readonly ParameterSpec[], maker: ParameterMaker): FormField[] {
  return specs.map((spec) => ({ name: maker.name(spec), value: valueText(maker.value(spec)) }));
}

export function filePart(name: string, file: unknown, maker: ParameterMaker): FilePart {
  const [given, contentType, headers] = Array.isArray(file) ? (file as unknown[]) : [file];
  const path = given ?? specValue({ faker: 'system.filePath' }, maker.scope(`file ${name}`));
  if (typeof path !== 'string' || typeof (contentType ?? '') !== 'string') {
    throw invalidType(`The file "${name}" must be a path, null, or [path, contentType, headers].`);
  }
  if (path === '') throw invalidValue(`The path of the file "${name}" is empty.`);
  return {
    kind: 'file',
    name,
    path,
    contentType: asText(contentType),
    headers: headerPairs(headers),
  };
}

function isNameless(spec: ParameterSpec | undefined): boolean {
  return isFields(spec) && (spec.name ?? spec.names) == null;
}

export function buildBody(
  specs: readonly ParameterSpec[],
  files: readonly FilePart[],
  contentType: string | undefined,
  maker: ParameterMaker,
): Body {
  const mediaType = contentType ?? FORM_TYPE;
  if (files.length > 0 || isMultipartType(mediaType)) {
    const fields = textFields(specs, maker).map((field) => ({ kind: 'field' as const, ...field }));
    const type = isMultipartType(mediaType) ? mediaType : MULTIPART_TYPE;
    return { kind: 'multipart', mediaType: type, parts: [...fields, ...files] };
  }
  const isPlainText = essence(mediaType) === 'text/plain';
  if (isPlainText && specs.length !== 1) {
    throw invalidValue(`A text/plain body takes exactly one parameter, not ${specs.length}.`);
  }
  if (specs.length === 0) return NO_BODY;
  if (isJsonType(mediaType)) {
    const value = new Map(specs.map((spec) => [maker.name(spec), maker.value(spec)]));
    return { kind: 'json', mediaType, value };
  }
  if (isFormType(mediaType)) return { kind: 'form', mediaType, fields: textFields(specs, maker) };
  const isWhole = isPlainText || (specs.length === 1 && isNameless(specs[0]));
  const text = isWhole ? valueText(maker.value(specs[0]!)) : encodeForm(textFields(specs, maker));
  return { kind: 'text', mediaType, text };
}
