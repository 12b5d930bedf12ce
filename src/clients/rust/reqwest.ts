import type { Layout } from '../../code/layout';
import { block, paragraphs, statements } from '../../code/shapes';
import type { Pair, QueryPair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text, textParts } from '../../request/text';
import { fullUrl } from '../../request/url';
import { hasQueryCredentials, redirectsKeyHeader } from '../shared/credentials';
import { GZIP_ONLY } from '../shared/encodings';
import { DOT_SEGMENTS, hasExactApostrophe } from '../shared/limits';
import { headersToSend, isAscii } from '../shared/pairs';
import { mustResend } from '../shared/second-call';
import { needsZeroLength } from '../shared/zero-length';
import type { Client, Context, Limit } from '../types';
import { type RustBody, rustBody } from './body';
import { fetchLocation, redirectPolicy, showResponse } from './response';
import * as rust from './syntax';

const QUERY_APOSTROPHE: Limit = {
  name: 'query-apostrophe',
  message: 'reqwest sends an apostrophe in the query as "%27".',
  applies: hasExactApostrophe,
};

function newClient(request: PreparedRequest, context: Context): Layout {
  const { clientCertificate: files } = request;
  const type = rust.item('reqwest::blocking::Client', context);
  const pem = files && [files.certificatePath, files.keyPath];
  const settings = [
    // By default the blocking client gives up after 30 seconds.
    '.timeout(None)',
    request.compressed && '.gzip(true)',
    pem && `.identity(${rust.item('reqwest::Identity', context)}::from_pem(&pem.concat())?)`,
    context.insecure && '.tls_danger_accept_invalid_certs(true)',
    redirectsKeyHeader(request)
      ? ['.redirect(', redirectPolicy(request, context), ')']
      : request.followRedirects && hasQueryCredentials(request) && '.referer(false)',
  ];
  const client = rust.methods(`${type}::builder()`, [...settings, '.build()?']);
  return statements(
    pem && rust.declare('pem', rust.array(pem.map((path) => rust.readFile(path, context)))),
    rust.declare('client', client),
  );
}

/** `query` appends to the URL, so it can encode the secrets of a query that is otherwise exact. */
function splitQuery({ baseUrl, query, params }: PreparedRequest): [Text, readonly Pair[]] {
  if (params.length > 0) return [baseUrl, params];
  const isExact = ({ value, raw }: QueryPair): boolean =>
    typeof value === 'string' || raw !== undefined;
  return [fullUrl(baseUrl, query.filter(isExact)), query.filter((pair) => !isExact(pair))];
}

function methodLink(method: string, url: Layout, context: Context): Layout {
  if (/^(?:GET|POST|PUT|PATCH|DELETE|HEAD)$/.test(method)) {
    return rust.call(`.${method.toLowerCase()}`, url);
  }
  const type = rust.item('reqwest::Method', context);
  const member = /^(?:OPTIONS|TRACE)$/.test(method) ? method : `from_bytes(b"${method}")?`;
  return rust.call('.request', `${type}::${member}`, url);
}

function headerLink({ name, value }: Pair, context: Context): Layout {
  const [start, ...rest] = textParts(value);
  if (name === 'Authorization' && typeof start === 'string' && start.startsWith('Bearer ')) {
    const token = concatText(start.slice('Bearer '.length), rest);
    return rust.call('.bearer_auth', rust.text(token, context));
  }
  // A header takes text only when it is ASCII.
  const spelt = [rust.text(value, context), isAscii(value) ? '' : '.as_bytes()'];
  return rust.call('.header', rust.string(name), spelt);
}

function send(request: PreparedRequest, body: RustBody, context: Context): Layout {
  const { method, auth } = request;
  const [url, params] = splitQuery(request);
  const headers = headersToSend(request, {
    ownContentType: body.implied,
    contentType: body.contentType,
  });
  if (needsZeroLength(request)) headers.push({ name: 'Content-Length', value: '0' });
  return rust.methods('client', [
    methodLink(method, rust.text(url, context), context),
    params.length > 0 && rust.call('.query', rust.pairSlice(params, context)),
    auth?.scheme === 'basic' &&
      rust.call(
        '.basic_auth',
        rust.text(auth.username, context),
        rust.call('Some', rust.text(auth.password, context)),
      ),
    ...headers.map((header) => headerLink(header, context)),
    body.link,
    '.send()?',
  ]);
}

function render(request: PreparedRequest, context: Context): Layout {
  const body = rustBody(request.body, context);
  const byHand = redirectsKeyHeader(request) && !mustResend(request);
  const response = send(request, body, context);
  const show = showResponse(context);
  const exchange =
    byHand || show
      ? rust.declare(byHand && show ? 'mut response' : 'response', response)
      : [response, ';'];
  const main = paragraphs(
    body.setup,
    statements(newClient(request, context), exchange),
    byHand && fetchLocation(request, !!show, context),
    statements(show, 'Ok(())'),
  );
  const texts = [splitQuery(request)[0], request.body.kind === 'text' ? request.body.text : ''];
  return paragraphs(
    block('fn main() -> Result<(), Box<dyn std::error::Error>> {', main, '}'),
    rust.encoders(texts),
  );
}

export const reqwest: Client = {
  id: 'reqwest',
  label: 'Rust (reqwest)',
  link: 'https://docs.rs/reqwest/latest/reqwest/blocking/',
  install: 'cargo add reqwest -F blocking,form,gzip,json,multipart,query && cargo add serde_json',
  requires: 'reqwest 0.13',
  userAgent: 'reqwest',
  spellsJsonVariables: rust.carriesJson,
  features: ['clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS, QUERY_APOSTROPHE, GZIP_ONLY],
  render,
};
