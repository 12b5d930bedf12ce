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

const decoder = new TextDecoder();

export function bodyText({ body }: Answer): string {
  return decoder.decode(body);
}

export function isSuccess({ status = 0 }: Answer): boolean {
  return status >= 200 && status < 300;
}

export function isRedirect({ status = 0 }: Answer): boolean {
  return status >= 300 && status < 400;
}

export function isSafeMethod(method: string): boolean {
  return /^(?:GET|HEAD|OPTIONS|TRACE|QUERY)$/.test(method);
}
