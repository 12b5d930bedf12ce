import type { Layout } from '../../code/layout';
import { block, type Optional, paragraphs, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text, textParts } from '../../request/text';
import { fullUrl } from '../../request/url';
import { hasQueryCredentials, redirectsKeyHeader } from '../shared/credentials';
import { DOT_SEGMENTS, hasExactApostrophe } from '../shared/limits';
import { headersToSend, isAscii } from '../shared/pairs';
import { needsZeroLength } from '../shared/zero-length';
import type { Client, Context, Limit } from '../types';
import { type RustBody, rustBody } from './body';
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
    pem && `.identity(${rust.item('reqwest::Identity', context)}::from_pem(&pem.concat())?)`,
    context.insecure && '.tls_danger_accept_invalid_certs(true)',
    redirectsKeyHeader(request)
      ? `.redirect(${rust.item('reqwest::redirect::Policy', context)}::none())`
      : request.followRedirects && hasQueryCredentials(request) && '.referer(false)',
  ];
  const client = settings.some(Boolean)
    ? rust.methods(`${type}::builder()`, [...settings, '.build()?'])
    : `${type}::new()`;
  return statements(
    pem && rust.declare('pem', rust.array(pem.map((path) => rust.readFile(path, context)))),
    rust.declare('client', client),
  );
}

/** `query` appends to the URL, so it can encode the secrets of a query that is otherwise exact. */
function splitQuery({ baseUrl, query, params }: PreparedRequest): [Text, readonly Pair[]] {
  if (params.length > 0) return [baseUrl, params];
  const plain = query.filter(({ value }) => typeof value === 'string');
  return [fullUrl(baseUrl, plain), query.filter(({ value }) => typeof value !== 'string')];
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

function followWithoutCredentials(context: Context): Layout {
  const steps = statements(
    'let url = response.url().join(location.to_str()?)?;',
    `${context.showResponse ? 'response = ' : ''}Client::new().get(url).send()?;`,
  );
  return block('if let Some(location) = response.headers().get("Location") {', steps, '}');
}

function showResponse({ saveAs }: PreparedRequest, context: Context): Optional {
  if (!context.showResponse) return undefined;
  return saveAs
    ? `${rust.item('std::fs', context)}::write(${rust.string(saveAs)}, response.bytes()?)?;`
    : 'println!("{}", response.text()?);';
}

function render(request: PreparedRequest, context: Context): Layout {
  const body = rustBody(request.body, context);
  const byHand = redirectsKeyHeader(request);
  const response = send(request, body, context);
  const exchange =
    byHand || context.showResponse
      ? rust.declare(byHand && context.showResponse ? 'mut response' : 'response', response)
      : [response, ';'];
  const main = paragraphs(
    body.setup,
    statements(newClient(request, context), exchange),
    byHand && followWithoutCredentials(context),
    statements(showResponse(request, context), 'Ok(())'),
  );
  return block('fn main() -> Result<(), Box<dyn std::error::Error>> {', main, '}');
}

export const reqwest: Client = {
  id: 'reqwest',
  label: 'Rust (reqwest)',
  link: 'https://docs.rs/reqwest/latest/reqwest/blocking/',
  install: 'cargo add reqwest -F blocking,form,json,multipart,query && cargo add serde_json',
  features: ['clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS, QUERY_APOSTROPHE],
  render,
};
