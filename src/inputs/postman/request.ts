import { asFields, asFlag, type Fields, isTrue } from '../../base/read';
import { essence } from '../../request/media-type';
import { hasHeader, splitOnce, type WrittenPair, type WrittenRequest } from '../shared/written';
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

function withoutParameter(url: string, name: string | undefined): string {
  const [address, query] = splitOnce(url.replace(/#[^]*/, ''), '?');
  if (name === undefined || query === undefined) return url;
  return `${address}?${query
    .split('&')
    .filter((pair) => splitOnce(pair, '=')[0] !== name)
    .join('&')}`;
}

function warnOfConnection(request: Fields, { behaviour, addCaveat }: Scope): void {
  for (const key of ['certificate', 'proxy']) {
    const { disabled, host, cert } = asFields(request[key]);
    if ((host ?? cert) && !isTrue(disabled)) addCaveat(`Its ${key} was left out.`);
  }
  if (behaviour.strictSSL === false) {
    addCaveat(
      "Postman does not check the server's certificate. Use the option insecureSkipVerify for that.",
    );
  }
}

export function writeRequest(request: Fields, auth: unknown, scope: Scope): WrittenRequest {
  const { behaviour } = scope;
  const method = (scope.fill(request.method).trim() || 'GET').toUpperCase();
  const url = readUrl(request.url, scope);
  const own = readHeaderList(request.header, scope);
  const { header, query, login, isOauth } = readAuth(auth, hasHeader(own, 'authorization'), scope);
  const headerType = own.find(({ name }) => /^content-type$/i.test(name))?.value;
  const { body, impliedType, forcedType } = readBody(request.body, method, headerType, scope);
  const hasNoType = isTrue(asFields(behaviour.disabledSystemHeaders)['content-type']);
  const replaced = [
    login || isOauth ? 'authorization' : header?.name.toLowerCase(),
    forcedType && !hasNoType && essence(headerType ?? '') !== forcedType && 'content-type',
  ];
  const headers = own.filter(({ name }) => !replaced.includes(name.toLowerCase()));
  warnOfConnection(request, scope);
  return {
    method,
    url: withoutParameter(url, isOauth ? 'access_token' : query?.name),
    query: query && [query],
    headers: header ? [...headers, header] : headers,
    body,
    impliedType: hasNoType ? undefined : (impliedType ?? forcedType),
    auth: login,
    followRedirects: asFlag(behaviour.followRedirects) ?? 'by-default',
  };
}
