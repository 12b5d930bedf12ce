import { indent, join, type Layout, newline } from '../../code/layout';
import { block, type Optional, present, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, mapText, type Text, textMatches } from '../../request/text';
import { fullUrl } from '../../request/url';
import { headersToSend } from '../shared/pairs';
import {
  keepsFirstResponse,
  lateStream,
  mustResend,
  secondCallLimits,
} from '../shared/second-call';
import { holdsVariable } from './curl-arguments';
import { fitsItem, item, LOSES_BACKSLASH, payload } from './httpie-items';
import { discard, login, onFailure, outputFile, piped, shellClient, withinLimit } from './shared';
import { command, type ShellContext, word } from './syntax';

type Call = (flags: Optional[]) => Layout;

const KEPT = 'response.http';

/** The URL, and the pairs that go as `name==value` items. */
function address(request: PreparedRequest): [Text, readonly Pair[]] {
  const { params, query, baseUrl } = request;
  if (params.length > 0 && params.every(fitsItem)) return [baseUrl, params];
  const plain = query.filter((pair) => !holdsVariable(pair));
  return [fullUrl(baseUrl, plain), query.filter(holdsVariable)];
}

function options(request: PreparedRequest, context: ShellContext): Optional[] {
  const { auth, clientCertificate: files } = request;
  const user = login(request);
  return [
    request.hasDotSegments && '--path-as-is',
    auth?.scheme === 'digest' && '--auth-type digest',
    user && ['--auth ', word(user, context)],
    files && ['--cert ', word(files.certificatePath, context)],
    files && ['--cert-key ', word(files.keyPath, context)],
    context.insecure && '--verify no',
  ];
}

/**
 * Only `--download` compares what came with `Content-Length`, unless urllib3 is recent. But it
 * hides an error's body, and miscounts a compressed one.
 */
function usesDownload(request: PreparedRequest, context: ShellContext): boolean {
  return context.output === 'file' && !context.mustShowErrorBody && !request.compressed;
}

function responseFlags(request: PreparedRequest, context: ShellContext): Optional[] {
  const { checkStatus, output } = context;
  return [
    usesDownload(request, context) ? '--download' : checkStatus && '--check-status',
    output === 'stream' && '--stream',
    output === 'json' && '--pretty format',
  ];
}

function usesSecondCall(request: PreparedRequest): boolean {
  return !!request.followRedirects && request.hasCustomCredentials && !mustResend(request);
}

/** Reads headers, and prints the address in `Location`. HTTPie has no way to resolve a path. */
function readLocation({ origin }: PreparedRequest, context: ShellContext): Layout {
  const root = mapText(origin, (plain) => plain.replace(/[|&\\]/g, '\\$&'));
  const script = concatText('s|^[Ll]ocation: http|http|p; s|^[Ll]ocation: /|', root, '/|p');
  return [' |', indent([newline(' '), `tr -d '\\r' | sed -n `, word(script, context)])];
}

/** `--follow` would pass a key header on to the other host. */
function inTwoCalls(
  request: PreparedRequest,
  call: Call,
  save: Layout,
  context: ShellContext,
): Layout {
  const locate = readLocation(request, context);
  const flags = present(['http --ignore-stdin --follow', ...responseFlags(request, context)]);
  const second = [join(' ', flags), ' "$location"', save];
  if (!keepsFirstResponse(request, context)) {
    // Only `--check-status` tells of an error here. It names the redirect's status too.
    return statements(['location=$(', call(['--check-status', '--headers']), locate, ')'], second);
  }
  const body = `sed '1,/^.$/d' ${KEPT}`;
  const branches = join(newline(' '), [
    ['0) ', body, save, ' ;;'],
    ['3) ', indent(statements([`location=$(sed '/^.$/q' ${KEPT}`, locate, ')'], second)), ' ;;'],
    `*) ${body}; false ;;`,
  ]);
  return statements(
    [call(['--check-status', '--print hb']), ` > ${KEPT}`],
    block('case $? in', branches, 'esac'),
  );
}

function render(request: PreparedRequest, context: ShellContext): Layout {
  const data = withinLimit(payload(request, context), request.body, [], context);
  const headers = headersToSend(request, {
    ownContentType: data.implied,
    contentType: data.contentType,
  });
  const [url, params] = address(request);
  const target = [word(request.method, context), ' ', word(url, context)];
  // Outside a terminal, HTTPie would wait for a body on its input.
  const input = !data.input && request.body.kind !== 'file' && '--ignore-stdin';
  const call: Call = (first) => {
    const flags = present([input, ...first, ...options(request, context), data.mode]);
    const isShort = flags.every((each) => typeof each === 'string');
    const head = isShort ? ['http ', flags.map((each) => `${each} `), target] : 'http';
    const items = [
      ...params.map(({ name, value }) => item(name, '==', value, context)),
      ...headers.map(({ name, value }) => item(name, value === '' ? ';' : ':', value, context)),
      ...(data.args ?? []),
    ];
    return piped(data, command(head, isShort ? items : [...flags, target, ...items]), context);
  };
  const file = outputFile(request, context);
  const save = file === undefined ? '' : [' > ', word(file, context)];
  const follows = request.followRedirects && !request.hasCustomCredentials;
  const downloads = usesDownload(request, context);
  const isKept = usesSecondCall(request) && keepsFirstResponse(request, context);
  if (context.output === 'file' && (!downloads || isKept)) context.needs('urllib3 2');
  // `--download` follows redirects, and would pass a key header on.
  const redirects = downloads
    ? request.hasCustomCredentials && '--max-redirects 1'
    : follows && '--follow';
  const transfer = usesSecondCall(request)
    ? inTwoCalls(request, call, save, context)
    : [call([redirects, ...responseFlags(request, context)]), save];
  return onFailure(transfer, ...discard(file, context));
}

export const httpie = shellClient(
  {
    id: 'httpie',
    label: 'HTTPie',
    link: 'https://httpie.io/docs/cli',
    install: 'pip install httpie',
    requires: 'HTTPie 2.5',
    features: ['digest', 'clientCertificate', 'insecure'],
    limits: [
      {
        name: 'backslash-in-header',
        message: 'HTTPie drops a backslash that stands before ":", "=", "@" or ";" in a header.',
        applies: (request) =>
          headersToSend(request).some(({ value }) => textMatches(value, LOSES_BACKSLASH)),
      },
      ...secondCallLimits(({ hasCustomCredentials }) => hasCustomCredentials),
      lateStream(usesSecondCall),
    ],
  },
  render,
);
