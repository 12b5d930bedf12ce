// Bodies that hold values from the environment.
import { ExactNumber, type Json, stringifyJson } from '../../base/json';
import { childPointer } from '../../base/pointer';
import type { JsonBody, JsonVariables } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import {
  concatText,
  type Secret,
  secretsIn,
  type Text,
  textParts,
  typedPart,
} from '../../request/text';
import { type JsonLayout, jsonText, unescaped } from './json';
import { secretsOf } from './needs';

/** The variables of one member, with pointers that start at that member. */
export function memberVariables(
  variables: JsonVariables | undefined,
  key: string | number,
): JsonVariables | undefined {
  if (!variables) return undefined;
  const prefix = childPointer('', key);
  const inside = new Map<string, Text>();
  for (const [pointer, text] of variables) {
    if (`${pointer}/`.startsWith(`${prefix}/`)) inside.set(pointer.slice(prefix.length), text);
  }
  return inside.size > 0 ? inside : undefined;
}

/** A JSON string as a native literal must spell it. */
export function stringText(plain: string, variables: JsonVariables | undefined): Text {
  return unescaped(variables?.get('') ?? plain);
}

/** As `jsonText`, with the variables where they belong. */
export function jsonBodyText(
  { value, variables }: JsonBody,
  context: JsonLayout,
  column?: number,
  margin?: string,
): Text {
  if (!variables) return jsonText(value, context, column, margin);
  const source = stringifyJson(value);
  let mark = '\ue000\ue001';
  while (source.includes(mark)) mark += '\ue001';
  const secrets: Secret[] = [];
  const marked = (node: Json, own: JsonVariables | undefined): Json => {
    if (!own) return node;
    const member = (item: Json, key: string | number): Json =>
      marked(item, memberVariables(own, key));
    if (Array.isArray(node)) return node.map(member);
    if (node instanceof Map)
      return new Map([...node].map(([key, item]) => [key, member(item, key)]));
    const text = own.get('') ?? '';
    secrets.push(...secretsIn(text));
    // A number is written without quotes.
    if (typedPart(text)) return new ExactNumber(mark);
    return textParts(text)
      .map((part) => (typeof part === 'string' ? part : mark))
      .join('');
  };
  const pieces = jsonText(marked(value, variables), context, column, margin).split(mark);
  return concatText(
    ...pieces.map((piece, index) => (index === 0 ? piece : [secrets[index - 1]!, piece])),
  );
}

/** The template of a formatting function: `hole` stands for each variable. */
export function template(
  text: Text,
  escape: (plain: string) => string,
  hole: (secret: Secret) => string,
): string {
  return textParts(text)
    .map((part) => (typeof part === 'string' ? escape(part) : hole(part)))
    .join('');
}

/** Whether a variable must be escaped for a JSON string. */
export function escapesJson(request: PreparedRequest): boolean {
  return (
    request.body.kind !== 'none' && secretsOf(request).some(({ encoding }) => encoding === 'json')
  );
}
