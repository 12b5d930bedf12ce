import { asFields, asList, asText, type Fields, isFields, looseText } from '../../base/read';
import { percentEncode } from '../../request/url';
import { enabledEntries, type Scope } from './scope';

function joined(value: unknown, separator: string): string {
  return asList(value)
    .map((piece) => looseText(isFields(piece) ? piece.value : piece))
    .join(separator);
}

/** Postman sends a query as it is typed, except for what would end a name or a value. */
function queryText(query: unknown): string {
  const pairs = enabledEntries(query).map(({ key, value }) => {
    const name = looseText(key).replace(/[&#=]/g, percentEncode);
    return value == null ? name : `${name}=${looseText(value).replace(/[&#]/g, percentEncode)}`;
  });
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

/** The parts are what Postman sends. `raw` is only what it shows. */
function urlText(url: Fields): string {
  if (url.host === undefined) {
    const raw = looseText(url.raw);
    return url.query === undefined ? raw : raw.replace(/[?#][^]*/, '') + queryText(url.query);
  }
  const { user, password } = asFields(url.auth);
  const scheme = url.protocol ? `${looseText(url.protocol).replace(/:\/\/$/, '')}://` : '';
  const login = user ? `${looseText(user)}:${looseText(password)}@` : '';
  const port = url.port ? `:${looseText(url.port)}` : '';
  const segments = typeof url.path === 'string' ? url.path.replace(/^\//, '') : url.path;
  const path = asList(segments).length > 0 ? `/${joined(segments, '/')}` : '';
  return scheme + login + joined(url.host, '.') + port + path + queryText(url.query);
}

export function readUrl(url: unknown, { fill, template }: Scope): string {
  if (!isFields(url)) return fill(url);
  const values = new Map(
    asList(url.variable)
      .map(asFields)
      .map(({ key, id, value }) => [asText(key ?? id), looseText(value)]),
  );
  const withValues = urlText(url).replace(/^[^?#]*/, (path) =>
    path.replace(/(?<=\/):([^/.]+)/g, (written, name: string) => {
      const value = values.get(name);
      return value === '' ? template.unresolved(name, written) : (value ?? written);
    }),
  );
  return fill(withValues);
}
