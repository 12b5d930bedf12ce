import { splitCookies } from '../inputs/shared/headers';
import { readUrl } from '../inputs/har/url';
import type { SplitUrl } from '../inputs/shared/url';
import type { Warn } from '../base/diagnostics';
import { type HttpRequest, NO_BODY } from '../request/model';
import { invalidType, invalidValue, resolveLazy } from '../values/spec';
import { buildBody, filePart, headerPairs, namedEntries, textFields } from './body';
import { ParameterMaker } from './parameters';
import type { RequestSpec } from './types';

export { ParameterMaker } from './parameters';
export type * from './types';

function settleUrl(lazy: unknown, maker: ParameterMaker): SplitUrl {
  const url = resolveLazy(lazy ?? 'http://localhost', 'url', maker.scope('url'));
  if (typeof url !== 'string' && !(url instanceof URL))
    throw invalidType('"url" must be a string.');
  const text = String(url);
  try {
    return readUrl(/^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `http://${text}`, [], true, '');
  } catch {
    throw invalidValue(`${JSON.stringify(text)} is not an http or https URL.`);
  }
}

/** DELETE and OPTIONS seldom have a body, so they get one only when the caller describes one. */
function hasBody(method: string, isDescribed: boolean): boolean {
  if (/^(?:GET|HEAD|TRACE)$/.test(method)) return false;
  return isDescribed || !/^(?:DELETE|OPTIONS)$/.test(method);
}

export function requestFromSpec(spec: RequestSpec, warn: Warn): HttpRequest {
  const given = spec.method ?? 'GET';
  const parameters = spec.parameters ?? [];
  if (typeof given !== 'string') throw invalidType('"method" must be a string.');
  if (!Array.isArray(parameters)) throw invalidType('"parameters" must be a list.');
  const method = given.toUpperCase();
  const maker = new ParameterMaker(spec, warn);
  const { baseUrl, query, auth } = settleUrl(spec.url, maker);
  const headers = headerPairs(spec.headers);
  const named = (wanted: string): typeof headers =>
    headers.filter(({ name }) => name.toLowerCase() === wanted);
  const files = namedEntries(spec.files, 'files').map(([name, file]) =>
    filePart(name, file, maker),
  );
  const contentType = named('content-type')[0]?.value;

  const sendsBody = hasBody(method, files.length > 0 || contentType !== undefined);
  if (!sendsBody && files.length > 0) {
    warn({ code: 'ignored-option', message: `A ${method} request has no body, so no files.` });
  }
  const body = sendsBody ? buildBody(parameters, files, contentType, maker) : NO_BODY;
  const taken = [...named('cookie'), ...(body.kind === 'none' ? [] : named('content-type'))];
  return {
    method,
    baseUrl,
    query: sendsBody ? query : [...query, ...textFields(parameters, maker)],
    headers: headers.filter((header) => !taken.includes(header)),
    cookies: named('cookie').flatMap(({ value }) => splitCookies(value)),
    body,
    auth: named('authorization').length > 0 ? undefined : auth,
  };
}
