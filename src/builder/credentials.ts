import { variableName } from '../base/names';
import type { PasswordAuth } from '../request/model';
import { concatText, type Text } from '../request/text';
import { own } from '../base/read';
import type { CredentialSpec, LoginSpec } from './types';
import type { Scope } from './scope';

/** What a credential looks like when the caller says nothing about it. */
export interface StandIn {
  readonly prefix?: string;
  readonly placeholder: string;
  readonly env: string;
}

export type Credential = string | (CredentialSpec & LoginSpec & { variable?: Text }) | undefined;

export const TOKEN: StandIn = { prefix: 'Bearer', placeholder: 'YOUR_TOKEN', env: 'API_TOKEN' };
export const API_KEY: StandIn = { placeholder: 'YOUR_API_KEY', env: 'API_KEY' };
const USERNAME: StandIn = { placeholder: 'YOUR_USERNAME', env: 'API_USERNAME' };
const PASSWORD: StandIn = { placeholder: 'YOUR_PASSWORD', env: 'API_PASSWORD' };

/** For a header, parameter or cookie that is one credential among several. */
export function namedStandIn(name: string): StandIn {
  const env = variableName(name);
  return { placeholder: `YOUR_${env}`, env };
}

export function callerCredential({ options, variables }: Scope, scheme: string): Credential {
  const { credentials } = options;
  const given = typeof credentials === 'object' ? own(credentials, scheme) : undefined;
  const variable = variables?.[`credential.${scheme}`];
  return variable
    ? { prefix: typeof given === 'object' ? given.prefix : undefined, variable }
    : given;
}

/** `Token` is a word before the credential, and `token=` runs into it. */
function withPrefix(prefix: string, text: Text): Text {
  return concatText(/[A-Za-z\d]$/.test(prefix) ? `${prefix} ` : prefix, text);
}

export function credentialText(scope: Scope, given: Credential, standIn: StandIn): Text {
  if (typeof given === 'string') {
    const hasOwnPrefix = given.includes(' ');
    return withPrefix(hasOwnPrefix ? '' : (standIn.prefix ?? ''), given);
  }
  const readsEnvironment =
    scope.readsEnvironment ||
    (scope.options.credentials === 'env' && given?.placeholder === undefined);
  const env = given?.env ?? (readsEnvironment ? standIn.env : undefined);
  const text = env === undefined ? (given?.placeholder ?? standIn.placeholder) : [{ env }];
  return withPrefix(given?.prefix ?? standIn.prefix ?? '', given?.variable ?? text);
}

/** A value or a placeholder is `user:password`; `env: 'ACME'` reads two variables. */
export function login(
  scope: Scope,
  scheme: PasswordAuth['scheme'],
  given: Credential,
): PasswordAuth {
  if (typeof given === 'object' && (given.username ?? given.password) !== undefined) {
    const { username, password = '' } = given;
    return {
      scheme,
      username: credentialText(scope, username, USERNAME),
      password: credentialText(scope, password, PASSWORD),
    };
  }
  const { env, placeholder }: CredentialSpec =
    typeof given === 'string' ? { placeholder: given } : (given ?? {});
  const isSpelledOut = typeof given === 'string' || !scope.readsEnvironment;
  if (env === undefined && placeholder !== undefined && isSpelledOut) {
    const [username = '', ...rest] = placeholder.split(':');
    return { scheme, username, password: rest.join(':') };
  }
  const half = (suffix: string, standIn: StandIn): Text =>
    credentialText(scope, env === undefined ? undefined : { env: env + suffix }, standIn);
  return { scheme, username: half('_USERNAME', USERNAME), password: half('_PASSWORD', PASSWORD) };
}
