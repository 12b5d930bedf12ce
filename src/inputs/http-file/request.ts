import { SpecsnipError } from '../../base/diagnostics';
import { JSON_TYPE } from '../../request/media-type';
import { excerpt } from '../shared/url';
import {
  savedResponse,
  splitOnce,
  type WrittenLogin,
  type WrittenPair,
  type WrittenRequest,
} from '../shared/written';
import { invalidRequest } from '../shared/written-request';
import type { Block } from './blocks';
import { type BlockReading, bodyText, graphqlBody } from './body';
import { isRequestLine } from './detect';

const CONTINUATION = /^\s*[?&]|^\s+(?![\w-]+:(?:\s|$))/;
const VERSION = /(?:^|\s)HTTP\/[\d.]+(?: \(.*\))?$/i;
const COMMENT = /\s(?:#|\/\/\s)[^]*/;
const OTHER_PROTOCOL = /^(?:WEBSOCKET|WSS?|GRPC|MQTTS?|AMQP|SSE)$/;

/** A login in plain text, which the runner encodes: `user:password` or `user password`. */
function readLogin(value: string): WrittenLogin | undefined {
  const [, scheme, login = ''] = /^(basic|digest)\s+(.*)$/i.exec(value) ?? [];
  const [, username, password] = /^([^\s:]*)(?::|\s+)(.*)$/.exec(login) ?? [];
  if (!scheme || username === undefined || /^\w+="/.test(login)) return undefined;
  return { scheme: scheme.toLowerCase() as WrittenLogin['scheme'], username, password: password! };
}

function readHeaderLines(lines: readonly string[], { fill }: BlockReading): WrittenPair[] {
  return lines.map((line) => {
    const [name, value] = splitOnce(fill(line), ':');
    if (value === undefined || /^\s*[{["<]/.test(name)) {
      const start = excerpt(line.trim().split(/[\s:=]/, 1)[0]!);
      throw invalidRequest(
        `The line that starts with ${start} is no header. A body needs an empty line before it.`,
      );
    }
    return { name: name.trim(), value: value.trim() };
  });
}

function withHost(target: string, host: string | undefined): string {
  if (!target.startsWith('/')) return target;
  if (!host) throw invalidRequest('Its request line has only a path, and it has no Host header.');
  if (host.includes('://')) return host + target;
  return `${/:8?443$/.test(host) ? 'https' : 'http'}://${host}${target}`;
}

export function writeRequest(block: Block, reading: BlockReading): WrittenRequest {
  const { head } = block;
  if (
    !isRequestLine(head[0]!) &&
    !/^\s*(?:[A-Z-]+\s+\S+|\S+[./:]\S+)(?:\s+HTTP\/\S+)?\s*$/.test(head[0]!)
  ) {
    throw invalidRequest('Expected a request line, such as "GET https://example.com".');
  }
  const end = head.findIndex((line, index) => index > 0 && !CONTINUATION.test(line));
  const urlLines = head.slice(0, end < 0 ? undefined : end);
  const requestLine = urlLines
    .map((line) => line.trim().replace(COMMENT, '').trimEnd().replace(VERSION, '').trimEnd())
    .join('');
  const [, verb = 'GET', written = ''] = /^(?:([A-Za-z-]+)\s+)?([^]*)$/.exec(
    reading.fill(requestLine),
  )!;
  const method = verb.toUpperCase();
  if (OTHER_PROTOCOL.test(method)) {
    throw new SpecsnipError(
      'skipped-entry',
      `${method} is not an HTTP request, so it has no snippet.`,
    );
  }
  let headers = readHeaderLines(head.slice(urlLines.length), reading);
  const valueOf = (name: string): string | undefined =>
    headers.find((header) => header.name.toLowerCase() === name)?.value;
  const drop = (name: string): void => {
    headers = headers.filter((header) => header.name.toLowerCase() !== name);
  };
  const url = withHost(written, valueOf('host'));
  if (url !== written) drop('host');
  const auth = readLogin(valueOf('authorization') ?? '');
  const [computed] = /^(?:AWS|COGNITO)(?= \S+ )/i.exec(valueOf('authorization') ?? '') ?? [];
  if (computed)
    reading.addCaveat(`The ${computed} auth is computed for each request. It was left out.`);
  if (auth || computed) drop('authorization');
  const isGraphql = method === 'GRAPHQL' || /^graphql$/i.test(valueOf('x-request-type') ?? '');
  if (isGraphql) drop('x-request-type');
  const text = isGraphql
    ? graphqlBody(block.body, reading)
    : bodyText(block.body, valueOf('content-type') ?? '', reading);
  return {
    method: method === 'GRAPHQL' ? 'POST' : method,
    url,
    headers,
    body: block.body.length > 0 ? { text } : undefined,
    impliedType: isGraphql ? JSON_TYPE : undefined,
    auth,
    response: block.output?.includes('{{') ? undefined : savedResponse(block.output),
    followRedirects: !block.staysOnRedirect && 'by-default',
  };
}
