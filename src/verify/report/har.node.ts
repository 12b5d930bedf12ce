import { utf8Text } from '../../base/bytes';
import type { HarContent, HarEntry } from '../../inputs/har/types';
import { parseQuery } from '../../request/url';
import { bodyText, headerOf } from '../send/response';
import type { HttpResponse, Exchange } from '../send/types';

/** Text is kept as text in whatever charset it came, so that it can be read and masked. */
function contentOf(response: HttpResponse): Pick<HarContent, 'text' | 'encoding'> {
  const namesCharset = /charset=/i.test(headerOf(response, 'content-type') ?? '');
  const text = namesCharset ? bodyText(response) : utf8Text(response.body);
  if (text !== undefined && !text.includes('\ufffd')) return { text };
  return { text: Buffer.from(response.body).toString('base64'), encoding: 'base64' };
}

/** Not yet masked. */
export function toEntry({ outgoing, response, startedAt, milliseconds }: Exchange): HarEntry {
  const { method, origin, pathAndQuery, headers, body } = outgoing;
  const mimeType = headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1] ?? '';
  return {
    startedDateTime: new Date(startedAt).toISOString(),
    time: milliseconds,
    timings: { send: 0, wait: milliseconds, receive: 0 },
    request: {
      method,
      url: origin + pathAndQuery,
      httpVersion: 'HTTP/1.1',
      headers: headers.map(([name, value]) => ({ name, value })),
      queryString: parseQuery(pathAndQuery.replace(/^[^?]*\??/, '')).map(({ name, value }) => ({
        name,
        value: String(value),
      })),
      // HAR has no encoding for a request's bytes.
      ...(body?.length && { postData: { mimeType, text: new TextDecoder().decode(body) } }),
      ...(response.fault && { comment: response.fault }),
    },
    response: {
      status: response.status ?? 0,
      statusText: response.statusText ?? '',
      headers: Object.entries(response.headers).flatMap(([name, values = []]) =>
        [values].flat().map((value) => ({ name, value })),
      ),
      content: {
        size: response.body.length,
        mimeType: headerOf(response, 'content-type') ?? '',
        ...contentOf(response),
      },
    },
  };
}
