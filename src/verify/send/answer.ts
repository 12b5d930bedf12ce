import { percentDecode } from '../../base/bytes';
import type { Json } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import type { Answer } from './types';

export function noAnswer(fault: string): Answer {
  return { headers: {}, body: new Uint8Array(), fault };
}

export function notSent(fault: string): Answer {
  return { ...noAnswer(fault), isUnsent: true };
}

export function headerOf({ headers }: Answer, name: string): string | undefined {
  const value = headers[name];
  return Array.isArray(value) ? value.join(', ') : value;
}

/** In the charset that the answer names, else in UTF-8. */
export function bodyText(answer: Answer): string {
  const label = /charset="?([\w-]+)/i.exec(headerOf(answer, 'content-type') ?? '')?.[1];
  try {
    return new TextDecoder(label).decode(answer.body);
  } catch {
    return new TextDecoder().decode(answer.body);
  }
}

export function bodyJson(answer: Answer): Json | undefined {
  return answer.isCut ? undefined : parseJson(bodyText(answer));
}

/** What `Retry-After` asks for, as a number or as a date. */
export function secondsAsked(answer: Answer): number | undefined {
  const asked = headerOf(answer, 'retry-after')?.trim() ?? '';
  const now = Date.parse(headerOf(answer, 'date') ?? '') || Date.now();
  // HTTP's oldest form of a date names no zone, and means GMT too.
  const seconds = /^\d/.test(asked)
    ? parseFloat(asked)
    : (Date.parse(asked.replace(/(?<=:\d\d \d{4})$/, ' GMT')) - now) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

export function isSuccess({ status = 0 }: Answer): boolean {
  return status >= 200 && status < 300;
}

export function isRedirect({ status = 0 }: Answer): boolean {
  return status >= 300 && status < 400;
}

/** The key at the end of an address such as `Location`. */
export function lastSegmentOf(address: string): string {
  const segment = address.split(/[?#]/, 1)[0]!.split('/').findLast(Boolean) ?? '';
  return percentDecode(segment) ?? segment;
}
