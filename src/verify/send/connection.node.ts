// The way to the server: TLS, cookies and the login, around the sender.
import { existsSync, readFileSync } from 'node:fs';
import { SpecsnipError } from '../../base/diagnostics';
import { CERTIFICATE } from '../../builder/security';
import { prepare } from '../../request/prepare';
import type { Step } from '../plan/types';
import type { VerifyOptions } from '../types';
import { CookieJar } from './cookies';
import { Credentials, type NamedRequest } from './credentials';
import { isAuthorization, operationLogin } from './login.node';
import { oauthFlows, oauthLogin } from './oauth.node';
import type { Channel } from './outgoing.node';
import { Sender, type SenderSettings } from './sender.node';
import { Session } from './session';
import type { Send } from './types';
import { Uploads } from './uploads.node';

const DEFAULT_SECONDS = 20;
const DEFAULT_BYTES = 10 * 1024 * 1024;
/** The names that the samples of mutual TLS use. Before 3.1 a document cannot ask for it. */
const CERTIFICATE_FILES = [CERTIFICATE.certificatePath, CERTIFICATE.keyPath];

export interface Connection extends Channel {
  /** The time limit of one request. */
  readonly seconds: number;
  /** Start it before the first request. There is none without a login. */
  readonly session?: Session;
  readonly close: () => void;
}

export interface ConnectionSettings {
  readonly steps: readonly Step[];
  /** The requests of the workflows. */
  readonly workflows: readonly NamedRequest[];
  /** Uploads that are always made, and never read from the disk. */
  readonly unreadFiles: ReadonlySet<string>;
  readonly addresses: readonly string[];
  readonly onExchange: SenderSettings['onExchange'];
  readonly onSecret: (value: string, name: string) => void;
}

function tlsOf({ insecureSkipVerify }: VerifyOptions): SenderSettings['tls'] {
  const [cert, key] = CERTIFICATE_FILES.every((path) => existsSync(path))
    ? CERTIFICATE_FILES.map((path) => readFileSync(path))
    : [];
  return { cert, key, ...(insecureSkipVerify && { rejectUnauthorized: false }) };
}

/**
 * A request with the user's own `Authorization` gets no cookies: a sample that signs up would
 * otherwise change who the rest of the run is.
 */
function withCookies(send: Send, jar: CookieJar, hasLogin: boolean): Send {
  return async (outgoing, options) => {
    const isBare = !hasLogin && outgoing.headers.some(([name]) => isAuthorization({ name }));
    const response = await send(isBare ? outgoing : jar.addTo(outgoing), options);
    jar.store(outgoing, response);
    return response;
  };
}

/** Throws, before anything is sent, when a credential that a request needs is not set. */
export function connect(settings: ConnectionSettings, options: VerifyOptions): Connection {
  const { steps, workflows, unreadFiles, addresses, onExchange, onSecret } = settings;
  const { env = process.env, verify = {}, values, files, operations } = options;
  const { timeout: seconds = DEFAULT_SECONDS, maxAnswerSize: bytes = DEFAULT_BYTES } = verify;
  const sent = steps.filter(({ isChosen, requests }) => isChosen && requests);
  const requests = [
    ...sent.flatMap(({ name, requests }) =>
      requests!.variants.map(({ request }) => [name, prepare(request)] as const),
    ),
    ...workflows,
  ];
  const sender = new Sender({
    origins: new Set(addresses.map((address) => new URL(address).origin)),
    limits: { seconds, bytes },
    tls: tlsOf(options),
    onExchange,
  });
  const jar = new CookieJar();
  const credentials = new Credentials(env, onSecret);
  const channel = {
    send: withCookies(sender.send, jar, verify.login !== undefined),
    credentials,
    uploads: new Uploads([values, files, operations, options.workflows], unreadFiles),
  };
  const login =
    verify.login === undefined
      ? oauthLogin(workflows.length > 0 ? steps : sent, requests, options.server, channel)
      : operationLogin(verify.login, steps, requests, channel);
  const coming = new Set(login?.slots.map(({ variable }) => variable));
  const loginName = login?.requests[0]?.[0];
  try {
    credentials.require(
      [
        ...(login?.requests ?? []),
        ...requests.filter(([name]) => name !== loginName && !name.startsWith(`${loginName} in `)),
      ],
      coming,
    );
  } catch (error) {
    const needs = login ? [] : oauthFlows(sent).map(({ grant }) => grant.needs.join(' and '));
    if (needs.length === 0 || !(error instanceof SpecsnipError)) throw error;
    throw new SpecsnipError(
      error.code,
      `${error.message} With ${needs.join(', or ')}, it fetches a token itself.`,
    );
  }
  const session = login && new Session(login, credentials, jar);
  const send = session?.around(channel.send) ?? channel.send;
  return { ...channel, send, seconds, session, close: () => sender.close() };
}
