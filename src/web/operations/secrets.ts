// The credentials that the reader types: into the snippet, and out of an export.
import type { SnippetOptions } from '../../api/types';
import { variableName } from '../../base/names';
import { asFields, own } from '../../base/read';
import { Masker } from '../../inputs/mask.lazy';
import { type Document, Resolver } from '../../openapi';
import { schemeKind, securitySchemes } from '../../builder/security';
import { isCredentialName } from '../../request/credential-names';
import { withoutBodySecrets } from './body-secrets';
import type { Edits, SharedEdits, Texts } from './edits';

export type SecretKind = 'login' | 'key' | 'token';

/** `undefined` for a scheme that has nothing to type. */
export function secretKind(doc: Document, scheme: string): SecretKind | undefined {
  const { node, pointer } = securitySchemes(doc);
  const found = new Resolver(doc).follow(own(node, scheme), pointer);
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

/** The same edits with no credential in them: nor in a header, a parameter, a body or the address. */
export function withoutSecrets(edits: Edits): Edits {
  const { secrets, passwords, headers, values, serverVariables, bodies, baseUrl } = edits;
  const { hide } = new Masker({ maskCredentials: true });
  const isSecret = (slot: string): boolean =>
    isCredentialName(slot.split(' ', 1)[0]!.replace(/^\w+\./, '')) || slot.startsWith('cookie.');
  const harmless = (texts: Texts): Texts =>
    Object.fromEntries(
      Object.entries(texts).flatMap(([slot, text]) =>
        isSecret(slot) ? [] : [[slot, hide.text(text)]],
      ),
    );
  return {
    ...edits,
    secrets: secrets && {},
    passwords: passwords && {},
    baseUrl: baseUrl?.replace(/^([^/]*\/\/|)[^/]*@/, '$1'),
    values: values && harmless(values),
    serverVariables: serverVariables && harmless(serverVariables),
    bodies:
      bodies &&
      Object.fromEntries(
        Object.entries(bodies).map(([slot, draft]) => [
          slot,
          withoutBodySecrets(draft, slot.split(' ', 1)[0]!, hide),
        ]),
      ),
    headers: headers?.map(({ name, value }) => {
      const hides = isCredentialName(name.trim()) || /^\s*cookie\s*$/i.test(name);
      const scheme = /^\s*authorization\s*$/i.test(name)
        ? (/^[A-Za-z]+ /.exec(value)?.[0] ?? '')
        : '';
      return {
        name,
        value: hides
          ? `${scheme}YOUR_${scheme ? 'TOKEN' : variableName(name)}`
          : hide.header(name, value),
      };
    }),
  };
}

export function holdsSecrets(edits: Edits): boolean {
  const { bodies = {}, ...typed } = edits;
  const { bodies: keptBodies = {}, ...kept } = withoutSecrets(edits);
  return (
    JSON.stringify(typed) !== JSON.stringify(kept) ||
    Object.keys(bodies).some((slot) => bodies[slot] !== keptBodies[slot])
  );
}
