// For snippets that follow a redirect themselves, since their library cannot, or would leak a key.
import { hardline, keepLineEnd, type Layout } from '../../code/layout';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders } from './credentials';
import { mustResend, secondCallLimits } from './second-call';

export const MOST_REDIRECTS = 5;

/** The resource has moved, so the same request must reach its new address. Else a GET will do. */
export function repeatsOnRedirect({ followRedirects, redirect }: PreparedRequest): boolean {
  return followRedirects === true && redirect?.repeatsRequest === true;
}

/** The statuses that a loop follows. A 302 or 303 must never make it repeat a change. */
export function redirectStatuses(request: PreparedRequest): string[] {
  return mustResend(request) ? ['301', '307', '308'] : ['301', '302', '303', '307', '308'];
}

/** The comment that says why the snippet does not leave it to the library. */
export function leakNote(commentPrefix: string, library: string): Layout {
  return [
    keepLineEnd,
    `${commentPrefix} ${library} would send the credentials on to another host.`,
    hardline,
  ];
}

/** As `credentialHeaders`, but each in the case that the snippet gives it. */
export function spelledCredentialHeaders(request: PreparedRequest): string[] {
  return credentialHeaders(request).map(
    (name) =>
      request.headers.find((each) => each.name.toLowerCase() === name.toLowerCase())?.name ?? name,
  );
}

export type Following = 'never' | 'library' | 'plain-get';

/** libcurl would carry a key header, a cookie and a custom method over to the other host. */
export function libcurlFollowing(request: PreparedRequest, hasCustomMethod: boolean): Following {
  if (!request.followRedirects) return 'never';
  if (request.hasCustomCredentials) return mustResend(request) ? 'never' : 'plain-get';
  return hasCustomMethod && !repeatsOnRedirect(request) ? 'plain-get' : 'library';
}

export const LIBCURL_REDIRECT_LIMITS = secondCallLimits((request) => request.hasCustomCredentials);
