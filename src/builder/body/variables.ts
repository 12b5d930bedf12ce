// `fromEnv` in a body. The value holds `$NAME` until the body is spelled, and then a variable.
import { isContainer, type Json, stringifyJson } from '../../base/json';
import { childPointer } from '../../base/pointer';
import type { Body, JsonBody } from '../../request/model';
import { concatText, displayText, type Encoding, type Text } from '../../request/text';

/** By `$NAME`: whether it stands for a number or a flag, which JSON writes without quotes. */
export type BodyVariables = Map<string, { readonly isBare: boolean }>;

export function standInFor(env: string): string {
  return displayText([{ env }]);
}

function lifted(text: Text, variables: BodyVariables, encoding?: Encoding): Text {
  if (typeof text !== 'string') return text;
  const pieces = text.split(/(\$\w+)/).map((piece): Text => {
    if (!variables.has(piece)) return piece;
    const isEscaped = encoding && !variables.get(piece)!.isBare;
    return [{ env: piece.slice(1), ...(isEscaped && { encoding }) }];
  });
  return concatText(...pieces);
}

function jsonWithVariables(body: JsonBody, variables: BodyVariables): Body {
  const { mediaType, value } = body;
  const bare = [...variables].filter(([, { isBare }]) => isBare).map(([name]) => name);
  if (bare.length > 0) {
    const text = bare.reduce(
      (json, name) => json.split(`"${name}"`).join(name),
      stringifyJson(value),
    );
    return { kind: 'text', mediaType, text: lifted(text, variables, 'json') };
  }
  const found = new Map<string, Text>();
  const visit = (node: Json, pointer: string): void => {
    if (isContainer(node)) node.forEach((item, key) => visit(item, childPointer(pointer, key)));
    else if (typeof node === 'string' && variables.has(node)) {
      found.set(pointer, lifted(node, variables, 'json'));
    }
  };
  visit(value, '');
  return found.size > 0 ? { ...body, variables: found } : body;
}

export function withVariables(body: Body, variables: BodyVariables): Body {
  if (variables.size === 0) return body;
  const lift = <T extends { readonly value: Text }>(field: T): T => ({
    ...field,
    value: lifted(field.value, variables),
  });
  switch (body.kind) {
    case 'json':
      return jsonWithVariables(body, variables);
    case 'form':
      return { ...body, fields: body.fields.map(lift) };
    case 'multipart':
      return {
        ...body,
        parts: body.parts.map((part) => (part.kind === 'field' ? lift(part) : part)),
      };
    case 'text':
      return { ...body, text: lifted(body.text, variables) };
    default:
      return body;
  }
}
