import { getEndpointRequests } from '../../src/api';
import type { HarRequest } from '../../src/inputs/har';
import { type Document, listOperations } from '../../src/openapi';
import type { RequestOptions } from '../../src/builder';
import type { Warning } from '../../src/base/diagnostics';

export const ORIGIN = 'https://shop.example.com';

/** A document with one operation. `root` adds to it, and `path` and `method` move the operation. */
export function openapi(operation: object, root: Record<string, unknown> = {}): Document {
  const { path = '/lamps', method = 'post', ...rest } = root;
  const version = rest.swagger ? {} : { openapi: '3.1.0', servers: [{ url: ORIGIN }] };
  return { ...version, paths: { [path as string]: { [method as string]: operation } }, ...rest };
}

export function swagger(operation: object, root: Record<string, unknown> = {}): Document {
  return openapi(operation, { swagger: '2.0', host: 'shop.example.com', ...root });
}

export function withBody(mediaType: string, media: object, root = {}): Document {
  return openapi({ requestBody: { required: true, content: { [mediaType]: media } } }, root);
}

export function requestsOf(doc: Document, options?: RequestOptions): HarRequest[] {
  const { path, method } = listOperations(doc)[0]!;
  return getEndpointRequests(doc, path, method, options);
}

export function requestOf(doc: Document, options?: RequestOptions): HarRequest {
  return requestsOf(doc, options)[0]!;
}

/** Each as `code pointer`. */
export function warningsOf(doc: Document, options?: RequestOptions): string[] {
  const warnings: Warning[] = [];
  requestsOf(doc, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings.map(({ code, pointer }) => `${code} ${pointer}`);
}

/** The URL without the usual origin. */
export function targetOf(doc: Document, options?: RequestOptions): string {
  return requestOf(doc, options).url.replace(ORIGIN, '');
}

/** By lower-case name, with repeats joined and the cookies as one header. */
export function headersOf({ headers = [], cookies = [] }: HarRequest): Record<string, string> {
  const all: Record<string, string> = {};
  for (const { name, value } of headers) {
    const key = name.toLowerCase();
    all[key] = key in all ? `${all[key]}, ${value}` : value;
  }
  if (cookies.length > 0)
    all.cookie = cookies.map((each) => `${each.name}=${each.value}`).join('; ');
  return all;
}

export function pairsOf({ postData }: HarRequest): string[][] {
  return postData!.params!.map(({ name, value }) => [name, value!]);
}
