import { isCredentialName } from '../request/credential-names';
import type { Pair } from '../request/model';
import { asFields, asList, asText, type Fields } from '../base/read';
import { exact } from '../base/spellings';
import { encodeAsTyped, percentEncode } from '../request/url';
import { SAYS_BEARER } from '../vocabulary/accounts';
import { hasExample } from './choose';
import { credentialText, namedStandIn, TOKEN } from './credentials';
import { type Draft, replacePair } from './draft';
import { type Argument, serializedForm, styledValue } from './parameter-values';
import type { Parameter } from '../openapi/parameters';
import type { Scope } from './scope';
import { joinItems, styledFields, styledPairs, styledText } from './styles';

function splitCookies(text: string): Pair[] {
  return text.split(';').flatMap((cookie) => {
    const [name = '', ...value] = cookie.trim().split('=');
    return name ? { name, value: value.join('=') } : [];
  });
}

export function headerValue(argument: Argument): string {
  const { name, style } = argument.parameter;
  return serializedForm(argument) ?? styledText(name, styledValue(argument), style, String);
}

export function cookiePairs({ doc }: Scope, argument: Argument): Pair[] {
  const { name, style } = argument.parameter;
  const serialized = serializedForm(argument);
  if (serialized === undefined) {
    // 3.2 is the first to say that the form style is percent-encoded, and adds one that is not.
    const isEncoded = style.name === 'form' && /^3\.[2-9]/.test(String(doc.openapi));
    if (!isEncoded) return styledFields(name, styledValue(argument), style);
    const encode = style.allowReserved ? encodeAsTyped : percentEncode;
    return styledPairs(name, styledValue(argument), style).map((pair) => ({
      name: pair.name,
      value: joinItems(pair.items, style, encode).replaceAll(';', '%3B'),
    }));
  }
  const arePairs = serialized.startsWith(`${name}=`) || (style.explode && /=[^=]/.test(serialized));
  return arePairs ? splitCookies(serialized) : [{ name, value: serialized }];
}

/** An invented `Authorization` would pass for a real one, so it gets a credential's stand-in. */
export function authorizationStandIn(scope: Scope, parameter: Parameter): Pair | undefined {
  const { name, node, source } = parameter;
  if (name.toLowerCase() !== 'authorization' || hasExample(scope, source)) return undefined;
  const schema = asFields(source.schema);
  if ((schema.default ?? schema.enum ?? schema.const ?? schema.pattern) !== undefined) return;
  const prefix = SAYS_BEARER.test(asText(node.description) ?? '') ? 'Bearer' : undefined;
  return { name, value: credentialText(scope, undefined, { ...TOKEN, prefix }), credential: true };
}

function applyReadmeHeaders(node: Fields, draft: Draft): void {
  if ((node['x-readme'] ?? node['x-headers']) === undefined) return;
  for (const header of asList(asFields(node['x-readme']).headers ?? node['x-headers'])) {
    const name = asText(asFields(header).key);
    const value = asText(exact(asFields(header)).value) ?? '';
    if (name)
      replacePair(draft, 'header', name, [{ name, value, credential: isCredentialName(name) }]);
  }
}

/** Adds or replaces what `x-readme.headers` and the `headers` option name. */
export function applyExtraHeaders(scope: Scope, draft: Draft): void {
  const { doc, operation, options } = scope;
  if (!operation.role) applyReadmeHeaders(doc, draft);
  applyReadmeHeaders(operation.definition, draft);
  if (!options.headers) return;
  for (const [name, given] of Object.entries(options.headers)) {
    // The API's own headers, its credentials above all, are not for the reader's webhook address.
    if (given === undefined || (operation.role && !scope.overrides.headers?.[name])) continue;
    const plain = asText(given);
    const usual = /^authorization$/i.test(name) ? { ...TOKEN, prefix: '' } : namedStandIn(name);
    const value = given === null ? undefined : (plain ?? credentialText(scope, given, usual));
    const credential = plain === undefined || isCredentialName(name);
    replacePair(draft, 'header', name, value === undefined ? [] : [{ name, value, credential }]);
  }
}

/** The model keeps cookies apart from the headers. */
export function moveCookieHeader(draft: Draft): void {
  const header = draft.header.find(({ name }) => name.toLowerCase() === 'cookie');
  if (!header) return;
  replacePair(draft, 'header', 'cookie', []);
  const [first = '', ...rest] = typeof header.value === 'string' ? [header.value] : header.value;
  const named = typeof first === 'string' && first.includes('=');
  // A credential that is declared as the whole header has no cookie name to go by.
  const cookies = named ? splitCookies(first) : [{ name: 'session', value: header.value }];
  if (named && rest.length > 0) {
    const last = cookies.pop()!;
    cookies.push({ name: last.name, value: last.value ? [String(last.value), ...rest] : rest });
  }
  for (const cookie of cookies) replacePair(draft, 'cookie', cookie.name, [cookie]);
}
