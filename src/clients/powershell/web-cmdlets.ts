// A snippet runs on Windows PowerShell 5.1 and on PowerShell 7, or starts with `#Requires`.
import type { Layout } from '../../code/layout';
import { braces, type Optional, paragraphs, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders, redirectsKeyHeader } from '../shared/credentials';
import { mayFailValidation } from '../shared/dotnet';
import { DOT_SEGMENTS, NO_STREAM, NON_ASCII_HEADER } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import { readsFiles } from '../shared/needs';
import { findHeader, headersToSend } from '../shared/pairs';
import { dropsCredentials } from '../shared/second-call';
import type { Client, Context, Limit } from '../types';
import { payload } from './body';
import { credentials, suitsSession } from './credentials';
import { type Cmdlet, failingOnError, followingRedirects, showResponse } from './response';
import * as ps from './syntax';

const ON = '$true';
const PARAMETER_OF_SEVEN = /^(?:CustomMethod|SkipCertificateCheck|AllowUnencryptedAuthentication)$/;
/** Windows PowerShell refuses, ignores or respells these. */
const HEADER_OF_SEVEN =
  /^(?:(?:proxy-)?connection|content-length|cookie|date|expect|if-modified-since|range|transfer-encoding)$/i;
/** In `-Headers`, the type would be dropped from a GET, and the agent is not allowed. */
const HEADER_WITH_PARAMETER = /^(?:content-type|user-agent)$/i;

const ADDED_ENCODINGS: Limit = {
  name: 'added-encodings',
  message: 'PowerShell 7 adds gzip, deflate and br to Accept-Encoding, and decodes these.',
  applies: (request) => findHeader(request, 'accept-encoding') !== undefined,
};

/** With GET, a hashtable in `-Body` becomes the query. */
function queryInBody({ method, body, params }: PreparedRequest): boolean {
  return (
    method === 'GET' &&
    body.kind === 'none' &&
    params.length > 0 &&
    ps.areDistinctKeys(params.map(({ name }) => name))
  );
}

function methodParameter(method: string, context: Context): ps.Entry {
  const known = capitalizedMethod(method);
  return [
    known ? 'Method' : 'CustomMethod',
    method !== 'GET' && ps.string(known ?? method, context),
  ];
}

function headerTable(headers: readonly Pair[], login: Optional, context: Context): Optional {
  const entries = headers
    .filter(({ name }) => !HEADER_WITH_PARAMETER.test(name))
    .map(({ name, value }): ps.Entry => [name, ps.text(value, context)]);
  if (login) entries.push(['Authorization', login]);
  return entries.length > 0 && ps.hashtable(entries, context);
}

/** The arguments on one line, while they are short and simple. */
function inlineArguments(start: string, given: readonly ps.Entry[], context: Context): Optional {
  if (!given.every(([, value]) => typeof value === 'string')) return undefined;
  const words = given
    .map(([name, value]) => (value === ON ? `-${name}` : `-${name} ${value as string}`))
    .join(' ');
  const count = given.filter(([, value]) => value !== ON).length;
  return (count <= 2 || start.length + words.length < context.width) && words;
}

/** Only PowerShell 7 checks header values, and only it has the switch against that. */
function skipValidation(): Layout {
  return braces(
    "if ($PSVersionTable.PSEdition -eq 'Core')",
    `$params.SkipHeaderValidation = ${ON}`,
  );
}

function needsSeven(
  { method, body }: PreparedRequest,
  headers: readonly Pair[],
  given: readonly ps.Entry[],
): boolean {
  return (
    given.some(([name]) => PARAMETER_OF_SEVEN.test(name)) ||
    headers.some(({ name }) => HEADER_OF_SEVEN.test(name)) ||
    (body.kind !== 'none' && (method === 'GET' || method === 'HEAD'))
  );
}

function render(cmdlet: Cmdlet, request: PreparedRequest, context: Context): Layout {
  const { saveAs, checkStatus } = context;
  const body = payload(request, context);
  const login = credentials(request, context);
  const headers = headersToSend(request, { ownCookies: suitsSession(request) });
  const header = (wanted: string): Optional => {
    const value = headers.find(({ name }) => name.toLowerCase() === wanted)?.value;
    return value !== undefined && ps.text(value, context);
  };
  const byHand = followsByHand(request);
  const ownQuery = !byHand && queryInBody(request);
  const parameters: ps.Entry[] = [
    ['Uri', ps.text(ownQuery ? request.urlForParams : request.url, context)],
    methodParameter(request.method, context),
    ['Headers', headerTable(headers, login.header, context)],
    ['UserAgent', header('user-agent')],
    ...login.parameters,
    ['ContentType', body.contentType ? [body.contentType] : header('content-type')],
    body.parameter ?? ['Body', ownQuery && ps.pairTable(request.params, context)],
    ['SkipCertificateCheck', context.insecure && ON],
    ['MaximumRedirection', byHand && '0'],
    ['OutFile', saveAs && ps.string(saveAs, context)],
    // Without it, Windows PowerShell hands the answer to Internet Explorer.
    ['UseBasicParsing', cmdlet === 'Invoke-WebRequest' && !saveAs && ON],
  ];
  const given = parameters.filter(([, value]) => value);
  if (needsSeven(request, headers, given)) ps.requireSeven(context);

  const prints = context.showResponse && !saveAs;
  const start = prints ? `$response = ${cmdlet}` : cmdlet;
  const mayFail = headers.some(mayFailValidation);
  const inline = !mayFail && !byHand && inlineArguments(start, given, context);
  let call: Layout = [start, ' ', inline || '@params'];
  if (byHand) call = followingRedirects(call, request, context);
  else if (checkStatus) call = failingOnError(call);
  // By default the script would go on after a missing file, and send an empty body.
  const stops = readsFiles(request);
  return paragraphs(
    stops && `$ErrorActionPreference = ${ps.string('Stop', context)}`,
    login.setup,
    body.setup,
    statements(
      !inline && ['$params = ', ps.hashtable(given, context)],
      mayFail && skipValidation(),
      call,
    ),
    prints && showResponse(cmdlet, request, !(stops || byHand || checkStatus), context),
  );
}

/** On a redirect, PowerShell holds back only `Authorization` and a session's cookies. */
function followsByHand(request: PreparedRequest): boolean {
  const hasCookieHeader = request.cookies.length > 0 && !suitsSession(request);
  return redirectsKeyHeader(request) || (!!request.followRedirects && hasCookieHeader);
}

export function cmdletClient(id: string, cmdlet: Cmdlet): Client {
  return {
    id,
    label: `PowerShell (${cmdlet})`,
    link: `https://learn.microsoft.com/powershell/module/microsoft.powershell.utility/${cmdlet.toLowerCase()}`,
    requires: 'PowerShell 5.1',
    spellsJsonVariables: () => true,
    features: ['digest', 'clientCertificate', 'insecure'],
    limits: [
      DOT_SEGMENTS,
      NON_ASCII_HEADER,
      NO_STREAM,
      ADDED_ENCODINGS,
      dropsCredentials(
        (request) =>
          credentialHeaders(request).includes('Authorization') && !followsByHand(request),
      ),
    ],
    render: (request, context) => render(cmdlet, request, context),
  };
}
