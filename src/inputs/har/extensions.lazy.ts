// Reads the entries of `toHarEntry`.
import { asFields, asList, type Fields, isFields, looseText } from '../../base/read';
import type { Encoding } from '../../request/text';
import { Markers } from '../shared/markers';
import type { WrittenBody, WrittenPair, WrittenRequest } from '../shared/written';
import { readWritten } from '../shared/written-request';
import { type ReadEntry, readEntry } from './entries';
import { STAND_IN_SCHEME } from './to-entry';
import type { HarEntry, HarOptions } from './types';

type Mark = (text: unknown, ...encodings: Encoding[]) => string;

/** Turns each `$NAME` into its marker, with the encoding that it has in that place. */
function marking(variables: readonly Fields[], markers: Markers): Mark {
  const names = variables
    .map(({ name }) => looseText(name))
    .filter((name) => /^[A-Za-z_]\w*$/.test(name));
  if (names.length === 0) return looseText;
  const choice = `(${names.sort((a, b) => b.length - a.length).join('|')})`;
  const pattern = new RegExp(variables[0]!.isBraced ? `\\$\\{${choice}\\}` : `\\$${choice}`, 'g');
  const has = (name: string, encoding: Encoding): boolean =>
    variables.some((each) => each.name === name && each.encoding === encoding);
  return (text, ...encodings) =>
    looseText(text).replace(pattern, (_, name: string) =>
      markers.variable(
        name,
        encodings.find((encoding) => has(name, encoding)),
      ),
    );
}

function markedPairs(list: unknown, mark: Mark): WrittenPair[] {
  return asList(list)
    .map(asFields)
    .map(({ name, value }) => ({ name: mark(name), value: mark(value) }));
}

function markedBody(postData: Fields, mark: Mark, markers: Markers): WrittenBody | undefined {
  const { _fileName, text, params, mimeType } = postData;
  if (_fileName) return { text: markers.file(looseText(_fileName)) };
  if (params === undefined) return text ? { text: mark(text, 'json', 'query') } : undefined;
  if (!looseText(mimeType).startsWith('multipart/')) return { fields: markedPairs(params, mark) };
  const parts = asList(params)
    .map(asFields)
    .map(({ name, value, fileName, contentType, _headers }) => ({
      name: mark(name),
      value: mark(value),
      fileName: looseText(fileName) || undefined,
      path: fileName && value === undefined ? looseText(fileName) : undefined,
      contentType: looseText(contentType) || undefined,
      headers: markedPairs(_headers, mark),
    }));
  return { parts };
}

function markedRequest(har: Fields, markers: Markers): WrittenRequest {
  const variables = asList(har._variables).map(asFields);
  const mark = marking(variables, markers);
  const url = looseText(har.url).replace(/%3C([\w.-]+)%3E/g, (escaped, name: string) =>
    asList(har._blanks).includes(`<${name}>`) ? `<${name}>` : escaped,
  );
  const [path = '', ...query] = url.split('?');
  const start = variables.some(({ isOrigin }) => isOrigin) ? STAND_IN_SCHEME.length : 0;
  const { _login: login, _clientCertificate: files } = har;
  return {
    method: looseText(har.method),
    url: [mark(path.slice(start), 'path'), ...query.map((each) => mark(each, 'query'))].join('?'),
    headers: markedPairs(har.headers, mark).filter(
      ({ name }) => !login || name !== 'Authorization',
    ),
    body: markedBody(asFields(har.postData), mark, markers),
    auth: isFields(login)
      ? {
          scheme: login.scheme === 'digest' ? 'digest' : 'basic',
          username: mark(login.username),
          password: mark(login.password),
        }
      : undefined,
    clientCertificate: isFields(files)
      ? { certificatePath: looseText(files.certificatePath), keyPath: looseText(files.keyPath) }
      : undefined,
  };
}

export function readExtendedEntry(entry: HarEntry, index: number, options: HarOptions): ReadEntry {
  const har = asFields(entry.request);
  const plain = readEntry(
    { ...entry, request: { ...entry.request, url: 'http://origin' } },
    index,
    options,
  );
  if (!plain.request) return plain;
  const { response, followRedirects } = plain.request;
  const markers = new Markers(looseText(har));
  const { request, warnings } = readWritten(markers, () => ({
    ...markedRequest(har, markers),
    response,
    followRedirects,
  }));
  const pointer = `/log/entries/${index}/request`;
  return { request, warnings: warnings.map((warning) => ({ ...warning, pointer })) };
}
