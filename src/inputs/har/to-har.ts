import { basicAuthorization } from '../../base/bytes';
import { stringifyJson } from '../../base/json';
import { jsonAsText } from '../../request/body';
import type { Body, HttpRequest, Pair, Part, PasswordAuth } from '../../request/model';
import { sanitize } from '../../request/sanitize';
import { displayText } from '../../request/text';
import { fullUrl } from '../../request/url';
import type { HarPair, HarParam, HarPostData, HarRequest } from './types';

function toPair({ name, value }: Pair): HarPair {
  return { name, value: displayText(value) };
}

export function toHarParam(part: Part): HarParam {
  return {
    name: part.name,
    ...(part.kind === 'file'
      ? { fileName: part.path, ...(part.content !== undefined && { value: part.content }) }
      : { value: displayText(part.value) }),
    ...(part.contentType !== undefined && { contentType: part.contentType }),
  };
}

function toPostData(body: Body): HarPostData | undefined {
  switch (body.kind) {
    case 'none':
      return undefined;
    case 'json':
      if (body.variables) return toPostData(jsonAsText(body));
      return { mimeType: body.mediaType, text: stringifyJson(body.value) };
    case 'form':
      return { mimeType: body.mediaType, params: body.fields.map(toPair) };
    case 'multipart':
      return { mimeType: body.mediaType, params: body.parts.map(toHarParam) };
    case 'text':
      return { mimeType: body.mediaType, text: displayText(body.text) };
    case 'file':
      return { mimeType: body.mediaType, _fileName: body.path };
  }
}

/** HAR has no place for a login, and a Digest header cannot be made before the challenge. */
function authorization({ scheme, username, password }: PasswordAuth): string {
  if (scheme === 'digest') return `Digest username=${JSON.stringify(displayText(username))}`;
  if (typeof username === 'string' && typeof password === 'string')
    return basicAuthorization(username, password);
  // Encoded, the names of the variables would pass for a login.
  return `Basic ${displayText(username)}:${displayText(password)}`;
}

export function toHarRequest(input: HttpRequest): HarRequest {
  const request = sanitize(input, []);
  const postData = toPostData(request.body);
  const headers = request.headers.map(toPair);
  if (request.auth) headers.push({ name: 'Authorization', value: authorization(request.auth) });
  if (postData?.mimeType) headers.push({ name: 'Content-Type', value: postData.mimeType });
  return {
    method: request.method,
    url: displayText(fullUrl(request.baseUrl, request.query)),
    httpVersion: 'HTTP/1.1',
    headers,
    queryString: request.query.map(toPair),
    cookies: request.cookies.map(toPair),
    ...(postData && { postData }),
    headersSize: -1,
    bodySize: -1,
    ...(request.response?.kind === 'file' && { _saveAs: request.response.saveAs }),
    ...(request.followRedirects && { _followRedirects: true }),
  };
}
