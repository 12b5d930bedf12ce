import { utf8Text } from '../../base/bytes';
import type { HarContent, HarEntry } from '../../inputs/har/types';
import { parseQuery } from '../../request/url';
import { bodyText, headerOf } from '../send/answer';
import type { Answer, Exchange } from '../send/types';

/** Text is kept as text in whatever charset it came, so that it can be read and masked. */
function contentOf(answer: Answer): Pick<HarContent, 'text' | 'encoding'> {
  const namesCharset = /charset=/i.test(headerOf(answer, 'content-type') ?? '');
  const text = namesCharset ? bodyText(answer) : utf8Text(answer.body);
  if (text !== undefined && !text.includes('\ufffd')) return { text };
  return { text: Buffer.from(answer.body).toString('base64'), encoding: 'base64' };
}

/** Not yet masked. */
export function toEntry({ outgoing, answer, startedAt, milliseconds }: Exchange): HarEntry {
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
      ...(answer.fault && { comment: answer.fault }),
    },
    response: {
      status: answer.status ?? 0,
      statusText: answer.statusText ?? '',
      headers: Object.entries(answer.headers).flatMap(([name, values = []]) =>
        [values].flat().map((value) => ({ name, value })),
      ),
      content: {
        size: answer.body.length,
        mimeType: headerOf(answer, 'content-type') ?? '',
        ...contentOf(answer),
      },
    },
  };
}
