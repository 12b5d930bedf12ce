// A value on its way into a request: JSON in which a variable may stand for any member.
import { type ExactNumber, type Json, jsonString, stringifyJson } from '../base/json';
import { parseJson } from '../base/parse-json';
import { childPointer } from '../base/pointer';
import type { JsonBody } from '../request/model';
import { Variable } from '../request/operation';
import {
  concatText,
  type Encoding,
  joinText,
  mapText,
  type Text,
  typedPart,
  withEncoding,
} from '../request/text';

export type DataObject = Map<string, Data>;
export type Data = null | boolean | number | string | ExactNumber | Variable | Data[] | DataObject;

export function isNested(value: Data | undefined): value is Data[] | DataObject {
  return Array.isArray(value) || value instanceof Map;
}

export function isPlainJson(value: Data): value is Json {
  return isNested(value) ? [...value.values()].every(isPlainJson) : !(value instanceof Variable);
}

/** Escapes the plain parts now, and has the snippet encode the variables when it runs. */
export function encodedText(
  text: Text,
  encoding: Encoding | undefined,
  escape: (plain: string) => string = String,
): Text {
  if (typeof text === 'string') return escape(text);
  return text.map((part) =>
    typeof part === 'string' ? escape(part) : withEncoding({ ...part, typed: false }, encoding),
  );
}

/** The form that the request model has for JSON: the variables stand beside it, by pointer. */
export function splitVariables(data: Data): Pick<JsonBody, 'value' | 'variables'> {
  if (isPlainJson(data)) return { value: data };
  const variables = new Map<string, Text>();
  const split = (node: Data, pointer: string): Json => {
    if (node instanceof Variable) {
      variables.set(pointer, typedPart(node.text) ? node.text : encodedText(node.text, 'json'));
      return String(node);
    }
    if (Array.isArray(node)) return node.map((item, at) => split(item, childPointer(pointer, at)));
    if (!(node instanceof Map)) return node;
    return new Map([...node].map(([key, item]) => [key, split(item, childPointer(pointer, key))]));
  };
  return { value: split(data, ''), variables };
}

/** JSON text. With variables it is always on one line. */
export function stringifyData(value: Data, indent = ''): Text {
  if (isPlainJson(value)) return stringifyJson(value, indent);
  if (value instanceof Variable) {
    if (typedPart(value.text)) return value.text;
    const inside = mapText(value.text, (plain) => jsonString(plain).slice(1, -1));
    return concatText('"', encodedText(inside, 'json'), '"');
  }
  const members = [...value.entries()].map(([key, item]) =>
    concatText(typeof key === 'string' ? `${jsonString(key)}:` : '', stringifyData(item)),
  );
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return concatText(open!, joinText(members, ','), close!);
}

/** As it stands in a URL, a header or a field. A list or an object is written as JSON. */
export function plainText(value: Json): string;
export function plainText(value: Data): Text;
export function plainText(value: Data): Text {
  if (typeof value === 'string') return value;
  if (value instanceof Variable) return encodedText(value.text, undefined);
  return value === null ? '' : stringifyData(value);
}

/** A string that already is JSON text is not quoted again. */
export function jsonText(value: Json): string;
export function jsonText(value: Data): Text;
export function jsonText(value: Data): Text {
  const isJsonText = typeof value === 'string' && /^\s*[[{"]/.test(value) && parseJson(value);
  return isJsonText ? value : stringifyData(value);
}
