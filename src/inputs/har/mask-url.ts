import { isCredentialName } from '../../request/credential-names';
import { variableName } from '../../base/names';
import { percentDecode } from '../../base/bytes';

/** Fields and headers whose value is an address, which may have credentials in it. */
export const ADDRESS = /url$|^(?:title|referer|:path|link|(?:content-)?location)$/i;

export function placeholder(name: string): string {
  return `YOUR_${variableName(name)}`;
}

export function isCredential(writtenName: string): boolean {
  return isCredentialName(percentDecode(writtenName) ?? writtenName);
}

/** Hides the user, and the credentials in the query and the fragment. */
export function maskUrl(url: string): string {
  return url
    .replace(/^(\s*[a-z][\w+.-]*:\/\/)[^/?#]*@/i, '$1YOUR_API_USERNAME:YOUR_API_PASSWORD@')
    .replace(/(?<=[?&#])([^=?&#]*)=[^&#>]*/g, (pair, name: string) =>
      isCredential(name) ? `${name}=${placeholder(name)}` : pair,
    );
}
