// The shapes of openapi-snippet's inner module.
import { endpointRequests } from '../api/get-snippets';
import { describeItem } from '../api/render-item';
import { type HarPair, type HarRequest, toHarRequest } from '../inputs/har';
import { assertDocument, findOperation, listOperations } from '../openapi';
import {
  BuildContext,
  buildRequests,
  checkOptions,
  type OperationRequests,
  type RequestOptions,
} from '../builder';
import { readStyle } from '../openapi/parameters';
import { styledFields, styledText } from '../builder/styles';
import { SpecsnipError } from '../base/diagnostics';
import { toJson } from '../base/json';
import type { HttpRequest } from '../request/model';
import { displayText } from '../request/text';
import { encodeForm } from '../request/url';

export interface EndpointHars {
  method: string;
  /** The server and the path template. */
  url: string;
  description: string;
  hars: HarRequest[];
}

export interface ParameterStyle {
  name: string;
  in: string;
  style?: string;
  explode?: boolean;
}

/** Its callers look these two up in lower case. */
function oldSpelling({ name, value }: HarPair): HarPair {
  return { name: name === 'Accept' || name === 'Content-Type' ? name.toLowerCase() : name, value };
}

function toOldHar(request: HttpRequest): HarRequest {
  const har = toHarRequest(request);
  har.url = har.url.replace(/\?.*/s, '');
  har.headers = har.headers?.map(oldSpelling);
  har.headersSize = har.bodySize = 0;
  if (har.postData) {
    har.comment = har.postData.mimeType;
    if (request.body.kind === 'form')
      har.postData.text = displayText(encodeForm(request.body.fields));
  }
  return har;
}

function toOldHars(requests: OperationRequests, options: RequestOptions): HarRequest[] {
  for (const warning of requests.warnings) options.onWarning?.(warning);
  return requests.variants.map(({ request }) => toOldHar(request));
}

/** Every operation's HAR requests, in the document's order. */
export function getAll(doc: object, options: RequestOptions = {}): EndpointHars[] {
  assertDocument(doc);
  const operations = listOperations(doc, options.onWarning);
  checkOptions(doc, operations, options);
  const context = new BuildContext(doc, options, operations);
  return operations.map((operation) => {
    const requests = buildRequests(context, operation);
    return {
      method: operation.method,
      url: requests.templateUrl,
      description: describeItem(operation),
      hars: toOldHars(requests, options),
    };
  });
}

/** One HAR request per media type. The query is in `queryString` only. */
export function getEndpoint(
  doc: object,
  path: string,
  method: string,
  values?: Record<string, unknown> | null,
  options: RequestOptions = {},
): HarRequest[] {
  assertDocument(doc);
  const settled = { ...options, values: { ...options.values, ...values } };
  return toOldHars(endpointRequests(doc, findOperation(doc, path, method), settled), options);
}

/** A value as the pairs that its parameter's style makes of it, not percent-encoded. */
export function createHarParameterObjects(parameter: ParameterStyle, value: unknown): HarPair[] {
  if (!parameter?.name || !parameter.in || value === undefined) {
    throw new SpecsnipError('invalid-parameter', 'Required parameters missing');
  }
  const { name } = parameter;
  const isText = parameter.in === 'path' || parameter.in === 'header';
  const style = readStyle({ ...parameter }, isText ? 'path' : 'query');
  if (!isText) {
    const pairs = styledFields(name, toJson(value), style);
    return pairs.map((pair) => ({ name: pair.name, value: displayText(pair.value) }));
  }
  return [{ name, value: styledText(name, toJson(value), style, String) }];
}
