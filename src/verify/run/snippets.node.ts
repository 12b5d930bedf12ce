// Runs a step's printed snippet with the reader's own tool.
import { resolve } from 'node:path';
import { type RenderedItem, renderItem } from '../../api/render-item';
import { secretsOf } from '../../clients/shared/needs';
import { prepare, type PreparedRequest } from '../../request/prepare';
import { isSafeMethod } from '../../resources';
import { NO_EDITS, stepRequests } from '../plan/request';
import type { Edits, Step } from '../plan/types';
import { isSuccess, notSent } from '../send/response';
import type { Connection } from '../send/connection.node';
import { isStream } from '../send/direct.node';
import type { HttpResponse, Transport } from '../send/types';
import { uploadsOf } from '../send/uploads.node';
import type { Ending } from './process.node';
import { type Forward, throughRelay, withRelay } from './relay.node';
import type { Program, Toolchain } from './toolchain.node';

/** Beyond the request's own limit, for a compiler and for the waits after a 429. */
const SPARE_SECONDS = 200;

/** A program with the variables and the files that its requests read. */
export function programOf(
  code: string,
  requests: readonly PreparedRequest[],
  connection: Connection,
): Program {
  const { credentials, uploads, seconds } = connection;
  for (const request of requests) credentials.note(request);
  const variables = requests
    .flatMap(secretsOf)
    .filter(({ from }) => !from)
    .map(({ env }) => [env, credentials.env[env]]);
  const files = requests.flatMap(({ body }) => uploadsOf(body));
  return {
    code,
    variables: Object.fromEntries(variables),
    uploads: new Map(files.map((file) => [file.path, uploads.read(file)])),
    seconds: seconds * requests.length + SPARE_SECONDS,
  };
}

/** Why a snippet with this request cannot run behind the relay. */
export function relayRefusal(
  { clientCertificate, body }: Pick<PreparedRequest, 'clientCertificate' | 'body'>,
  toolchain: Toolchain,
  { uploads }: Connection,
): string | undefined {
  if (clientCertificate)
    return 'A client certificate does not pass through the relay. Verify it without -t.';
  const stray = uploadsOf(body).find(
    ({ path }) =>
      !toolchain.mayWrite(path) && !(uploads.isNamedByUser(path) && resolve(path) === path),
  );
  return stray && `It uploads ${stray.path}, which cannot be put beside the snippet.`;
}

function withEnding(
  response: HttpResponse | undefined,
  { succeeded, how, said }: Ending,
): HttpResponse {
  if (!response) return notSent(`The snippet sent nothing and ${how}. ${said}`.trim());
  // A snippet may well fail on a refusal, or on a response that we have cut.
  if (succeeded || !isSuccess(response) || response.isCut || response.fault) return response;
  return { ...response, fault: `The server accepted it, but the snippet ${how}. ${said}`.trim() };
}

/** Close the toolchain afterwards. */
export function snippetTransport(
  toolchain: Toolchain,
  connection: Connection,
  steps: readonly Step[],
): Transport {
  let compiled: Promise<void> | undefined;

  function render({ operation }: Step, built: ReturnType<typeof stepRequests>): RenderedItem {
    const requests = { ...built, url: built.templateUrl, resource: '' };
    return renderItem(operation, requests, [toolchain.target], toolchain.renderOptions);
  }

  function printed(): string[] {
    const sent = steps.filter(({ isChosen, skip }) => isChosen && !skip);
    return sent.flatMap((step) => {
      const built = stepRequests(step, NO_EDITS, throughRelay(step.server!, 'http://127.0.0.1:1'));
      return render(step, built).samples[0]?.snippet.content ?? [];
    });
  }

  function refusal(step: Step): string | undefined {
    const built = stepRequests(step);
    const request = built.variants[0]?.request;
    if (!request) return undefined;
    const { samples, warnings } = render(step, built);
    if (samples.length > 0) return relayRefusal(request, toolchain, connection);
    return warnings.find(({ code }) => code === 'unsupported')?.message ?? 'It has no sample.';
  }

  async function send(step: Step, edits: Edits, signal?: AbortSignal): Promise<HttpResponse> {
    await (compiled ??= toolchain.precompile(printed, signal));
    const { origin } = new URL(step.server!);
    const { method } = step.operation;
    let expectsStream = false;
    let response: HttpResponse | undefined;
    const forward: Forward = async (request) =>
      request.method === method || isSafeMethod(request.method)
        ? (response = await connection.send({ ...request, origin }, { signal, expectsStream }))
        : `specsnip verify does not pass this ${request.method} request on.`;
    const ending = await withRelay(forward, async (relay) => {
      const built = stepRequests(step, edits, throughRelay(step.server!, relay));
      const code = render(step, built).samples[0]?.snippet.content;
      if (code === undefined) return built.warnings.at(-1)?.message ?? 'It has no sample.';
      if (!code.includes(new URL(relay).port))
        return 'The snippet was not run: it does not say which server it calls.';
      const request = prepare(built.variants[0]!.request);
      expectsStream = isStream(request, step);
      const program = programOf(code, [request], connection);
      return toolchain.run({ ...program, signal: isSafeMethod(method) ? signal : undefined });
    });
    return typeof ending === 'string' ? notSent(ending) : withEnding(response, ending);
  }

  return { refusal, send };
}
