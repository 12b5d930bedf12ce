// With `credentials: 'env'`, a masked request reads from a variable what each placeholder stands for.
import { isContainer, type Json } from '../../base/json';
import { childPointer } from '../../base/pointer';
import { isFormType, isJsonType } from '../media-type';
import type { Body, HttpRequest } from '../model';
import { concatText, displayText, type Encoding, type Text, textParts } from '../text';
import type { Vault } from './vault';

type Convert = (text: Text, encoding?: Encoding) => Text;

/** A parameter called `pwd` must not send the reader's working folder. */
export const SET_BY_THE_SYSTEM =
  /^(?:(?:OLD)?PWD|PATH|HOME|USER(?:NAME)?|SHELL|LANG|TERM|UID|HOST(?:NAME)?|MAIL)$/;

/**
 * Different tokens in different requests all become `$TOKEN`, so one variable runs them all. Two in
 * one request get a variable each.
 */
function converter(vault: Vault): Convert {
  const owners = new Map<string, string>();
  const variableOf = (placeholder: string): string => {
    const own = placeholder.slice('YOUR_'.length);
    const shared = vault.variableOf(placeholder) ?? own;
    const choices = [shared, own, `API_${own}`].filter((name) => !SET_BY_THE_SYSTEM.test(name));
    return (
      choices.find((variable) => {
        if (!owners.has(variable)) owners.set(variable, placeholder);
        return owners.get(variable) === placeholder;
      }) ?? placeholder
    );
  };
  return (text, encoding) => {
    const split = (plain: string): Text[] =>
      plain
        .split(/(YOUR_[A-Z][A-Z\d]*(?:_[A-Z\d]+)*)/)
        .map((piece, at) =>
          at % 2 === 0 ? piece : [{ env: variableOf(piece), ...(encoding && { encoding }) }],
        );
    return concatText(
      ...textParts(text).flatMap((part) => (typeof part === 'string' ? split(part) : [[part]])),
    );
  };
}

function convertJson(
  value: Json,
  pointer: string,
  variables: Map<string, Text>,
  convert: Convert,
): Json {
  if (typeof value === 'string') {
    const text = convert(variables.get(pointer) ?? value, 'json');
    if (typeof text !== 'string') variables.set(pointer, text);
    return displayText(text);
  }
  if (!isContainer(value)) return value;
  const child = (item: Json, key: string | number): Json =>
    convertJson(item, childPointer(pointer, key), variables, convert);
  return Array.isArray(value)
    ? value.map(child)
    : new Map([...value].map(([key, item]) => [key, child(item, key)]));
}

function convertBody(body: Body, convert: Convert): Body {
  switch (body.kind) {
    case 'json': {
      const variables = new Map(body.variables);
      const value = convertJson(body.value, '', variables, convert);
      return variables.size > 0 ? { ...body, value, variables } : body;
    }
    case 'text': {
      const inForm = isFormType(body.mediaType) ? 'query' : undefined;
      return { ...body, text: convert(body.text, isJsonType(body.mediaType) ? 'json' : inForm) };
    }
    case 'form':
      return {
        ...body,
        fields: body.fields.map(({ name, value }) => ({ name, value: convert(value) })),
      };
    case 'multipart':
      return {
        ...body,
        parts: body.parts.map((part) =>
          part.kind === 'file' ? part : { ...part, value: convert(part.value) },
        ),
      };
    default:
      return body;
  }
}

export function readingEnvironment(request: HttpRequest, vault: Vault): HttpRequest {
  const convert = converter(vault);
  const { auth } = request;
  return {
    ...request,
    headers: request.headers.map((header) => ({ ...header, value: convert(header.value) })),
    query: request.query.map((pair) => ({
      ...pair,
      value: convert(pair.value),
      raw: pair.raw && convert(pair.raw, 'query'),
    })),
    cookies: request.cookies.map((cookie) => ({ ...cookie, value: convert(cookie.value) })),
    auth: auth && { ...auth, username: convert(auth.username), password: convert(auth.password) },
    baseUrl: convert(request.baseUrl, 'path'),
    body: convertBody(request.body, convert),
  };
}
