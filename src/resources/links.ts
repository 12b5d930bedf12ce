// OpenAPI's `links`, and the runtime expressions in them.
import { percentDecode } from '../base/bytes';
import { childPointer, joinPointer, splitPointer } from '../base/pointer';
import { asFields, asText, isFields } from '../base/read';
import { exact } from '../base/spellings';
import type { OperationReader } from '../openapi/parameters';
import type { Operation } from '../openapi/types';

/** One value that a link passes. */
export interface LinkedValue {
  /** The operation that takes it, by its id or by its pointer. */
  readonly operationId?: string;
  readonly operationPointer?: string;
  /** A parameter's name, with or without its location, or a value key of the body. */
  readonly name: string;
  /** A runtime expression, or a constant. */
  readonly expression: unknown;
  /** Where the link stands. */
  readonly pointer: string;
}

/** A runtime expression that names one value of an exchange. */
export type Expression =
  | { readonly of: 'body'; readonly path: readonly string[] }
  | { readonly of: 'header'; readonly name: string }
  /** A value that was sent, by its value key. */
  | { readonly of: 'request'; readonly key: string };

export const LOCATION = '$response.header.Location';

export function bodyExpression(path: readonly string[]): string {
  return `$response.body#${joinPointer(path).replaceAll('%', '%25')}`;
}

/** Nothing for a constant, for text with expressions in it, and for `$statusCode` and its like. */
export function parseExpression(expression: unknown): Expression | undefined {
  const text = typeof expression === 'string' ? expression.replace(/^\{(\$[^{}]*)}$/, '$1') : '';
  const [, side, part, rest = ''] =
    /^\$(request|response)\.(body|header|path|query)[.#]?(.*)$/s.exec(text) ?? [];
  const path = part === 'body' ? splitPointer(percentDecode(rest) ?? rest) : [rest];
  if (side === 'request') return { of: 'request', key: [part, ...path].join('.') };
  if (part === 'body') return { of: 'body', path };
  return part === 'header' ? { of: 'header', name: rest } : undefined;
}

export function isConstant(expression: unknown): boolean {
  return !/^\$|\{\$/.test(asText(expression) ?? '');
}

function leaves(value: unknown, key: string): [string, unknown][] {
  if (!isFields(value) && !Array.isArray(value)) return value == null ? [] : [[key, value]];
  return Object.entries(exact(value)).flatMap(([name, each]) => leaves(each, `${key}.${name}`));
}

/** What the links of an operation's successful responses pass on. */
export function linkedValues({ operation, resolver }: OperationReader): LinkedValue[] {
  const values: LinkedValue[] = [];
  for (const [status, written] of Object.entries(asFields(operation.definition.responses))) {
    if (/^[45]/.test(status)) continue;
    const response = resolver.follow(written, `${operation.pointer}/responses/${status}`);
    const links = asFields(response?.node.links ?? response?.node['x-links']);
    for (const [label, each] of Object.entries(links)) {
      const link = resolver.follow(each, childPointer(`${response!.pointer}/links`, label));
      if (!link) continue;
      const { operationId, operationRef, parameters, requestBody } = exact(link.node);
      const target = {
        operationId: asText(operationId),
        operationPointer: percentDecode(asText(operationRef) ?? '')?.replace(/^[^#]*#/, ''),
        pointer: link.pointer,
      };
      const passed = [
        ...Object.entries(exact(asFields(parameters))),
        ...leaves(requestBody, 'body'),
      ];
      for (const [name, expression] of passed)
        if (expression != null) values.push({ ...target, name, expression });
    }
  }
  return values;
}

/** A link that names no operation may lead to any. */
export function mayLeadTo(link: LinkedValue, operation: Operation): boolean {
  return link.operationPointer
    ? link.operationPointer === operation.pointer
    : link.operationId === undefined || link.operationId === operation.operationId;
}

/** The same for all spellings of a value key: the names of headers have no case. */
export function foldKey(key: string): string {
  return key.startsWith('header.') ? key.toLowerCase() : key;
}

/** Whether a link's name for a value means the one with that key: `id` and `path.id` are alike. */
export function namesKey(name: string, key: string): boolean {
  const fold = (text: string): string => (key.startsWith('header.') ? text.toLowerCase() : text);
  return [key, key.slice(key.indexOf('.') + 1)].some((each) => fold(each) === fold(name));
}

/** A link that passes a whole body, or a part of it, passes each of its members too. */
export function narrowed<T extends LinkedValue>(link: T, key: string): T {
  const whole = key.startsWith(`${link.name}.`) ? parseExpression(link.expression) : undefined;
  if (whole?.of !== 'body' || !key.startsWith('body.')) return link;
  const inner = key.slice(link.name.length + 1).split('.');
  return { ...link, name: key, expression: bodyExpression([...whole.path, ...inner]) };
}
