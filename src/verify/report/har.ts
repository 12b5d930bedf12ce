import { toBase64 } from '../../base/bytes';
import { completeHar } from '../../inputs/har/complete';
import type { HarContent, HarEntry, HarLog } from '../../inputs/har/types';
import { parseQuery } from '../../request/url';
import { headerOf } from '../send/answer';
import type { Exchange } from '../send/types';

const strict = new TextDecoder('utf-8', { fatal: true });

function textOf(bytes: Uint8Array): Pick<HarContent, 'text' | 'encoding'> {
  try {
    return { text: strict.decode(bytes) };
  } catch {
    return { text: toBase64(bytes), encoding: 'base64' };
  }
}

function toEntry({ outgoing, answer, startedAt, milliseconds }: Exchange): HarEntry {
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
        ...textOf(answer.body),
      },
    },
  };
}

/** Not yet masked. */
export function toHar(exchanges: readonly Exchange[]): HarLog {
  return completeHar({ log: { entries: exchanges.map(toEntry) } });
}
