import { childPointer } from '../base/pointer';
import { asFields, asList, asText, type Fields, isFields, type Located, own } from '../base/read';
import { isMarkedHidden } from '../openapi/hidden/marks';
import type { Document } from '../openapi/types';
import { sessionOf } from '../resources/effects';
import { prefixWordIn } from '../vocabulary/accounts';
import { capitalised } from '../vocabulary/words';
import {
  API_KEY,
  callerCredential,
  credentialText,
  login,
  namedStandIn,
  type StandIn,
  TOKEN,
} from './credentials';
import { type Draft, hasPair, type PairLocation } from './draft';
import { oncePerCall, type Scope } from './scope';

interface Scheme extends Located {
  readonly name: string;
  /** `apikey`, `mutualtls`, `oauth2`, …, or for `type: http` the scheme: `basic`, `bearer`. */
  readonly kind: string;
}

const TOKEN_KINDS = ['bearer', 'oauth2', 'oauth', 'openidconnect', 'jwt'];
export const CERTIFICATE = { certificatePath: 'client.crt', keyPath: 'client.key' };

export function securitySchemes(doc: Document): Located {
  const schemes = asFields(doc.components).securitySchemes;
  return schemes === undefined
    ? { node: asFields(doc.securityDefinitions), pointer: '/securityDefinitions' }
    : { node: asFields(schemes), pointer: '/components/securitySchemes' };
}

export function securityScheme(
  { doc, resolver }: Pick<Scope, 'doc' | 'resolver'>,
  name: string,
): Located | undefined {
  const { node, pointer } = securitySchemes(doc);
  return resolver.follow(own(node, name), childPointer(pointer, name));
}

/** The scheme names of each alternative; `undefined` when the document says nothing. */
export function securityAlternatives({ doc, operation }: Scope): string[][] | undefined {
  const list = operation.definition.security ?? (operation.role ? [] : doc.security);
  if (list == null) return undefined;
  return asList(list).map((each) =>
    typeof each === 'string' ? [each] : Object.keys(asFields(each)),
  );
}

/** The first that needs a credential, none that is hidden, and if possible no browser's cookie. */
function usualAlternative(scope: Scope, alternatives: readonly string[][]): readonly string[] {
  const nodeOf = (name: string): Fields => securityScheme(scope, name)?.node ?? {};
  const isVisible = (name: string): boolean => !isMarkedHidden(nodeOf(name));
  const secured = alternatives.filter((names) => names.length > 0);
  const open = secured.filter((names) => names.every(isVisible));
  // A change that is sent with only a session's cookie is refused for lack of a CSRF token.
  const visible =
    open.find((names) => names.every((name) => nodeOf(name).in !== 'cookie')) ?? open[0];
  if (visible || !scope.hidesMarked) return visible ?? secured[0] ?? [];
  if (secured.length < alternatives.length || !secured[0]) return [];
  const message =
    'Every way to authenticate needs a scheme that is marked internal, so the sample lacks that credential.';
  scope.warn({ code: 'hidden-required', message, pointer: scope.operation.pointer });
  return secured[0].filter(isVisible);
}

export function chosenAlternative(scope: Scope): readonly string[] {
  const alternatives = securityAlternatives(scope);
  const usual = usualAlternative(scope, alternatives ?? []);
  const wish = scope.options.security;
  if (wish === undefined) return usual;
  const name = String(wish);
  if (typeof wish === 'number' || own(securitySchemes(scope.doc).node, name) === undefined) {
    return alternatives?.[Number(wish)] ?? usual;
  }
  // Many documents declare a scheme and never say that it applies.
  if (!alternatives) return [name];
  const fitting = alternatives.filter((names) => names.includes(name));
  return fitting.find((names) => names.length === 1) ?? fitting[0] ?? usual;
}

function warnOf(scope: Scope, message: string, pointer: string): void {
  scope.warn({ code: 'invalid-security', message, pointer });
}

export function schemeKind(node: Fields): string {
  const type = asText(node.type)?.toLowerCase() ?? '';
  return type === 'http' ? (asText(node.scheme)?.toLowerCase() ?? 'bearer') : type;
}

function readScheme(scope: Scope, name: string): Scheme | undefined {
  const schemes = securitySchemes(scope.doc);
  const { definition, pointer } = scope.operation;
  const listed = `${definition.security == null ? '' : pointer}/security`;
  // Since 3.2 a requirement may be a reference.
  const written = own(schemes.node, name) ?? (name.startsWith('#/') ? { $ref: name } : undefined);
  if (!isFields(written)) {
    warnOf(scope, `The security scheme "${name}" is not defined, so it was left out.`, listed);
    return undefined;
  }
  const found = scope.resolver.follow(written, childPointer(schemes.pointer, name));
  if (!found) return undefined;
  return { node: found.node, pointer: found.pointer, name, kind: schemeKind(found.node) };
}

