import { mediaIn } from '../openapi/examples';
import { isMarkedHidden } from '../openapi/hidden/marks';
import { SUCCESS_STATUS } from '../openapi/operations';
import { essence, isJsonType, isStreamType, JSON_TYPE } from '../request/media-type';
import type { Body, ExpectedRedirect, ExpectedResponse } from '../request/model';
import {
  asksForStream,
  JSON_RESPONSE,
  NO_RESPONSE,
  printedResponse,
  TEXT_RESPONSE,
} from '../request/response';
import { documentsHeader } from '../resources/contents';
import { isFileSchema, propertyNames, propertySchema } from '../schema';
import { isSwagger2 } from '../openapi/document';
import { asFields, asTexts, type Located, NO_FIELDS } from '../base/read';
import { formatNamedIn, SAYS_DOWNLOAD } from '../vocabulary/files';
import type { Media } from './body/media';
import { flatten } from './choose';
import { extensionFor, isBinaryType, TABLE_TYPE } from './media-types';
import type { Scope } from './scope';
import { lastWordOf } from './sources/usage';

/** What the documented success means for the request. */
export interface Expectation {
  readonly accept?: string;
  readonly response: ExpectedResponse;
  readonly redirect?: ExpectedRedirect;
}

interface Success {
  readonly status: string | undefined;
  readonly response: Located;
  readonly types: readonly string[];
  readonly redirect: ExpectedRedirect | undefined;
}

const REDIRECT = /^3(?:0[12378]|xx)$/i;

function offeredTypes(scope: Scope, status: string | undefined, response: Located): string[] {
  const { doc, operation } = scope;
  if (!isSwagger2(doc)) {
    const content = asFields(response.node.content);
    return Object.keys(content).filter((type) => !isMarkedHidden(asFields(content[type])));
  }
  const isEmpty = status === '204' && response.node.schema === undefined;
  return asTexts(operation.definition.produces ?? (isEmpty ? undefined : doc.produces));
}

function preferredType(types: readonly string[]): string | undefined {
  if (types.includes(JSON_TYPE)) return JSON_TYPE;
  const named = types.filter((type) => type.includes('/') && essence(type) !== '*/*');
  return (
    named.find((type) => essence(type) === JSON_TYPE) ??
    named.find((type) => isJsonType(type) && !type.includes('*')) ??
    named[0]
  );
}

function isBinary(scope: Scope, response: Located, type: string | undefined): boolean {
  const { node } = response;
  if (asFields(node.schema).type === 'file') return true;
  if (type !== undefined && isJsonType(type)) return false;
  if (type !== undefined && isBinaryType(type)) return true;
  const media =
    type === undefined || node.content === undefined
      ? response
      : mediaIn(scope.resolver, response, type);
  if (media?.node.schema === undefined) return false;
  const at = { schema: media.node.schema, pointer: `${media.pointer}/schema` };
  return isFileSchema(flatten(scope, at));
}

/** Text, or the target of a redirect, that is meant to be saved. */
function isDownload(
  scope: Scope,
  status: string | undefined,
  response: Located,
  type = '',
): boolean {
  if (isJsonType(type)) return false;
  if (documentsHeader(response, 'content-disposition')) return true;
  const { path, summary } = scope.operation;
  const isTold = type === '' ? REDIRECT.test(status ?? '') : !/^\*|html/.test(type);
  const isFetched = scope.operation.method === 'GET' || TABLE_TYPE.test(type);
  return isTold && isFetched && SAYS_DOWNLOAD.test(`${summary} ${lastWordOf(path)}`);
}

/** With both on offer, the caller or the body chooses between a stream and a whole response. */
function chosenType(scope: Scope, types: readonly string[], body: Body): string | undefined {
  const streamed = types.find(isStreamType);
  if (streamed === undefined) return preferredType(types);
  const { stream = 'auto' } = scope.options;
  if (stream === 'auto' ? asksForStream(body) : stream) return streamed;
  return preferredType(types.filter((type) => !isStreamType(type))) ?? streamed;
}

function expectedResponse(
  scope: Scope,
  status: string | undefined,
  response: Located,
  type: string | undefined,
): ExpectedResponse {
  if (scope.operation.method === 'HEAD' || status === '204' || status === '205') return NO_RESPONSE;
  const printed = type === undefined ? TEXT_RESPONSE : printedResponse(type);
  if (printed.kind === 'stream') return printed;
  const words = `${scope.operation.summary} ${scope.operation.path}`;
  if (!isBinary(scope, response, type) && !isDownload(scope, status, response, type)) {
    // Code generators write `*/*` for JSON.
    return type !== undefined && essence(type) === '*/*' ? JSON_RESPONSE : printed;
  }
  const extension = extensionFor(type && !isJsonType(type) ? type : '');
  const named =
    extension === 'bin' ? formatNamedIn(`${words} ${response.node.description}`) : undefined;
  return { kind: 'file', saveAs: `response.${named ?? extension}` };
}

/** The first success, or else the first redirect. */
export function documentedSuccess(scope: Scope): Success {
  const { definition, pointer } = scope.operation;
  const responses = asFields(definition.responses);
  const redirects: string[] = [];
  let success: string | undefined;
  for (const each in responses) {
    if (each[0] !== '3' && (each[0] !== '2' || success !== undefined)) continue;
    const written = scope.resolver.follow(responses[each], `${pointer}/responses/${each}`);
    if (written && isMarkedHidden(written.node)) continue;
    if (each[0] === '3' && REDIRECT.test(each)) redirects.push(each);
    else if (success === undefined && SUCCESS_STATUS.test(each)) success = each;
  }
  const status = success ?? redirects[0];
  const at = `${pointer}/responses/${status}`;
  const found = status === undefined ? undefined : scope.resolver.follow(responses[status], at);
  const response = found ?? { node: NO_FIELDS, pointer: at };
  const types = offeredTypes(scope, status, response);
  if (redirects.length === 0) return { status, response, types, redirect: undefined };
  const repeatsRequest = redirects.every((each) => /^30[178]$/.test(each));
  return {
    status,
    response,
    types,
    redirect: { isCertain: success === undefined, repeatsRequest },
  };
}

/** An API that offers both streams only if the body says so, so the option must set it there. */
export function withStreamValue(scope: Scope, media: Media, body: Body): Scope | undefined {
  const { stream, values } = scope.options;
  if (typeof stream !== 'boolean' || asksForStream(body) === stream) return undefined;
  const { types } = documentedSuccess(scope);
  if (!types.some(isStreamType) || types.every(isStreamType)) return undefined;
  const schema = flatten(scope, media.source);
  if (!propertyNames(schema).includes('stream')) return undefined;
  if (flatten(scope, propertySchema(schema, 'stream')).type !== 'boolean') return undefined;
  const all = { 'body.stream': stream, ...values };
  return { ...scope, values: all, options: { ...scope.options, values: all } };
}

export function expectation(scope: Scope, body: Body): Expectation {
  const { status, response, types, redirect } = documentedSuccess(scope);
  const accept = chosenType(scope, types, body);
  return {
    accept,
    response: expectedResponse(scope, status, response, accept ?? types[0]),
    redirect,
  };
}
