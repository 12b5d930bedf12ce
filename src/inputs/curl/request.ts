import { FORM_TYPE, isJsonType, JSON_TYPE } from '../../request/media-type';
import type { ExpectedResponse } from '../../request/model';
import { baseName } from '../../request/multipart';
import { secretsIn } from '../../request/text';
import { percentEncode } from '../../request/url';
import { savedResponse, splitOnce, type WrittenBody, type WrittenRequest } from '../shared/written';
import { invalidRequest } from '../shared/written-request';
import type { Arguments } from './arguments';
import { type DataReading, readData, readSource, urlEncoded } from './data';
import { readFormParts } from './form';
import { readCurlHeaders, readLogin } from './headers';

/** One URL of a command, with the `--upload-file` and the `--output` that go with it. */
export interface Transfer {
  readonly url: string;
  readonly upload?: string;
  readonly output?: string;
}

function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.split('/').slice(1);
  segments.forEach((segment, index) => {
    if (segment === '..') kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  });
  return kept.map((segment) => `/${segment}`).join('');
}

function address(
  args: Arguments,
  { url, upload }: Transfer,
  queryData: string | undefined,
  reading: DataReading,
): string {
  const { markers } = reading;
  const [, origin = '', written = '', query] =
    /^((?:[^:/?#]*:\/\/)?[^/?#]*)([^?#]*)(?:\?([^#]*))?/.exec(url.trim()) ?? [];
  let path = args.has('path-as-is') ? written : withoutDotSegments(written);
  const endsOpen = path === '' && markers.isIn(origin);
  if (upload && !/^[-.]$/.test(upload) && /(?:^|\/)$/.test(path) && !endsOpen) {
    path = (path || '/') + percentEncode(baseName(upload));
  }
  const added = args
    .all('url-query')
    .map((arg) => (arg.startsWith('+') ? arg.slice(1) : urlEncoded(arg, reading)));
  const pairs = [query, ...(queryData === undefined ? added : [queryData])].filter(Boolean);
  const hasScheme = origin.includes('://') || markers.starts(origin);
  const scheme = hasScheme ? '' : `${args.last('proto-default') ?? 'http'}://`;
  return scheme + origin + path + (pairs.length > 0 ? `?${pairs.join('&')}` : '');
}

function readResponse(
  args: Arguments,
  { url, output }: Transfer,
  { markers }: DataReading,
): ExpectedResponse | undefined {
  const remote =
    args.has('remote-name') || args.has('remote-name-all')
      ? baseName(url.replace(/[?#][^]*/, ''))
      : undefined;
  const path = output ?? remote;
  const isFile = path && !/^(?:-|nul|\/dev\/.*)$/i.test(path) && !markers.isIn(path);
  if (isFile) return savedResponse(path);
  return args.has('no-buffer') ? { kind: 'stream' } : undefined;
}

function readCertificate(
  args: Arguments,
  reading: DataReading,
): WrittenRequest['clientCertificate'] {
  const written = args.last('cert');
  if (!written) return undefined;
  const drive = /^[a-z]:[\\/]/i.exec(written)?.[0] ?? '';
  const [path, password] = splitOnce(written.slice(drive.length), ':');
  if (password) reading.addCaveat("The certificate's password was left out.");
  return { certificatePath: drive + path, keyPath: args.last('key') ?? drive + path };
}

function impliedMethod(args: Arguments, body: WrittenBody | undefined, upload?: string): string {
  if (args.has('head')) return 'HEAD';
  if (upload) return 'PUT';
  return body ? 'POST' : 'GET';
}

export function writeRequest(
  args: Arguments,
  transfer: Transfer,
  reading: DataReading,
): WrittenRequest {
  const { upload } = transfer;
  const data = readData(args, reading);
  const parts = args.given
    .filter(({ name }) => name === 'form' || name === 'form-string')
    .flatMap(({ name, value }) => readFormParts(name, value, reading));
  const [queryData, bodyData] = args.has('get') ? [data] : [undefined, data];
  if ([bodyData !== undefined, parts.length > 0, upload].filter(Boolean).length > 1) {
    throw invalidRequest('curl takes only one of --data, --form and --upload-file.');
  }
  const text = upload ? readSource(upload === '.' ? '-' : upload, reading) : bodyData;
  // The shell puts a variable in as it is, so its value may be encoded already.
  const isExact = secretsIn(reading.markers.toText(text ?? '')).some(({ encoding }) => !encoding);
  const body = parts.length > 0 ? { parts } : text === undefined ? undefined : { text, isExact };
  const { headers, login, dropsType } = readCurlHeaders(args, reading);
  const dataType = args.has('json') ? JSON_TYPE : FORM_TYPE;
  const isJson = headers.some(
    ({ name, value }) => /^content-type$/i.test(name) && isJsonType(value),
  );
  const stripsFile = args
    .all('data')
    .some((arg) => /^@(?!-$)/.test(arg) && !reading.files.has(arg.slice(1)));
  if (stripsFile && !isJson) {
    reading.addCaveat(
      "--data drops a file's line breaks, but the snippet sends the file as it is.",
    );
  }
  return {
    method: args.last('request') ?? impliedMethod(args, body, upload),
    url: address(args, transfer, queryData, reading),
    headers,
    body,
    impliedType: bodyData === undefined || dropsType ? undefined : dataType,
    auth: login ?? readLogin(args, reading),
    clientCertificate: readCertificate(args, reading),
    response: readResponse(args, transfer, reading),
    followRedirects:
      ['location', 'location-trusted', 'follow'].some((name) => args.has(name)) ||
      printsLocation(args) ||
      undefined,
  };
}

/** The first of two calls that follow a redirect without passing the credentials on. */
export function printsLocation(args: Arguments): boolean {
  return args.last('write-out')?.includes('%{redirect_url}') ?? false;
}