/** 2.0 has no bearer scheme, so authors declare an API key, and name or describe it as one. */
function describedPrefix({ name: schemeName, node }: Scheme): string | undefined {
  if (asText(node.name)?.toLowerCase() !== 'authorization') return undefined;
  const text = asText(node.description) ?? '';
  const isBearer = /bearer/i.test(`${schemeName} ${text}`);
  return prefixWordIn(text) ?? (isBearer ? 'Bearer' : undefined);
}

interface Slot {
  readonly location: PairLocation;
  readonly name: string;
  readonly standIn: StandIn;
}

function apiKeySlot(scheme: Scheme, isOnlyKey: boolean): Slot | undefined {
  const { node } = scheme;
  const name = asText(node.name);
  const location = asText(node.in)?.toLowerCase() ?? 'header';
  if (!name || (location !== 'header' && location !== 'query' && location !== 'cookie')) return;
  const standIn = isOnlyKey ? API_KEY : namedStandIn(name);
  return { location, name, standIn: { ...standIn, prefix: describedPrefix(scheme) } };
}

function authorizationSlot({ kind, node }: Scheme): Slot | undefined {
  const written = TOKEN_KINDS.includes(kind) ? 'Bearer' : (asText(node.scheme) ?? node.type);
  const isHttp = asText(node.type)?.toLowerCase() === 'http' || kind === 'basic';
  if (written !== 'Bearer' && !isHttp) return undefined;
  const prefix = capitalised(String(written));
  return { location: 'header', name: 'Authorization', standIn: { ...TOKEN, prefix } };
}

interface Requirement {
  readonly scheme: Scheme;
  /** None for a scheme that does not say how it is sent. */
  readonly slot: Slot | undefined;
}

function applyScheme(scope: Scope, draft: Draft, { scheme, slot }: Requirement): void {
  const { kind, pointer } = scheme;
  if (kind === 'mutualtls') {
    draft.clientCertificate = CERTIFICATE;
    return;
  }
  const what = `The security scheme "${scheme.name}"`;
  if (!slot) return warnOf(scope, `${what} does not say how it is sent.`, pointer);
  const { location, name, standIn } = slot;
  if (hasPair(draft, location, name)) {
    return warnOf(scope, `${what} needs "${name}", which another scheme has taken.`, pointer);
  }
  const given = callerCredential(scope, scheme.name);
  const isWhole = typeof given === 'object' && (given.prefix ?? given.variable) !== undefined;
  if ((kind === 'basic' || kind === 'digest') && !isWhole) draft.auth = login(scope, kind, given);
  else
    draft[location].push({ name, value: credentialText(scope, given, standIn), credential: true });
}

function requiredSchemes(scope: Scope): Requirement[] {
  const schemes = chosenAlternative(scope).flatMap((name) => readScheme(scope, name) ?? []);
  const isOnlyKey = schemes.filter(({ kind }) => kind === 'apikey').length === 1;
  // Google's documents list each OAuth flow as a scheme, and one token serves them all.
  const [, ...otherFlows] = schemes.filter(({ kind }) => kind === 'oauth2');
  return schemes
    .filter((scheme) => !otherFlows.includes(scheme))
    .map((scheme) => ({
      scheme,
      slot: scheme.kind === 'apikey' ? apiKeySlot(scheme, isOnlyKey) : authorizationSlot(scheme),
    }));
}

/** Adds every scheme of the chosen alternative. */
export function applySecurity(scope: Scope, draft: Draft): void {
  const { definition, role } = scope.operation;
  // A reader who signs up or logs in has no credential yet, and a wrong one is refused.
  const mayBeAnonymous =
    scope.options.security === undefined &&
    securityAlternatives(scope)?.some((names) => names.length === 0);
  if (
    mayBeAnonymous &&
    /^(?:login|signup)$/.test(sessionOf(scope.operation, [{ name: 'password' }]) ?? '')
  )
    return;
  const read = (): Requirement[] => requiredSchemes(scope);
  const required =
    (definition.security ?? role) === undefined ? oncePerCall(scope, 'security', read) : read();
  for (const each of required) applyScheme(scope, draft, each);
}
