// What every SDK client asks of a request: its arguments, its credentials, and what is left over.
import type { Pair } from '../../request/model';
import type { Arguments, Declaration, OperationCall } from '../../request/operation';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text, textParts } from '../../request/text';
import { NoSample } from '../no-sample';
import { findHeader } from '../shared/pairs';
import type { Context } from '../types';

export interface Call extends Declaration {
  readonly request: PreparedRequest;
  readonly operation: OperationCall;
  readonly args: Arguments;
}

export function refuse(reason: string): never {
  throw new NoSample(reason);
}

export function operationOf({ operation }: Context): OperationCall {
  return operation ?? refuse('An SDK calls operations of an OpenAPI document, and this is none.');
}

export function callOf(request: PreparedRequest, context: Context): Call {
  const operation = operationOf(context);
  return { ...operation.declaration(), request, operation, args: operation.arguments };
}

/** For presets, whose generators share these gaps. */
export function presetCall(request: PreparedRequest, context: Context, methods: RegExp): Call {
  const call = callOf(request, context);
  if (!methods.test(request.method)) refuse(`The SDK cannot send ${request.method}.`);
  if (request.auth?.scheme === 'digest') refuse('The SDK does not answer a Digest challenge.');
  return call;
}

/** What follows the prefix, in a text that starts with it. */
export function after(prefix: string, text: Text | undefined): Text | undefined {
  const [first, ...rest] = textParts(text ?? '');
  if (typeof first !== 'string' || !first.startsWith(prefix)) return undefined;
  return concatText(first.slice(prefix.length), rest);
}

export function bearerToken(request: PreparedRequest): Text | undefined {
  return after('Bearer ', findHeader(request, 'authorization'));
}

export function sameHeader(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function withoutHeaders(headers: readonly Pair[], names: readonly string[]): Pair[] {
  return headers.filter((header) => !names.some((name) => sameHeader(name, header.name)));
}

export function pairsAt(
  { headers, query, cookies }: PreparedRequest,
  location = '',
): readonly Pair[] {
  return location === 'query' ? query : location === 'cookie' ? cookies : headers;
}
