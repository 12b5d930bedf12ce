import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../shared/multipart';
import type { Context } from '../types';
import * as java from './syntax';

export interface Payload {
  /** Statements that come before the request. */
  readonly setup?: Layout;
  /** The builder's calls that attach the body. */
  readonly links: readonly Optional[];
  /** The `Content-Type` that the library writes by itself. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

export function installCommand(coordinates: string): string {
  return `mvn dependency:get -Dartifact=${coordinates}`;
}

/** One call per pair: `.header("Accept", "text/csv")`. */
export function pairCalls(name: string, pairs: readonly Pair[], context: Context): Layout[] {
  return pairs.map((pair) =>
    java.call(name, [java.string(pair.name), java.text(pair.value, context)]),
  );
}

function chunkBytes(chunk: string, context: Context): Layout {
  const literal = java.lines(chunk, context);
  return [
    typeof literal === 'string' ? literal : ['(', literal, ')'],
    `.getBytes(${java.charset(context)})`,
  ];
}

/** Writes the parts into a byte array, which goes to the builder's method `setter`. */
export function rawMultipart(body: MultipartBody, setter: string, context: Context): Payload {
  const { contentType, chunks } = handMadeMultipart(body);
  const buffer = java.type('java.io.ByteArrayOutputStream', context);
  const writes = chunks.map((chunk) => [
    java.call('body.write', [
      !isFileChunk(chunk)
        ? chunkBytes(displayText(chunk), context)
        : java.readFile(chunk.path, context),
    ]),
    ';',
  ]);
  const setup = statements(java.declare(buffer, 'body', `new ${buffer}()`), ...writes);
  return { setup, links: [`${setter}(body.toByteArray())`], contentType };
}

const RESTRICTED_HEADER = /^(?:connection|content-length|expect|host|upgrade)$/;

/** The JDK's client refuses these headers unless a property names them. */
export function allowRestrictedHeaders({ headers }: PreparedRequest): Optional {
  const names = headers
    .map(({ name }) => name.toLowerCase())
    .filter((name) => RESTRICTED_HEADER.test(name));
  const property = ['"jdk.httpclient.allowRestrictedHeaders"', `"${names.join()}"`];
  return names.length > 0 && [java.call('System.setProperty', property), ';'];
}

/** Without TLS the JDK's client offers an upgrade to HTTP/2, at which some servers drop the body. */
export function versionCall({ scheme, body }: PreparedRequest, context: Context): Optional {
  if (scheme !== 'http' || body.kind === 'none') return undefined;
  return `.version(${java.type('java.net.http.HttpClient', context)}.Version.HTTP_1_1)`;
}

/** Runs `fetch` with a redirect's `target`: a new request, so it carries no credentials. */
export function onRedirect(
  condition: string,
  base: Layout,
  location: string,
  fetch: Layout,
  context: Context,
): Layout {
  const target = java.fluent(base, [`.resolve(${location})`]);
  const declaration = java.declare(java.type('java.net.URI', context), 'target', target);
  return java.braces(`if (${condition})`, statements(declaration, fetch));
}
