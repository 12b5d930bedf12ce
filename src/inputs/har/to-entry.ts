import { bodyTexts, jsonAsText } from '../../request/body';
import type { HttpRequest } from '../../request/model';
import { prepare } from '../../request/prepare';
import { displayText, secretsIn } from '../../request/text';
import { toHarRequest } from './to-har';
import type { HarEntry, HarRequest, HarVariable } from './types';

/** HAR requires a scheme, also where a variable holds it. */
export const STAND_IN_SCHEME = 'http://';

function variablesOf(request: HttpRequest): HarVariable[] {
  const prepared = prepare(request);
  const { url, headers, cookieHeader = '', auth } = prepared;
  const texts = [
    url,
    ...headers.map(({ value }) => value),
    cookieHeader,
    auth?.username ?? '',
    auth?.password ?? '',
  ];
  const variables = new Map<string, HarVariable>();
  for (const { env, encoding } of [...texts, ...bodyTexts(prepared.body)].flatMap(secretsIn)) {
    variables.set(`${env} ${encoding}`, { name: env, ...(encoding && { encoding }) });
  }
  const [origin] = variables.values();
  const startsUrl = typeof url[0] === 'object' && !displayText(url).includes('://');
  if (startsUrl) origin!.isOrigin = true;
  return [...variables.values()];
}

/** A copy whose variables show as `${NAME}`. */
function withBraces({ body, ...rest }: HttpRequest): HttpRequest {
  const plain = {
    ...rest,
    operation: undefined,
    body: body.kind === 'json' ? jsonAsText(body) : body,
  };
  const text = JSON.stringify(plain, (key, value: unknown) =>
    key === 'env' ? `{${String(value)}}` : value,
  );
  return JSON.parse(text) as HttpRequest;
}

function extendedRequest(input: HttpRequest): HarRequest {
  const request = toHarRequest(input);
  const { cookieHeader, auth, clientCertificate } = prepare(input);
  // Tools that replay a HAR look for the cookies among the headers.
  if (cookieHeader) request.headers!.push({ name: 'Cookie', value: displayText(cookieHeader) });
  const blanks = request.url.match(/<[\w.-]+>/g);
  if (blanks) request._blanks = blanks;
  request.url = request.url.replace(/[<>]/g, encodeURIComponent);
  (input.body.kind === 'multipart' ? input.body.parts : []).forEach(({ headers }, index) => {
    if (!headers?.length) return;
    request.postData!.params![index]!._headers = [...headers];
    request._variables = [];
  });
  if (auth) {
    const { scheme, username, password } = auth;
    const fitsHeader =
      scheme === 'basic' && typeof username === 'string' && typeof password === 'string';
    if (!fitsHeader)
      request._login = { scheme, username: displayText(username), password: displayText(password) };
  }
  if (clientCertificate) request._clientCertificate = clientCertificate;
  return request;
}

/** An entry that also keeps what HAR cannot say: variables, a login without a header, a certificate. */
export function toHarEntry(input: HttpRequest, comment?: string): HarEntry {
  const variables = variablesOf(input);
  if (variables.length === 0) return { request: { ...extendedRequest(input), comment } };
  const braced = extendedRequest(withBraces(input));
  const text = JSON.stringify(braced);
  const isBraced = variables.some(({ name }) =>
    new RegExp(`\\$(?:${name}|\\{${name}\\}\\w)`).test(text),
  );
  const request = isBraced ? braced : extendedRequest(input);
  const url = (variables[0]!.isOrigin ? STAND_IN_SCHEME : '') + request.url;
  const _variables = isBraced ? variables.map((each) => ({ ...each, isBraced })) : variables;
  return { request: { ...request, url, _variables, comment } };
}
