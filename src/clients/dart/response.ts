// `sender` is `http`, or the variable that holds a client.
import type { Layout } from '../../code/layout';
import { braces, type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders } from '../shared/credentials';
import { MOST_REDIRECTS, redirectStatuses, repeatsOnRedirect } from '../shared/redirects';
import type { Context } from '../types';
import * as dart from './syntax';

/** Sends a `Request`, and gives a future of what `showResponse` reads. */
export function send(request: string, sender: string, { output }: Context): string {
  const streamed = sender === 'http' ? `${request}.send()` : `${sender}.send(${request})`;
  return output === 'stream' ? streamed : `http.Response.fromStream(await ${streamed})`;
}

function repeat(request: PreparedRequest, sender: string, context: Context): Layout {
  const removals = credentialHeaders(request).map(
    (name) => `request.headers.remove(${dart.string(name, context)});`,
  );
  const next = dart.cascade('http.Request(request.method, target)', [
    'followRedirects = false',
    'headers.addAll(request.headers)',
    request.body.kind !== 'none' && 'bodyBytes = request.bodyBytes',
  ]);
  return braces(
    `for (var hop = 0; hop < ${MOST_REDIRECTS}; hop++)`,
    `if (!{${redirectStatuses(request).join(', ')}}.contains(response.statusCode)) break;`,
    `final target = response.request!.url.resolve(response.headers[${dart.string('location', context)}]!);`,
    removals.length > 0 && braces('if (target.origin != url.origin)', ...removals),
    dart.declare('next', next),
    `response = await ${send('next', sender, context)};`,
  );
}

export function followRedirect(request: PreparedRequest, sender: string, context: Context): Layout {
  if (repeatsOnRedirect(request)) return repeat(request, sender, context);
  const target = 'url.resolve(location)';
  const fetch =
    context.output === 'stream'
      ? send(`http.Request(${dart.string('GET', context)}, ${target})`, sender, context)
      : `${sender}.get(${target})`;
  return statements(
    `final location = response.headers[${dart.string('location', context)}];`,
    braces(
      'if (response.statusCode ~/ 100 == 3 && location != null)',
      `response = await ${fetch};`,
    ),
  );
}

/** `response.body` takes all but `application/json` for Latin-1. */
function text({ response }: PreparedRequest, context: Context): string {
  if (context.output === 'stream') return 'await response.stream.bytesToString()';
  context.use('dart:convert');
  return `utf8.decode(response.bodyBytes${response.kind === 'json' ? '' : ', allowMalformed: true'})`;
}

function show(request: PreparedRequest, context: Context): Optional {
  const { quote } = context;
  switch (context.output) {
    case 'nothing':
      return undefined;
    case 'status':
      return `print(${quote}\${response.statusCode} \${response.body}${quote});`;
    case 'text':
      return `print(${text(request, context)});`;
    case 'json':
      return statements(`final result = jsonDecode(${text(request, context)});`, 'print(result);');
    case 'stream':
      context.use('dart:convert');
      return statements(
        'final text = response.stream.transform(utf8.decoder);',
        braces('await for (final line in text.transform(const LineSplitter()))', 'print(line);'),
      );
    case 'file':
      return `await ${dart.file(context.saveAs!, context)}.writeAsBytes(response.bodyBytes);`;
  }
}

export function showResponse(request: PreparedRequest, context: Context): Layout {
  const { quote } = context;
  return statements(
    context.checkStatus &&
      braces(
        'if (response.statusCode >= 300)',
        `final error = ${text(request, context)};`,
        `throw Exception(${quote}\${response.statusCode} $error${quote});`,
      ),
    show(request, context),
  );
}
