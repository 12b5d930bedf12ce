import { asFields, type Fields, isTrue } from '../../base/read';
import { splitOnce, type WrittenPair, type WrittenRequest } from '../shared/written';
import { readAuth } from './auth';
import { readBody } from './body';
import { enabledEntries, type Scope } from './scope';
import { readUrl } from './url';

/** The headers may also be one text, a line each. */
function readHeaderList(header: unknown, { fill }: Scope): WrittenPair[] {
  const entries: Fields[] =
    typeof header === 'string'
      ? header
          .split(/\r?\n/)
          .filter((line) => !line.startsWith('//'))
          .map((line) => splitOnce(line, ':'))
          .map(([key, value]) => ({ key, value }))
      : enabledEntries(header);
  return entries
    .map(({ key, value }) => ({ name: fill(key).trim(), value: fill(value).trim() }))
    .filter(({ name }) => name !== '');
}

export function writeRequest(request: Fields, auth: unknown, scope: Scope): WrittenRequest {
  const method = (scope.fill(request.method) || 'GET').toUpperCase();
  const url = readUrl(request.url, scope);
  const { header, query, login } = readAuth(auth, scope);
  // The auth takes the place of a header of the same name.
  const replaced = login ? 'authorization' : header?.name.toLowerCase();
  const headers = readHeaderList(request.header, scope).filter(
    ({ name }) => name.toLowerCase() !== replaced,
  );
  const headerType = headers.find(({ name }) => /^content-type$/i.test(name))?.value;
  const { body, impliedType } = readBody(request.body, method, headerType, scope);
  const hasNoType = isTrue(asFields(scope.behaviour.disabledSystemHeaders)['content-type']);
  return {
    method,
    url,
    query: query && [query],
    headers: header ? [...headers, header] : headers,
    body,
    impliedType: hasNoType ? undefined : impliedType,
    auth: login,
    followRedirects: isTrue(scope.behaviour.followRedirects) || undefined,
  };
}
