import { fromBase64, utf8Text } from '../../base/bytes';
import { JSON_TYPE } from '../../request/media-type';
import { hasHeader, splitOnce, type WrittenLogin, type WrittenPair } from '../shared/written';
import type { Arguments } from './arguments';
import { type DataReading, readSource } from './data';

export interface CurlHeaders {
  readonly headers: WrittenPair[];
  /** `-H 'Content-Type:'` takes away the type that curl would send. */
  readonly dropsType: boolean;
  /** What a Basic header holds, when the shell makes it of variables. */
  readonly login?: WrittenLogin;
}

function headerLines(args: Arguments, reading: DataReading): string[] {
  return args.all('header').flatMap((line) => {
    if (!line.startsWith('@')) return line;
    const content = readSource(line.slice(1), reading);
    if (reading.markers.filesIn(content).length === 0)
      return content.split(/\r?\n/).filter(Boolean);
    reading.addCaveat(`The headers in the file ${line.slice(1)} were left out.`);
    return [];
  });
}

function cookies(args: Arguments, { markers, addCaveat }: DataReading): string | undefined {
  const texts = args.all('cookie').filter((value) => {
    if (value.includes('=') || markers.isWhole(value)) return true;
    if (value !== '') addCaveat(`The cookies in the file ${value} were left out.`);
    return false;
  });
  return texts.length > 0 ? texts.join('; ') : undefined;
}

function loginOfVariables(line: string, { markers }: DataReading): WrittenLogin | undefined {
  const bytes = fromBase64(/^authorization: *basic +(\S+)$/i.exec(line)?.[1] ?? '');
  const text = (bytes && utf8Text(bytes)) ?? '';
  const [username, password = ''] = splitOnce(text, ':');
  return markers.isIn(text) ? { scheme: 'basic', username, password } : undefined;
}

/** A header that is written out wins over the flag that would make it. */
export function readCurlHeaders(args: Arguments, reading: DataReading): CurlHeaders {
  const headers: WrittenPair[] = [];
  const dropped: WrittenPair[] = [];
  let login: WrittenLogin | undefined;
  for (const line of headerLines(args, reading)) {
    const made = loginOfVariables(line, reading);
    const [name, rest] = splitOnce(line, ':');
    if (made) login = made;
    else if (rest !== undefined)
      (rest.trim() ? headers : dropped).push({ name, value: rest.trim() });
    else if (line.endsWith(';')) headers.push({ name: line.slice(0, -1), value: '' });
    else if (line !== '') reading.addCaveat('A header without a colon was left out.');
  }
  for (const { name } of dropped.filter((each) =>
    /^(?:accept|user-agent|host)$/i.test(each.name),
  )) {
    reading.addCaveat(`curl sends no ${name} header, but a snippet's library may send its own.`);
  }
  const [token, range] = [args.last('oauth2-bearer'), args.last('range')];
  if (
    range &&
    args.given.some(({ name }) => /^(?:data|json|upload-file)/.test(name)) &&
    !args.has('get')
  ) {
    reading.addCaveat('With a body, curl sends --range as Content-Range. The snippet sends Range.');
  }
  const fromFlags = {
    'User-Agent': args.last('user-agent'),
    Referer: args.last('referer')?.replace(/;auto$/, ''),
    Range: range && `bytes=${range}${range.includes('-') ? '' : '-'}`,
    Authorization: token && `Bearer ${token}`,
    Cookie: cookies(args, reading),
    Accept: args.has('json') ? JSON_TYPE : undefined,
  };
  const written = [...headers, ...dropped];
  for (const [name, value] of Object.entries(fromFlags)) {
    if (value && !hasHeader(written, name.toLowerCase())) headers.push({ name, value });
  }
  return { headers, login, dropsType: hasHeader(dropped, 'content-type') };
}

export function readLogin(args: Arguments, reading: DataReading): WrittenLogin | undefined {
  const login = args.last('user');
  if (login === undefined) return undefined;
  const [username, password] = splitOnce(login, ':');
  // These schemes never send the login as it is, but the masker must know it in case it appears
  // elsewhere.
  if (['aws-sigv4', 'ntlm', 'negotiate'].some((name) => args.has(name))) {
    reading.markers.fill('password', password ?? '');
    return undefined;
  }
  const scheme = args.has('digest') ? 'digest' : 'basic';
  if (args.has('anyauth') || (args.has('digest') && args.has('basic'))) {
    reading.addCaveat(
      `curl asks the server which login it takes. The snippet always uses ${scheme}.`,
    );
  }
  if (password !== undefined) return { scheme, username, password };
  reading.addCaveat(
    reading.markers.isIn(login)
      ? `${login} is taken for the user alone. The snippet reads the password from API_PASSWORD.`
      : 'curl would ask for the password. The snippet reads it from API_PASSWORD.',
  );
  return { scheme, username, password: reading.markers.variable('API_PASSWORD') };
}
