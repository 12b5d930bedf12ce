import type { Layout } from '../../code/layout';
import { braces, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { credentialHeaders } from '../shared/credentials';
import { findHeader } from '../shared/pairs';
import { leakNote, MOST_REDIRECTS, redirectStatuses, repeatsOnRedirect } from '../shared/redirects';
import type { Context } from '../types';
import { suitsSession } from './credentials';
import * as ps from './syntax';

export type Cmdlet = 'Invoke-WebRequest' | 'Invoke-RestMethod';

/** `Content` holds bytes for `+json`, and Windows PowerShell reads other JSON as Latin-1. */
const TEXT = '[Text.Encoding]::UTF8.GetString($response.RawContentStream.ToArray())';
const AS_JSON = 'ConvertTo-Json -Depth 100';

/** The error's own text is the body, and its exception names the status. */
const FAIL = 'throw "$($_.Exception.Message) $($_.ErrorDetails)"';

export function failingOnError(call: Layout): Layout {
  return [braces('try', call), braces(' catch', FAIL)];
}

/** Calls again with changed `$params` after each redirect. */
export function followingRedirects(
  call: Layout,
  request: PreparedRequest,
  context: Context,
): Layout {
  // Windows PowerShell reports a redirect that it may not follow in another way.
  ps.requireSeven(context);
  const remove = (owner: string, names: readonly string[]): Layout[] =>
    names.map((name) => `${owner}.Remove(${ps.string(name, context)})`);
  const names = credentialHeaders({
    ...request,
    cookies: suitsSession(request) ? [] : request.cookies,
  });
  const handler = statements(
    '$status = [int] $_.Exception.Response.StatusCode',
    braces(
      `if ($hop -eq ${MOST_REDIRECTS} -or $status -notin ${redirectStatuses(request).join(', ')})`,
      FAIL,
    ),
    `$origin = [uri]::new([uri] $params.Uri, ${ps.string('/', context)})`,
    '$params.Uri = [uri]::new([uri] $params.Uri, $_.Exception.Response.Headers.Location)',
    braces(
      'if (-not $origin.IsBaseOf($params.Uri))',
      // A session remembers the headers that were sent with it.
      suitsSession(request) && '$session.Headers.Clear()',
      ...remove('$params.Headers', names),
      ...remove('$params', request.auth?.scheme === 'digest' ? ['Credential'] : []),
    ),
    (request.method !== 'GET' || request.body.kind !== 'none') &&
      !repeatsOnRedirect(request) &&
      braces(
        'if ($status -lt 307)',
        `foreach ($name in 'Method', 'CustomMethod', 'ContentType', 'Body', 'InFile') { $params.Remove($name) }`,
      ),
  );
  return [
    leakNote('#', 'PowerShell'),
    braces(`foreach ($hop in 0..${MOST_REDIRECTS})`, [
      braces('try', call, 'break'),
      braces(' catch', handler),
    ]),
  ];
}

/** `Invoke-RestMethod` has parsed the response, so it must be made text again. */
function showParsed(request: PreparedRequest, { output }: Context): string {
  const accept = displayText(findHeader(request, 'accept') ?? 'json');
  if (output === 'status' || output === 'stream') return '$response';
  if (/json|\*\/\*/.test(accept) || output === 'json') return `$response | ${AS_JSON}`;
  return /xml/.test(accept)
    ? 'if ($response -is [xml]) { $response.OuterXml } else { $response }'
    : '$response';
}

/** `mayHaveFailed`: the script goes on after an error, which PowerShell has printed. */
export function showResponse(
  cmdlet: Cmdlet,
  request: PreparedRequest,
  mayHaveFailed: boolean,
  context: Context,
): Layout {
  if (cmdlet === 'Invoke-RestMethod') return showParsed(request, context);
  if (context.output === 'status') return '$response.StatusCode';
  if (context.output !== 'json') return mayHaveFailed ? `if ($response) { ${TEXT} }` : TEXT;
  const parse = statements(
    `$text = ${TEXT}`,
    '$result = $text | ConvertFrom-Json',
    `$result | ${AS_JSON}`,
  );
  return mayHaveFailed ? braces('if ($response)', parse) : parse;
}
