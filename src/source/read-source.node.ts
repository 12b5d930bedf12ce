import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { basicAuthorization, percentDecode } from '../base/bytes';
import { errorMessage, SpecsnipError } from '../base/diagnostics';
import { shownAddress } from './address';
import { MAX_BYTES, MEGABYTE, tooLarge } from './limits';
import { logRead } from './file-stamps.node';

const FETCH_TIMEOUT_SECONDS = 60;
const MAX_REDIRECTS = 10;

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'A part of this path is a file, not a folder.',
  EEXIST: 'A part of this path is a file, not a folder.',
  EISDIR: 'It is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EROFS: 'The file system is read-only.',
  ENOSPC: 'The disk is full.',
  ELOOP: 'Its symbolic links form a loop.',
  ENAMETOOLONG: 'The name is too long.',
};

/** An error of the file system, in plain words. */
export function fileError(error: unknown, name: string): SpecsnipError {
  if (error instanceof SpecsnipError) return error;
  const cause = FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error);
  return new SpecsnipError('file-error', `${name}: ${cause}`);
}

export function fileChanged(name: string): SpecsnipError {
  const message = `${name}: It was changed while specsnip was at work, so it is left as it is. Try again.`;
  return new SpecsnipError('file-changed', message);
}

/** For pipes and devices, which have no size to check beforehand. */
function readUntilEnd(descriptor: number, name: string): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = Buffer.allocUnsafe(MEGABYTE);
  for (let size = 0; size <= MAX_BYTES;) {
    const count = readSync(descriptor, buffer);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, count)));
    size += count;
  }
  throw tooLarge(name);
}

export function readFileBytes(path: string, name: string): Uint8Array {
  logRead(path);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor);
    if (stats.size > MAX_BYTES) throw tooLarge(name);
    return stats.isFile() ? readFileSync(descriptor) : readUntilEnd(descriptor, name);
  } catch (error) {
    throw fileError(error, name);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export async function readStreamBytes(
  stream: AsyncIterable<Uint8Array>,
  name: string,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge(name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function request(address: string, signal: AbortSignal): Promise<Response> {
  const url = new URL(address);
  const { username, password } = url;
  url.username = url.password = '';
  const headers = new Headers({ Accept: 'application/json, application/yaml, */*;q=0.8' });
  if (username) {
    const decoded = (text: string): string => percentDecode(text) ?? text;
    headers.set('Authorization', basicAuthorization(decoded(username), decoded(password)));
  }
  return fetch(url, { headers, signal, redirect: 'manual' });
}

/** `checkRedirect` may throw, to refuse an address before it is asked. */
export async function fetchBytes(
  address: string,
  checkRedirect?: (address: string) => void,
): Promise<{ bytes: Uint8Array; address: string }> {
  const name = shownAddress(address);
  const signal = AbortSignal.timeout(FETCH_TIMEOUT_SECONDS * 1000);
  try {
    for (let at = address, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await request(at, signal);
      if (response.ok) {
        const body = (response.body ?? []) as unknown as AsyncIterable<Uint8Array>;
        return { bytes: await readStreamBytes(body, name), address: at };
      }
      await response.body?.cancel();
      const location = response.status < 400 && response.headers.get('Location');
      if (!location) throw new Error(`the server answered ${response.status}`);
      at = new URL(location, at).href;
      if (!/^https?:/.test(at)) throw new Error('it redirects to something other than HTTP');
      checkRedirect?.(at);
    }
    throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
  } catch (error) {
    if (error instanceof SpecsnipError) throw error;
    const cause = signal.aborted
      ? `it took more than ${FETCH_TIMEOUT_SECONDS} seconds`
      : errorMessage((error as Error).cause ?? error) || 'the connection failed';
    throw new SpecsnipError('fetch-error', `${name}: It could not be fetched: ${cause}.`);
  }
}
