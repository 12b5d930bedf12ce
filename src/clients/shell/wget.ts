import { join, type Layout } from '../../code/layout';
import { block, type Optional, present, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import { GZIP_ONLY } from '../shared/encodings';
import { DOT_SEGMENTS } from '../shared/limits';
import { headersToSend } from '../shared/pairs';
import { mustResend, secondCallLimits } from '../shared/second-call';
import {
  discard,
  failing,
  onFailure,
  outputFile,
  type Payload,
  rawMultipart,
  shellClient,
  throughJq,
  withinLimit,
  writeInput,
} from './shared';
import { command, isQuotable, joinCommands, jsonWord, type ShellContext, word } from './syntax';

const FROM_TEMPORARY_FILE = ['--body-file "$body"'];
const LOG = 'wget.log';

function option(name: string, value: Text, context: ShellContext): Layout {
  return [name, ' ', word(value, context)];
}

function payload({ body }: PreparedRequest, context: ShellContext): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json':
      return { args: [['--body-data ', jsonWord(body.value, context, '--body-data '.length)]] };
    case 'form':
      return {
        args: [option('--body-data', encodeForm(body.fields), context)],
        implied: FORM_TYPE,
      };
    case 'multipart':
      return rawMultipart(body, FROM_TEMPORARY_FILE);
    case 'text':
      return isQuotable(body.text, context)
        ? { args: [option('--body-data', body.text, context)] }
        : { args: FROM_TEMPORARY_FILE, input: [body.text] };
    case 'file':
      // Given the name of a missing file, Wget would send an empty body.
      return { args: [['--body-file /dev/stdin < ', word(body.path, context)]] };
  }
}

function connectionArguments(request: PreparedRequest, context: ShellContext): Optional[] {
  const { auth, clientCertificate: files } = request;
  return [
    auth && option('--user', auth.username, context),
    auth && option('--password', auth.password, context),
    auth?.scheme === 'basic' && '--auth-no-challenge',
    files && option('--certificate', files.certificatePath, context),
    files && option('--private-key', files.keyPath, context),
    context.insecure && '--no-check-certificate',
    request.compressed && '--compression gzip',
  ];
}

/** `--quiet` would hide every error. A download keeps the whole log, with its progress bar. */
function responseArguments(request: PreparedRequest, context: ShellContext): Optional[] {
  const file = outputFile(request, context);
  const showsBody = file === undefined || context.mustShowErrorBody;
  const isHead = request.method === 'HEAD';
  return [
    file === undefined && !context.clientOptions.verbose && '--no-verbose',
    // Only the headers name the status of a 401.
    (isHead || (file === undefined && context.checkStatus)) && '--server-response',
    !isHead && showsBody && '--content-on-error',
    isHead ? '2>&1' : option('--output-document', file ?? '-', context),
  ];
}

/** Wget would pass any credential on to another host, so it stops, and a bare call goes on. */
function inTwoCalls(
  request: PreparedRequest,
  call: (last: Optional[]) => Layout,
  context: ShellContext,
): Layout {
  const file = outputFile(request, context);
  const showsBody = file === undefined || context.mustShowErrorBody;
  const first = call([
    '--max-redirect 0',
    '--server-response',
    showsBody && '--content-on-error',
    [option('--output-document', file ?? '-', context), ` 2> ${LOG}`],
  ]);
  const second = present([
    'echo "${location#*: }" | wget -i -',
    option('-B', request.baseUrl, context),
    file === undefined && (context.checkStatus ? '-nv -S' : '-nv'),
    context.mustShowErrorBody && '--content-on-error',
    option('-O', file ?? '-', context),
  ]);
  const follow = joinCommands(`location=$(grep -i '^  location:' ${LOG})`, '&&', join(' ', second));
  const otherwise = failing(`cat ${LOG} >&2`, ...discard(file, context));
  return [first, block(' || {', [follow, context.oneline ? ';' : ''], '} || '), otherwise];
}

function render(request: PreparedRequest, context: ShellContext): Layout {
  const { method, body, followRedirects, hasCredentials } = request;
  const data = withinLimit(payload(request, context), body, FROM_TEMPORARY_FILE, context);
  const headers = headersToSend(request, {
    ownContentType: data.implied,
    contentType: data.contentType,
  });
  const call = (last: Optional[]): Layout =>
    command(option('wget', request.url, context), [
      (method !== 'GET' || body.kind !== 'none') && option('--method', method, context),
      ...headers.map(({ name, value }) =>
        option('--header', concatText(`${name}: `, value), context),
      ),
      ...connectionArguments(request, context),
      // When the connection drops, Wget would make the change again, up to 20 times.
      /^(?:POST|PATCH)$/.test(method) && '--tries 1',
      ...(data.args ?? []),
      ...last,
    ]);
  const wouldLeak = followRedirects && hasCredentials;
  const transfer =
    wouldLeak && !mustResend(request)
      ? inTwoCalls(request, call, context)
      : onFailure(
          call([wouldLeak && '--max-redirect 0', ...responseArguments(request, context)]),
          ...discard(outputFile(request, context), context),
        );
  const isList = wouldLeak && context.output === 'json';
  const send = throughJq(isList ? ['{ ', transfer, '; }'] : transfer, context);
  if (!data.input) return send;
  return statements('body=$(mktemp)', [writeInput(data.input, context), ' > "$body" && ', send]);
}

export const wget = shellClient(
  {
    id: 'wget',
    label: 'Wget',
    link: 'https://www.gnu.org/software/wget/manual/',
    requires: 'GNU Wget 1.19.2',
    features: ['digest', 'clientCertificate', 'insecure'],
    limits: [
      DOT_SEGMENTS,
      GZIP_ONLY,
      ...secondCallLimits(({ hasCredentials }) => hasCredentials),
      {
        name: 'unauthorized-body',
        message: 'Wget shows the status of a 401, but never its body.',
        applies: (_, { mustShowErrorBody }) => mustShowErrorBody,
      },
    ],
    options: ['verbose'],
  },
  render,
);
