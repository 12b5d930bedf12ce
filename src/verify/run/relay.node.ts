// Stands between a snippet and the server. It sees the status, and keeps the snippet from going elsewhere.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { isRedirect, isSafeMethod } from '../send/answer';
import type { Manner, Sender } from '../send/sender.node';
import type { Answer, HeaderList } from '../send/types';

const OF_ONE_HOP =
  /^(?:host|connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect|content-length|alt-svc)$/i;
/** Where every redirect leads, so that a snippet which follows one stays here. */
const DEAD_END = '/.specsnip/redirected';

/** What the relay does for the snippet that is running. */
export interface Passage extends Manner {
  readonly origin: string;
  readonly method: string;
  readonly answers: Promise<Answer>[];
}

function passedOn({ rawHeaders }: IncomingMessage): HeaderList {
  return rawHeaders.flatMap((name, index) => {
    if (index % 2 === 1 || OF_ONE_HOP.test(name)) return [];
    // The answer must be readable here too, and clients also offer encodings that Node lacks.
    const value = /^accept-encoding$/i.test(name) ? 'gzip' : rawHeaders[index + 1]!;
    return [[name, value] as const];
  });
}

function reply(response: ServerResponse, answer: Answer): void {
  for (const [name, value] of Object.entries(answer.headers)) {
    if (value !== undefined && !OF_ONE_HOP.test(name)) response.setHeader(name, value);
  }
  if (isRedirect(answer) && response.hasHeader('location'))
    response.setHeader('location', DEAD_END);
  response.statusCode = answer.status !== undefined && answer.status >= 200 ? answer.status : 502;
  response.end(answer.body);
}

export class Relay {
  /** Without one, nothing is passed on. */
  passage: Passage | undefined;
  private readonly sender: Sender;
  private readonly server: Server;

  constructor(sender: Sender) {
    this.sender = sender;
    this.server = createServer((request, response) => {
      this.handle(request, response).catch(() => response.destroy());
    });
  }

  /** Gives its own origin. */
  async listen(): Promise<string> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { passage } = this;
    const { method = '', url = '', headers } = request;
    const body = await buffer(request);
    response.setHeader('Connection', 'close');
    if (url === DEAD_END) {
      response.setHeader('Content-Type', 'application/json').end('{}');
    } else if (!passage || url[0] !== '/' || (method !== passage.method && !isSafeMethod(method))) {
      response.writeHead(403).end(`specsnip verify does not pass this ${method} request on.`);
    } else {
      const hasBody = (headers['content-length'] ?? headers['transfer-encoding']) !== undefined;
      const answer = this.sender.send(
        {
          method,
          origin: passage.origin,
          pathAndQuery: url,
          headers: passedOn(request),
          body: hasBody ? body : undefined,
        },
        passage,
      );
      passage.answers.push(answer);
      reply(response, await answer);
    }
  }
}
