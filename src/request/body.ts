import { isContainer, type Json, jsonString, someJson, stringifyJson } from '../base/json';
import { childPointer } from '../base/pointer';
import { type Body, type JsonBody, type JsonVariables, NO_BODY } from './model';
import { concatText, joinText, mapText, type Text, wellFormed } from './text';

function spliceJson(value: Json, variables: JsonVariables, pointer: string): Text {
  const text = variables.get(pointer);
  if (text !== undefined) {
    const escaped = mapText(text, (plain) => jsonString(plain).slice(1, -1));
    return concatText('"', escaped, '"');
  }
  if (!isContainer(value)) return stringifyJson(value);
  const members = [...value.entries()].map(([key, item]) =>
    concatText(
      typeof key === 'string' ? `${jsonString(key)}: ` : '',
      spliceJson(item, variables, childPointer(pointer, key)),
    ),
  );
  const [open, close] = value instanceof Map ? '{}' : '[]';
  return concatText(open!, joinText(members, ', '), close!);
}

/** The same bytes as a text body, which every client can spell. */
export function jsonAsText({ mediaType, value, variables }: JsonBody): Body {
  const text = variables ? spliceJson(value, variables, '') : stringifyJson(value);
  return { kind: 'text', mediaType, text };
}

function hasBrokenText(node: Json, key = ''): boolean {
  return wellFormed(key) !== key || (typeof node === 'string' && wellFormed(node) !== node);
}

/** Rewrites the bodies that library helpers refuse or would change. */
export function settleBody(body: Body): Body {
  if (body.kind === 'json' && someJson(body.value, hasBrokenText)) return jsonAsText(body);
  if (body.kind === 'form' && body.fields.length === 0) {
    return { kind: 'text', mediaType: body.mediaType, text: '' };
  }
  return body.kind === 'multipart' && body.parts.length === 0 ? NO_BODY : body;
}
