import { isCredentialName } from '../../request/credential-names';
import { variableName } from '../../base/names';
import type { HttpRequest, Pair } from '../../request/model';
import { concatText, mapText, type Text } from '../../request/text';
import { ADDRESS, maskUrl } from './mask-url';

/** Replaces each recorded credential by a placeholder, or by a read of the environment. */
export function hideCredentials(request: HttpRequest, fromEnvironment: boolean): HttpRequest {
  const standIn = (variable: string): Text =>
    fromEnvironment ? [{ env: variable }] : `YOUR_${variable}`;
  const hide = ({ name }: Pair, variable = variableName(name)): Pair => ({
    name,
    value: standIn(variable),
    credential: true,
  });
  const hideHeader = (header: Pair): Pair => {
    if (!header.credential) {
      return ADDRESS.test(header.name)
        ? { ...header, value: mapText(header.value, maskUrl) }
        : header;
    }
    const scheme =
      /^authorization$/i.test(header.name) &&
      typeof header.value === 'string' &&
      /^[A-Za-z][\w-]{0,19} (?=\S)/.exec(header.value)?.[0];
    return scheme ? { ...header, value: concatText(scheme, standIn('TOKEN')) } : hide(header);
  };
  return {
    ...request,
    query: request.query.map((pair) => (isCredentialName(pair.name) ? hide(pair) : pair)),
    headers: request.headers.map(hideHeader),
    cookies: request.cookies.map((cookie) => hide(cookie, `${variableName(cookie.name)}_COOKIE`)),
    auth: request.auth && {
      scheme: request.auth.scheme,
      username: standIn('API_USERNAME'),
      password: standIn('API_PASSWORD'),
    },
  };
}
