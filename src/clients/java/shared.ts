import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { Pair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { Text } from '../../request/text';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import { MOST_REDIRECTS, redirectStatuses, spelledCredentialHeaders } from '../shared/redirects';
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

/** No command puts a library on a class path: it goes into the build file. */
export function buildFileEntry(coordinates: string): string {
  const [group, artifact, version] = coordinates.split(':');
  const maven = `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
  return `Gradle: implementation("${coordinates}"); Maven: <dependency>${maven}</dependency>`;
}

/** One call per pair: `.header("Accept", "text/csv")`. */
export function pairCalls(name: string, pairs: readonly Pair[], context: Context): Layout[] {
  return pairs.map((pair) =>
    java.call(name, [java.string(pair.name), java.text(pair.value, context)]),
  );
}

function chunkBytes(chunk: Text, context: Context): Layout {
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
      !isFileChunk(chunk) ? chunkBytes(chunk, context) : java.readFile(chunk.path, context),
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
export function versionCall(request: PreparedRequest, context: Context): Optional {
  const hasTls = request.scheme === 'https' && !request.hasVariableOrigin;
  if (hasTls || request.body.kind === 'none') return undefined;
  return `.version(${java.type('java.net.http.HttpClient', context)}.Version.HTTP_1_1)`;
}

/** Runs the steps for each redirect. `status` is code for the number. */
export function redirectLoop(
  request: PreparedRequest,
  status: string,
  steps: Layout,
  context: Context,
): Layout {
  return statements(
    `var redirects = ${java.type('java.util.Set', context)}.of(${redirectStatuses(request).join(', ')});`,
    java.braces(
      `for (int hop = 0; hop < ${MOST_REDIRECTS} && redirects.contains(${status}); hop++)`,
      steps,
    ),
  );
}

/** A test of whether the header `name` (code) holds a credential. */
export function namesCredential(name: string, request: PreparedRequest, context: Context): string {
  const names = spelledCredentialHeaders(request).map(java.string);
  if (names.length === 1) return `${name}.equals(${names[0]})`;
  return `${java.type('java.util.Set', context)}.of(${names.join(', ')}).contains(${name})`;
}
