import { type Json, valueText } from '../base/json';
import { joinPointer } from '../base/pointer';
import { JSON_TYPE } from '../request/media-type';
import type { Body, HttpRequest, Pair } from '../request/model';
import { displayText, type Secret, type Text } from '../request/text';
import type { PageParameter } from './model';
import { withMember } from './values';

/** A part of text is for a program, and JSON for a request that is sent at once. */
export type PageValue = { readonly part: Secret } | { readonly json: Json };

function withPair<T extends Pair>(
  pairs: readonly T[],
  isSame: (name: string) => boolean,
  added: T | undefined,
): T[] {
  const others = pairs.filter(({ name }) => !isSame(name));
  return added ? [...others, added] : others;
}

function textOf(value: PageValue): Text {
  return 'part' in value ? [value.part] : valueText(value.json);
}

function withBodyValue(body: Body, path: readonly string[], value: PageValue | undefined): Body {
  const [name = ''] = path;
  const field = value && { name, value: textOf(value) };
  if (body.kind === 'form') {
    return { ...body, fields: withPair(body.fields, (each) => each === name, field) };
  }
  if (body.kind === 'multipart') {
    const parts = body.parts.filter((part) => part.name !== name);
    return { ...body, parts: field ? [...parts, { kind: 'field', ...field }] : parts };
  }
  const old = body.kind === 'json' ? body : undefined;
  if (!old && !value) return body;
  const pointer = joinPointer(path);
  const variables = new Map(old?.variables);
  variables.delete(pointer);
  if (value && 'part' in value) variables.set(pointer, [{ ...value.part, typed: true }]);
  const member = value && ('part' in value ? displayText([value.part]) : value.json);
  return {
    kind: 'json',
    mediaType: old?.mediaType ?? JSON_TYPE,
    value: withMember(old?.value, path, member),
    variables: variables.size > 0 ? variables : undefined,
  };
}

/** The request with that value in that place, or with nothing there. */
export function withPageParameter(
  request: HttpRequest,
  parameter: PageParameter,
  value: PageValue | undefined,
): HttpRequest {
  if (parameter.in === 'body') {
    return { ...request, body: withBodyValue(request.body, parameter.path, value) };
  }
  const { name } = parameter;
  const pair = value && { name, value: textOf(value) };
  if (parameter.in === 'query') {
    return { ...request, query: withPair(request.query, (each) => each === name, pair) };
  }
  const isSame = (each: string): boolean => each.toLowerCase() === name.toLowerCase();
  return { ...request, headers: withPair(request.headers, isSame, pair) };
}
