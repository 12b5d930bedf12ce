// The cookies that the server has set in this run. They go back only to the origin that set them.
import type { HttpResponse, Outgoing } from './types';

interface Cookie {
  readonly origin: string;
  readonly path: string;
  readonly name: string;
  readonly value: string;
  /** In milliseconds since 1970. */
  readonly expires: number;
}

function splitPair(pair: string): [name: string, value: string] {
  const [name = '', ...rest] = pair.split('=');
  return [name.trim(), rest.join('=').trim()];
}

function pathOf({ pathAndQuery }: Outgoing): string {
  return pathAndQuery.split('?', 1)[0]!;
}

/** `Domain` and `Secure` are ignored: a test server often has neither its real name nor TLS. */
function readCookie(header: string, outgoing: Outgoing): Cookie {
  const [first = '', ...rest] = header.split(';');
  const [name, value] = splitPair(first);
  const attributes = new Map(rest.map(splitPair).map(([key, text]) => [key.toLowerCase(), text]));
  const path = attributes.get('path') ?? pathOf(outgoing).replace(/\/[^/]*$/, '');
  const expires = attributes.has('max-age')
    ? Date.now() + Number(attributes.get('max-age')) * 1000
    : Date.parse(attributes.get('expires') ?? '');
  return {
    origin: outgoing.origin,
    path: path.replace(/\/?$/, '/'),
    name,
    value,
    expires: Number.isNaN(expires) ? Infinity : expires,
  };
}

export class CookieJar {
  private readonly cookies = new Map<string, Cookie>();

  store(outgoing: Outgoing, { headers }: HttpResponse): void {
    for (const header of [headers['set-cookie'] ?? []].flat()) {
      const cookie = readCookie(header, outgoing);
      this.cookies.set(`${cookie.origin}${cookie.path} ${cookie.name}`, cookie);
    }
  }

  valueOf(name: string): string | undefined {
    return [...this.cookies.values()].findLast((cookie) => cookie.name === name)?.value;
  }

  /** The server's cookies replace the request's own of the same name. */
  addTo(outgoing: Outgoing): Outgoing {
    const stored = [...this.cookies.values()].filter(
      ({ origin, path, expires }) =>
        origin === outgoing.origin &&
        `${pathOf(outgoing)}/`.startsWith(path) &&
        expires > Date.now(),
    );
    if (stored.length === 0) return outgoing;
    const isCookie = ([name]: readonly [string, string]): boolean => /^cookie$/i.test(name);
    const kept = outgoing.headers
      .filter(isCookie)
      .flatMap(([, value]) => value.split(/;\s*/))
      .filter((pair) => !stored.some(({ name }) => name === splitPair(pair)[0]));
    const pairs = [...kept, ...stored.map(({ name, value }) => `${name}=${value}`)];
    const others = outgoing.headers.filter((header) => !isCookie(header));
    return { ...outgoing, headers: [...others, ['Cookie', pairs.join('; ')]] };
  }
}
