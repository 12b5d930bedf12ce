import type { HttpRequest } from '../../src/request/model';
import { type Arrival, headerValues } from './recorder';
import { plain, type Setting } from './setting';

/** What any library may add: none of these says who asks, or what the body is. */
const USUAL =
  /^(?:host|connection|content-length|transfer-encoding|expect|user-agent|accept|accept-encoding)$/;

/** The headers that other comparisons look at. */
function comparedElsewhere({ auth, body }: HttpRequest) {
  const hasType = body.kind !== 'none' && body.mediaType !== '';
  return ['cookie', auth && 'authorization', hasType && 'content-type'];
}

/** For each header, what was meant and what arrived. One that nobody meant must be the library's. */
export function headerSides(meant: HttpRequest, arrival: Arrival, setting: Setting) {
  const { env, host, ownHeaders = [] } = setting;
  const headers = meant.headers.map(({ name, value }) => [name.toLowerCase(), plain(value, env)]);
  const has = (wanted) => headers.some(([name]) => name === wanted);
  if (host !== undefined && !has('host')) headers.push(['host', host]);
  if (meant.needsUserAgent && !has('user-agent')) {
    headers.push(['user-agent', headerValues(arrival, 'user-agent')[0] || 'any name']);
  }
  const strays = arrival.headers.filter(
    ([name, value]) =>
      !USUAL.test(name) &&
      !comparedElsewhere(meant).includes(name) &&
      !ownHeaders.some((own) => own.test(`${name}: ${value}`)),
  );
  const joined = (values) => (values.length > 0 ? values.join(',').replace(/, /g, ',') : null);
  return [...new Set([...headers, ...strays].map(([name]) => name))].map(
    (name): ['headers', unknown[], string] => [
      'headers',
      [{ headers: headers as [string, string][] }, arrival].map((side) =>
        joined(headerValues(side, name)),
      ),
      name,
    ],
  );
}
