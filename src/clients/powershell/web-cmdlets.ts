import type { Layout } from '../../code/layout';
import { block, type Optional, paragraphs, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, displayText } from '../../request/text';
import { mayFailValidation } from '../shared/dotnet';
import { DOT_SEGMENTS, NON_ASCII_HEADER } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import { findHeader, headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { payload } from './body';
import * as ps from './syntax';

type Cmdlet = 'Invoke-WebRequest' | 'Invoke-RestMethod';

interface Login {
  readonly setup?: Layout;
  readonly parameters: readonly ps.Entry[];
  readonly header?: ps.Entry;
}

const ON = '$true';

function login({ auth, scheme }: PreparedRequest, context: Context): Login {
  if (!auth) return { parameters: [] };
  const { username, password } = auth;
  const isBasic = auth.scheme === 'basic';
  // A credential object refuses an empty name.
  if (isBasic && username === '') {
    const bytes = `[Text.Encoding]::UTF8.GetBytes(${ps.text(concatText(':', password), context)})`;
    const setup = ['$login = ', ps.call('[Convert]::ToBase64String', [bytes])];
    return { setup, parameters: [], header: ['Authorization', '"Basic $login"'] };
  }
  const secure =
    password === ''
      ? '[securestring]::new()'
      : `ConvertTo-SecureString ${ps.text(password, context)} -AsPlainText`;
  return {
    setup: statements(
      `$password = ${secure}`,
      `$credential = [pscredential]::new(${ps.text(username, context)}, $password)`,
    ),
    parameters: [
      ['Authentication', isBasic && ps.string('Basic', context)],
      ['Credential', '$credential'],
      ['AllowUnencryptedAuthentication', scheme === 'http' && ON],
    ],
  };
}

function certificate({ clientCertificate: files }: PreparedRequest, context: Context): Optional {
  if (!files) return undefined;
  const paths = [files.certificatePath, files.keyPath].map(
    (path) => `(${ps.onFile('Convert-Path', path, context)})`,
  );
  return [
    '$certificate = ',
    ps.call('[Security.Cryptography.X509Certificates.X509Certificate2]::CreateFromPemFile', paths),
  ];
}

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

function headerTable(
  headers: readonly Pair[],
  extra: ps.Entry | undefined,
  context: Context,
): Optional {
  const entries = headers.map(({ name, value }): ps.Entry => [name, ps.text(value, context)]);
  if (extra) entries.push(extra);
  return entries.length > 0 && ps.hashtable(entries, context);
}

/** The call on one line while it is short and simple, else with its parameters splatted. */
function invoke(start: string, parameters: readonly ps.Entry[], context: Context): Layout {
  const given = parameters.filter(([, value]) => value);
  if (given.every(([, value]) => typeof value === 'string')) {
    const words = given.map(([name, value]) =>
      value === ON ? `-${name}` : `-${name} ${value as string}`,
    );
    const command = `${start} ${words.join(' ')}`;
    if (given.length <= 2 || command.length <= context.width) return command;
  }
  return statements(['$params = ', ps.hashtable(given, context)], `${start} @params`);
}

/** On a redirect, PowerShell holds back `Authorization` only. */
function followWithoutCredentials(
  cmdlet: Cmdlet,
  { baseUrl, saveAs }: PreparedRequest,
  context: Context,
): Layout {
  const headers = cmdlet === 'Invoke-RestMethod' ? '$responseHeaders' : '$response.Headers';
  const ending =
    saveAs && context.showResponse
      ? `-OutFile ${ps.string(saveAs, context)}`
      : '-SkipHttpErrorCheck';
  const fetch = statements(
    `$target = [uri]::new([uri] ${ps.string(displayText(baseUrl), context)}, ${headers}.Location[0])`,
    `$response = ${cmdlet} -Uri $target ${ending}`,
  );
  return block(`if (${headers}.Location) {`, fetch, '}');
}

/** `Invoke-RestMethod` has parsed the answer, so it must be made text again. */
function showResponse(cmdlet: Cmdlet, request: PreparedRequest): string {
  if (cmdlet === 'Invoke-WebRequest') return '$response.Content';
  const accept = displayText(findHeader(request, 'accept') ?? 'json');
  if (/json|\*\/\*/.test(accept)) return '$response | ConvertTo-Json -Depth 100';
  return /xml/.test(accept) ? '$response.OuterXml ?? $response' : '$response';
}

function render(cmdlet: Cmdlet, request: PreparedRequest, context: Context): Layout {
  const { setup, parameter, contentType: multipartType } = payload(request, context);
  const credentials = login(request, context);
  const headers = headersToSend(request);
  // In `-Headers`, it would be dropped from a GET.
  const typeHeader = headers.find(({ name }) => name.toLowerCase() === 'content-type');
  const contentType = multipartType ?? typeHeader?.value;
  const ownQuery = queryInBody(request);
  const followByHand = request.followRedirects && request.hasCustomCredentials;
  const saveAs = context.showResponse ? request.saveAs : undefined;
  const parameters: ps.Entry[] = [
    ['Uri', ps.text(ownQuery ? request.urlForParams : request.url, context)],
    methodParameter(request.method, context),
    [
      'Headers',
      headerTable(
        headers.filter((header) => header !== typeHeader),
        credentials.header,
        context,
      ),
    ],
    ...credentials.parameters,
    ['ContentType', contentType && ps.text(contentType, context)],
    parameter ?? ['Body', ownQuery && ps.pairTable(request.params, context)],
    ['Certificate', request.clientCertificate && '$certificate'],
    ['SkipCertificateCheck', context.insecure && ON],
    ['SkipHeaderValidation', headers.some(mayFailValidation) && ON],
    ['MaximumRedirection', followByHand && '0'],
    // Stopping at a redirect counts as an error.
    ['ErrorAction', followByHand && ps.string('SilentlyContinue', context)],
    [
      'ResponseHeadersVariable',
      followByHand && cmdlet === 'Invoke-RestMethod' && ps.string('responseHeaders', context),
    ],
    ['OutFile', saveAs && ps.string(saveAs, context)],
    ['PassThru', saveAs && followByHand && ON],
    ['SkipHttpErrorCheck', (!saveAs || followByHand) && ON],
  ];
  const keepsResponse = followByHand || (context.showResponse && !saveAs);
  return paragraphs(
    certificate(request, context),
    credentials.setup,
    setup,
    invoke(keepsResponse ? `$response = ${cmdlet}` : cmdlet, parameters, context),
    followByHand && followWithoutCredentials(cmdlet, request, context),
    context.showResponse && !saveAs && showResponse(cmdlet, request),
  );
}

export function cmdletClient(id: string, cmdlet: Cmdlet): Client {
  return {
    id,
    label: `PowerShell (${cmdlet})`,
    link: `https://learn.microsoft.com/powershell/module/microsoft.powershell.utility/${cmdlet.toLowerCase()}`,
    features: ['digest', 'clientCertificate', 'insecure'],
    limits: [DOT_SEGMENTS, NON_ASCII_HEADER],
    render: (request, context) => render(cmdlet, request, context),
  };
}
