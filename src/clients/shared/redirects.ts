// For snippets that follow a redirect themselves, since their library cannot, or would leak a key.
import { hardline, keepLineEnd, type Layout } from '../../code/layout';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders } from './credentials';

export const MOST_REDIRECTS = 5;
export const REDIRECT_STATUSES = ['301', '302', '303', '307', '308'];

/** The comment that says why the snippet does not leave it to the library. */
export function leakNote(commentPrefix: string, library: string): Layout {
  return [
    keepLineEnd,
    `${commentPrefix} ${library} would send the credentials on to another host.`,
    hardline,
  ];
}

/** A 307 or 308 repeats such a request, and the other redirects turn it into a plain GET. */
export function changesOnRedirect({ method, body }: PreparedRequest): boolean {
  return body.kind !== 'none' || (method !== 'GET' && method !== 'HEAD');
}

/** As `credentialHeaders`, but each in the case that the snippet gives it. */
export function spelledCredentialHeaders(request: PreparedRequest): string[] {
  return credentialHeaders(request).map(
    (name) =>
      request.headers.find((each) => each.name.toLowerCase() === name.toLowerCase())?.name ?? name,
  );
}
