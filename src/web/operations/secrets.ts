// The credentials that the reader types under a security scheme's name.
import type { SnippetOptions } from '../../api/types';
import { asFields, own } from '../../base/read';
import { type Document, Resolver } from '../../openapi';
import { schemeKind, securityScheme } from '../../builder/security';
import type { SharedEdits } from './edits';

export type SecretKind = 'login' | 'key' | 'token';

/** `undefined` for a scheme that has nothing to type. */
export function secretKind(doc: Document, scheme: string): SecretKind | undefined {
  const found = securityScheme({ doc, resolver: new Resolver(doc) }, scheme);
  const kind = found && schemeKind(found.node);
  if (kind === undefined || kind === 'mutualtls') return undefined;
  return kind === 'basic' || kind === 'digest' ? 'login' : kind === 'apikey' ? 'key' : 'token';
}

export function withSecrets(
  doc: Document,
  options: SnippetOptions,
  edits: SharedEdits,
): SnippetOptions {
  const { secrets = {}, passwords = {} } = edits;
  const published = typeof options.credentials === 'object' ? options.credentials : {};
  const typed = Object.keys({ ...secrets, ...passwords }).map((scheme) => {
    const secret = own(secrets, scheme) ?? '';
    if (secretKind(doc, scheme) === 'login')
      return [scheme, { username: secret, password: own(passwords, scheme) }];
    // One that is typed with its own prefix keeps that.
    const { prefix } = asFields(own(published, scheme));
    return [
      scheme,
      prefix === undefined || secret.includes(' ') ? secret : { prefix, placeholder: secret },
    ];
  });
  if (typed.length === 0) return options;
  return { ...options, credentials: { ...published, ...Object.fromEntries(typed) } };
}
