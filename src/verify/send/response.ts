import { percentDecode } from '../../base/bytes';
import type { Json } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import type { HttpResponse } from './types';

export function noResponse(fault: string): HttpResponse {
  return { headers: {}, body: new Uint8Array(), fault };
}

export function notSent(fault: string): HttpResponse {
  return { ...noResponse(fault), isUnsent: true };
}

export function headerOf({ headers }: HttpResponse, name: string): string | undefined {
  const value = headers[name];
  return Array.isArray(value) ? value.join(', ') : value;
}

/** In the charset that the response names, else in UTF-8. */
export function bodyText(response: HttpResponse): string {
  const label = /charset="?([\w-]+)/i.exec(headerOf(response, 'content-type') ?? '')?.[1];
  try {
    return new TextDecoder(label).decode(response.body);
  } catch {
    return new TextDecoder().decode(response.body);
  }
}

export function bodyJson(response: HttpResponse): Json | undefined {
  return response.isCut ? undefined : parseJson(bodyText(response));
}

/** What `Retry-After` asks for, as a number or as a date. */
export function secondsAsked(response: HttpResponse): number | undefined {
  const asked = headerOf(response, 'retry-after')?.trim() ?? '';
  const now = Date.parse(headerOf(response, 'date') ?? '') || Date.now();
  // HTTP's oldest form of a date names no zone, and means GMT too.
  const seconds = /^\d/.test(asked)
    ? parseFloat(asked)
    : (Date.parse(asked.replace(/(?<=:\d\d \d{4})$/, ' GMT')) - now) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

export function isSuccess({ status = 0 }: HttpResponse): boolean {
  return status >= 200 && status < 300;
}

export function isRedirect({ status = 0 }: HttpResponse): boolean {
  return status >= 300 && status < 400;
}

/** The key at the end of an address such as `Location`. */
export function lastSegmentOf(address: string): string {
  const segment = address.split(/[?#]/, 1)[0]!.split('/').findLast(Boolean) ?? '';
  return percentDecode(segment) ?? segment;
}
