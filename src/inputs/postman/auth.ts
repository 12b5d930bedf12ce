import { asFields, asList, asText, type Fields, looseText, own } from '../../base/read';
import type { WrittenLogin, WrittenPair } from '../shared/written';
import type { Scope } from './scope';

/** What a request's auth adds to it. */
export interface Credentials {
  readonly header?: WrittenPair;
  readonly query?: WrittenPair;
  readonly login?: WrittenLogin;
  /** OAuth 2 takes away an old token, whether that is in the header or the query. */
  readonly isOauth?: boolean;
}

/** 2.1 keeps the settings as a list, and 2.0 as an object. */
function settingsOf(given: unknown): Fields {
  if (!Array.isArray(given)) return asFields(given);
  const pairs = asList(given).map(asFields);
  return Object.fromEntries(pairs.map(({ key, value }) => [looseText(key), value]));
}

/** Without a type of its own, a request or a folder takes the auth of its parent. */
export function setsAuth(auth: unknown): boolean {
  return !/^(?:inherit)?$/.test(asText(asFields(auth).type) ?? '');
}

/** `hasOwn` says that the request has an `Authorization` header, which an empty token leaves alone. */
export function readAuth(
  auth: unknown,
  hasOwn: boolean,
  { fill, template, addCaveat }: Scope,
): Credentials {
  const type = asText(asFields(auth).type) ?? 'noauth';
  const settings = settingsOf(own(asFields(auth), type));
  const secret = (name: string, value: string): WrittenPair => ({ name, value, credential: true });
  // An export leaves out the token that its author had fetched.
  const filled = (value: unknown, name: string): string =>
    fill(value) || template.unresolved(name, `The ${name} of the ${type} auth`);
  switch (type) {
    case 'noauth':
      return {};
    case 'basic':
    case 'digest':
      return {
        login: {
          scheme: type,
          username: fill(settings.username),
          password: fill(settings.password),
        },
      };
    case 'bearer':
      if (hasOwn && fill(settings.token) === '') return {};
      return { header: secret('Authorization', `Bearer ${filled(settings.token, 'token')}`) };
    case 'apikey': {
      const name = fill(settings.key);
      if (name === '') return {};
      const pair = secret(name, filled(settings.value, name));
      return settings.in === 'query' ? { query: pair } : { header: pair };
    }
    case 'oauth2': {
      if (hasOwn && fill(settings.accessToken) === '') return {};
      const token = filled(settings.accessToken, 'access token');
      if (settings.addTokenTo === 'queryParams')
        return { query: secret('access_token', token), isOauth: true };
      const prefix = fill(settings.headerPrefix ?? 'Bearer').trim();
      return { header: secret('Authorization', `${prefix} ${token}`.trim()), isOauth: true };
    }
    default:
      addCaveat(
        `The ${type} auth is computed for each request, which no snippet does. It was left out.`,
      );
      return {};
  }
}
