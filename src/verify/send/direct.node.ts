// Sends a step's request without any snippet.
import { basicAuthorization } from '../../base/bytes';
import { stringifyJson } from '../../base/json';
import { headersToSend } from '../../clients/shared/pairs';
import type { Body } from '../../request/model';
import { handMadeMultipart, isFileChunk } from '../../request/multipart';
import { jsonAsText } from '../../request/body';
import { prepare, type PreparedRequest } from '../../request/prepare';
import { encodeForm } from '../../request/url';
import { stepRequests } from '../plan/request';
import type { Edits, Step } from '../plan/types';
import type { Courier } from '../story/attempt';
import { headerOf, notSent } from './answer';
import { digestAuthorization } from './digest.node';
import type { Post } from './post.node';
import type { Answer, Outgoing } from './types';
import { uploadsOf } from './uploads.node';

export function isStream({ response, handling }: PreparedRequest, { scope }: Step): boolean {
  const wish = handling?.stream ?? scope.options.stream;
  return wish === true || (wish !== false && response.kind === 'stream');
}

export class DirectCourier implements Courier {
  private readonly post: Post;

  constructor(post: Post) {
    this.post = post;
  }

  readonly refusal = (): undefined => undefined;

  readonly deliver = async (step: Step, edits: Edits, signal?: AbortSignal): Promise<Answer> => {
    const { sender, credentials } = this.post;
    const {
      variants: [variant],
      warnings,
    } = stepRequests(step, edits);
    if (!variant) return notSent(warnings.at(-1)?.message ?? 'It has no sample.');
    const request = prepare(variant.request);
    credentials.note(request);
    const outgoing = this.toOutgoing(request);
    const manner = { signal, expectsStream: isStream(request, step) };
    const answer = await sender.send(outgoing, manner);
    const { auth } = request;
    if (answer.status !== 401 || auth?.scheme !== 'digest') return answer;
    const challenge = headerOf(answer, 'www-authenticate') ?? '';
    const digest = digestAuthorization(
      challenge,
      outgoing,
      credentials.fill(auth.username),
      credentials.fill(auth.password),
    );
    return digest
      ? sender.send(
          { ...outgoing, headers: [...outgoing.headers, ['Authorization', digest]] },
          manner,
        )
      : answer;
  };

  private encode(body: Body): { bytes?: Uint8Array; contentType?: string } {
    const { credentials, uploads } = this.post;
    switch (body.kind) {
      case 'none':
        return {};
      case 'json':
        return body.variables
          ? this.encode(jsonAsText(body))
          : { bytes: Buffer.from(stringifyJson(body.value)) };
      case 'form':
        return { bytes: Buffer.from(credentials.fill(encodeForm(body.fields))) };
      case 'text':
        return { bytes: Buffer.from(credentials.fill(body.text)) };
      case 'file':
        return { bytes: uploads.read(body) };
      case 'multipart': {
        const { chunks, contentType } = handMadeMultipart(body, `specsnip-${crypto.randomUUID()}`);
        const files = uploadsOf(body);
        const parts = chunks.map((chunk) =>
          isFileChunk(chunk) ? uploads.read(files.shift()!) : Buffer.from(credentials.fill(chunk)),
        );
        return { bytes: Buffer.concat(parts), contentType };
      }
    }
  }

  private toOutgoing(request: PreparedRequest): Outgoing {
    const { credentials } = this.post;
    const { method, auth } = request;
    const { bytes, contentType } = this.encode(request.body);
    // Node writes a header as Latin-1, and the clients as UTF-8.
    const headers = headersToSend(request, { contentType }).map(
      ({ name, value }): [string, string] => [
        name,
        Buffer.from(credentials.fill(value)).toString('latin1'),
      ],
    );
    if (auth?.scheme === 'basic') {
      headers.push([
        'Authorization',
        basicAuthorization(credentials.fill(auth.username), credentials.fill(auth.password)),
      ]);
    }
    for (const [name, value] of [
      ['Accept', '*/*'],
      ['User-Agent', 'specsnip'],
    ] as const) {
      if (!headers.some(([other]) => other.toLowerCase() === name.toLowerCase()))
        headers.push([name, value]);
    }
    const [, origin = '', pathAndQuery = ''] =
      /^([^/]*\/\/[^/?]*)(.*)$/s.exec(credentials.fill(request.url)) ?? [];
    return {
      method,
      origin: URL.canParse(origin) ? new URL(origin).origin : origin,
      pathAndQuery: pathAndQuery.replace(/^(?!\/)/, '/'),
      headers,
      body: bytes,
    };
  }
}
