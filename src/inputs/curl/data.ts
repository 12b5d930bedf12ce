import { percentEncode } from '../../request/url';
import type { Markers } from '../shared/markers';
import { type AddCaveat, splitOnce } from '../shared/written';
import type { Arguments } from './arguments';

export interface DataReading {
  readonly markers: Markers;
  readonly addCaveat: AddCaveat;
  readonly stdin: string | undefined;
  readonly files: ReadonlyMap<string, string>;
}

const UNKNOWN_INPUT_FILE = 'body.bin';

/** The content of the file that follows an `@`, or of standard input. */
export function readSource(path: string, { markers, addCaveat, stdin }: DataReading): string {
  if (path !== '-' && path !== '/dev/stdin') {
    if (markers.isIn(path)) addCaveat(`A variable cannot stand in a file's name: ${path}.`);
    return markers.file(path);
  }
  if (stdin !== undefined) return stdin;
  addCaveat(`Its standard input is not known, so the snippet reads ${UNKNOWN_INPUT_FILE}.`);
  return markers.file(UNKNOWN_INPUT_FILE);
}

/** The value of `--data-urlencode` and `--url-query`: `name=text`, `=text`, `text` or `name@file`. */
export function urlEncoded(arg: string, reading: DataReading): string {
  const separator = arg.includes('=') ? '=' : '@';
  const [name, rest] = splitOnce(arg, separator);
  const content = separator === '@' && rest !== undefined ? readSource(rest, reading) : rest;
  const encoded = percentEncode(content ?? name).replaceAll('%20', '+');
  const value = reading.markers.encoded(encoded, 'query');
  return name === '' || rest === undefined ? value : `${name}=${value}`;
}

function piece(flag: string, arg: string, reading: DataReading): string {
  if (flag === 'data-urlencode') return urlEncoded(arg, reading);
  if (flag === 'data-raw' || !arg.startsWith('@')) return arg;
  const content = reading.files.get(arg.slice(1)) ?? readSource(arg.slice(1), reading);
  return flag === 'data' || flag === 'data-ascii' ? content.replace(/[\r\n]/g, '') : content;
}

/** All the data flags as one text, or `undefined` when there is none. */
export function readData(args: Arguments, reading: DataReading): string | undefined {
  let data: string | undefined;
  for (const { name, value } of args.given) {
    if (name !== 'json' && !name.startsWith('data')) continue;
    const separator = data && name !== 'json' ? '&' : '';
    data = (data ?? '') + separator + piece(name, value, reading);
  }
  return data;
}
