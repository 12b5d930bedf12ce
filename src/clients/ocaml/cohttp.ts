import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { Body, Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { mapText } from '../../request/text';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import { findHeader, headersToSend } from '../shared/pairs';
import { escapesJson } from '../shared/variables';
import type { Client, Context } from '../types';
import { CUT_CHUNKS, NO_DECODER, URI_LIMITS } from './limits';
import { exchange } from './response';
import * as ml from './syntax';

const METHOD_WITH_BODY = /^(?:POST|PUT|PATCH|DELETE)$/;

interface Payload {
  /** Bindings that read files. */
  readonly reads?: readonly Layout[];
  /** The body as a string. */
  readonly content: Layout;
}

function readFile(name: string, path: string): Layout {
  const read = ml.apply('Lwt_io.with_file', '~mode:Lwt_io.input', ml.string(path), 'Lwt_io.read');
  return ml.bind(name, read, 'let*');
}

/** Cohttp has no multipart helper. */
function multipart(body: MultipartBody, headers: Pair[]): Payload {
  const { contentType, chunks } = handMadeMultipart(body);
  headers.push({ name: 'Content-Type', value: contentType });
  const reads: Layout[] = [];
  const terms = chunks.flatMap((chunk) => {
    if (!isFileChunk(chunk)) return ml.lines(chunk);
    const name = reads.length === 0 ? 'file' : `file${reads.length + 1}`;
    reads.push(readFile(name, chunk.path));
    return name;
  });
  return { reads, content: ml.concatenation(terms) };
}

function payload(body: Body, headers: Pair[], context: Context): Payload | undefined {
  switch (body.kind) {
    case 'none':
      return undefined;
    case 'json':
      return { content: ml.jsonString(body, context) };
    case 'form': {
      const fields = body.fields.map(
        ({ name, value }) => `(${ml.string(name)}, [ ${ml.text(value)} ])`,
      );
      return { content: ['(', ml.apply('Uri.encoded_of_query', ml.listOf(fields)), ')'] };
    }
    case 'multipart':
      return multipart(body, headers);
    case 'text':
      return { content: ml.concatenation(ml.lines(body.text)) };
    case 'file':
      return { reads: [readFile('file', body.path)], content: 'file' };
  }
}

function hasIpv6Host({ hostname, hasVariableOrigin }: PreparedRequest): boolean {
  return hostname.startsWith('[') && !hasVariableOrigin;
}

/** Uri 4.2 takes an IPv6 address for a path, and Cohttp would then call `localhost`. */
function parsedUrl(request: PreparedRequest): Layout {
  const { urlForParams, hostname } = request;
  if (!hasIpv6Host(request)) return ml.apply('Uri.of_string', ml.argument(urlForParams));
  const named = mapText(urlForParams, (plain) => plain.replace(`://${hostname}`, '://host'));
  return ml.apply(
    'Uri.with_host',
    `(Uri.of_string ${ml.argument(named)})`,
    `(Some ${ml.string(hostname.slice(1, -1))})`,
  );
}

function uri(request: PreparedRequest): Layout {
  const { params } = request;
  const base = parsedUrl(request);
  return params.length > 0
    ? ml.apply("Uri.with_query'", ['(', base, ')'], ml.pairList(params))
    : base;
}

function headerList({ auth }: PreparedRequest, headers: readonly Pair[]): Optional {
  const given = headers.length > 0 && ml.apply('Cohttp.Header.of_list', ml.pairList(headers));
  if (auth?.scheme !== 'basic') return given;
  return ml.apply(
    'Cohttp.Header.add_authorization',
    ['(', given || 'Cohttp.Header.init ()', ')'],
    `(\`Basic (${ml.text(auth.username)}, ${ml.text(auth.password)}))`,
  );
}

/** Cohttp writes the length itself only for the methods that usually have a body. */
function bindBody(method: string, content: Layout, hasHeaders: boolean): Layout {
  const bindFrom = (source: Layout): Layout =>
    ml.bind('body', ml.apply('Cohttp_lwt.Body.of_string', source));
  if (METHOD_WITH_BODY.test(method)) return bindFrom(content);
  const setter = hasHeaders ? 'Cohttp.Header.replace headers' : 'Cohttp.Header.init_with';
  return statements(
    ml.bind('payload', content),
    ml.bind(
      'headers',
      ml.apply(setter, '"Content-Length"', '(string_of_int (String.length payload))'),
    ),
    bindFrom('payload'),
  );
}

function send(method: string, headers: Optional, body: Optional): Layout {
  if (method === 'GET' && !body) return ml.apply('Client.get', headers, 'uri');
  // Many servers refuse a chunked body, which is the default before Cohttp 6.
  const args = [headers, body, '~chunked:false'];
  if (METHOD_WITH_BODY.test(method)) {
    return ml.apply(`Client.${method.toLowerCase()}`, ...args, 'uri');
  }
  const isKnown = /^(?:GET|HEAD|OPTIONS|TRACE)$/.test(method);
  return ml.apply(
    'Client.call',
    ...args,
    isKnown ? `\`${method}` : `(\`Other ${ml.string(method)})`,
    'uri',
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('Cohttp_lwt_unix');
  context.use('Lwt.Syntax');
  const pairs = headersToSend(request);
  if (hasIpv6Host(request) && findHeader(request, 'host') === undefined) {
    pairs.push({ name: 'Host', value: request.authority });
  }
  const body = payload(request.body, pairs, context);
  const headers = headerList(request, pairs);
  const hasHeaders = headers || (body && !METHOD_WITH_BODY.test(request.method));
  const call = send(request.method, hasHeaders && '~headers', body && '~body');
  const main = statements(
    ml.bind('uri', uri(request)),
    headers && ml.bind('headers', headers),
    ...(body?.reads ?? []),
    body && bindBody(request.method, body.content, !!headers),
    exchange(request, call, context),
  );
  return paragraphs(
    escapesJson(request) && ml.JSON_ESCAPER,
    ml.nested('let main () =', main),
    'let () = Lwt_main.run (main ())',
  );
}

export const cohttp: Client = {
  id: 'cohttp',
  label: 'OCaml (Cohttp)',
  link: 'https://github.com/mirage/ocaml-cohttp',
  install: 'opam install cohttp-lwt-unix tls-lwt',
  requires: 'Cohttp 4.0',
  spellsJsonVariables: () => true,
  limits: [...URI_LIMITS, NO_DECODER, CUT_CHUNKS],
  render,
};
