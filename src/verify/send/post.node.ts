import { existsSync, readFileSync } from 'node:fs';
import { prepare, type PreparedRequest } from '../../request/prepare';
import type { Step } from '../plan/types';
import type { VerifyOptions } from '../types';
import { Credentials } from './credentials';
import { Sender, type SenderSettings } from './sender.node';
import { Uploads } from './uploads.node';

const DEFAULT_SECONDS = 20;
const DEFAULT_BYTES = 10 * 1024 * 1024;

/** What each way to deliver a sample works with. */
export interface Post {
  readonly sender: Sender;
  readonly credentials: Credentials;
  readonly uploads: Uploads;
  readonly env: NonNullable<VerifyOptions['env']>;
  /** The time limit of one request. */
  readonly seconds: number;
}

function tlsOf(
  requests: readonly PreparedRequest[],
  { insecureSkipVerify }: VerifyOptions,
): SenderSettings['tls'] {
  const { certificatePath, keyPath } =
    requests.find((each) => each.clientCertificate)?.clientCertificate ?? {};
  const read = (path?: string): Buffer | undefined =>
    path && existsSync(path) ? readFileSync(path) : undefined;
  return {
    rejectUnauthorized: !insecureSkipVerify,
    cert: read(certificatePath),
    key: read(keyPath),
  };
}

/** Throws, before anything is sent, when a credential that a request needs is not set. */
export function openPost(
  steps: readonly Step[],
  addresses: readonly string[],
  options: VerifyOptions,
  onExchange: SenderSettings['onExchange'],
): Post {
  const { env = process.env, verify = {}, values, files, operations } = options;
  const { timeout: seconds = DEFAULT_SECONDS, maxAnswerSize: bytes = DEFAULT_BYTES } = verify;
  const named = steps.flatMap(({ isChosen, name, requests }) =>
    isChosen && requests
      ? requests.variants.map(({ request }) => [name, prepare(request)] as const)
      : [],
  );
  const credentials = new Credentials(env);
  credentials.require(named);
  const sender = new Sender({
    origins: new Set(addresses.map((address) => new URL(address).origin)),
    limits: { seconds, bytes },
    tls: tlsOf(
      named.map(([, request]) => request),
      options,
    ),
    onExchange,
  });
  return { sender, credentials, uploads: new Uploads([values, files, operations]), env, seconds };
}
