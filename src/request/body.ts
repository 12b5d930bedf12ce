import type { Warning } from '../base/diagnostics';
import { isContainer, type Json, jsonString, someJson, stringifyJson } from '../base/json';
import { childPointer } from '../base/pointer';
import { type Body, type JsonBody, type JsonVariables, NO_BODY } from './model';
import { handMadeMultipart, isFileChunk, type MultipartBody } from './multipart';
import {
  concatText,
  displayText,
  joinText,
  mapText,
  type Text,
  typedPart,
  wellFormed,
  withEncoding,
} from './text';

// A longer value gets a line for each member.
const LONGEST_FLAT = 60;

function spliceJson(value: Json, variables: JsonVariables, pointer = '', margin = '\n'): Text {
  const text = variables.get(pointer);
  if (text !== undefined) {
    const typed = typedPart(text);
    if (typed) return [withEncoding(typed, undefined)];
    const escaped = mapText(text, (plain) => jsonString(plain).slice(1, -1));
    return concatText('"', escaped, '"');
  }
  if (!isContainer(value)) return stringifyJson(value);
  const members = [...value.entries()].map(([key, item]) =>
    concatText(
      typeof key === 'string' ? `${jsonString(key)}: ` : '',
      spliceJson(item, variables, childPointer(pointer, key), `${margin}  `),
    ),
  );
  const [open, close] = value instanceof Map ? '{}' : '[]';
  const flat = concatText(open!, joinText(members, ', '), close!);
  if (displayText(flat).length <= LONGEST_FLAT) return flat;
  return concatText(`${open}${margin}  `, joinText(members, `,${margin}  `), margin + close);
}

/** The same bytes as a text body, which every client can spell. */
export function jsonAsText({ mediaType, value, variables }: JsonBody): Body {
  const text = variables ? spliceJson(value, variables) : stringifyJson(value);
  return { kind: 'text', mediaType, text };
}

/** Those that may hold variables. */
export function bodyTexts(body: Body): Text[] {
  switch (body.kind) {
    case 'json':
      return body.variables ? [...body.variables.values()] : [];
    case 'form':
      return body.fields.map(({ value }) => value);
    case 'multipart':
      return body.parts.map((part) => (part.kind === 'field' ? part.value : ''));
    case 'text':
      return [body.text];
    default:
      return [];
  }
}

function hasBrokenText(node: Json, key = ''): boolean {
  return wellFormed(key) !== key || (typeof node === 'string' && wellFormed(node) !== node);
}

/** A literal could only hold the variable as a string. */
function hasTypedVariable({ variables }: JsonBody): boolean {
  if (!variables) return false;
  return [...variables.values()].map(typedPart).some((part) => part && !part.from);
}

/** No form helper takes a file's content, so the parts go as text. That can hold no other file. */
function withRecordedFiles(body: MultipartBody, warnings: Warning[]): Body {
  const files = body.parts.filter((part) => part.kind === 'file');
  const recorded = files.filter(({ content }) => content !== undefined);
  if (recorded.length === 0) return body;
  if (recorded.length < files.length) {
    const names = recorded.map(({ path }) => JSON.stringify(path)).join(', ');
    const message = `Not every file's content was recorded, so the snippet reads them all from disk, ${names} too.`;
    warnings.push({ code: 'unrecorded-body', message });
    return body;
  }
  const { contentType, chunks } = handMadeMultipart(body);
  const texts = chunks.map((chunk) => (isFileChunk(chunk) ? recorded.shift()!.content! : chunk));
  return { kind: 'text', mediaType: contentType, text: joinText(texts, '') };
}

/** Rewrites the bodies that library helpers refuse or would change. */
export function settleBody(body: Body, warnings: Warning[]): Body {
  if (body.kind === 'json' && (hasTypedVariable(body) || someJson(body.value, hasBrokenText))) {
    return jsonAsText(body);
  }
  if (body.kind === 'form' && body.fields.length === 0) {
    return { kind: 'text', mediaType: body.mediaType, text: '' };
  }
  if (body.kind !== 'multipart') return body;
  return body.parts.length === 0 ? NO_BODY : withRecordedFiles(body, warnings);
}
