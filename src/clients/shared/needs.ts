// What a snippet needs from the machine that runs it.
import type { PreparedRequest } from '../../request/prepare';

export function readsFiles({ body }: PreparedRequest): boolean {
  return (
    body.kind === 'file' ||
    (body.kind === 'multipart' && body.parts.some((part) => part.kind === 'file'))
  );
}

/** Whether any credential is read from the environment. */
export function hasSecrets({ url, cookieHeader, auth, headers }: PreparedRequest): boolean {
  return (
    [url, cookieHeader, auth?.username, auth?.password].some(Array.isArray) ||
    headers.some(({ value }) => typeof value !== 'string')
  );
}
