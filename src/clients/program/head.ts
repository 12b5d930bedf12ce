// What a program states once: its inputs, the base URL, the credentials and the common headers.
import { addTo } from '../../base/groups';
import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { HttpRequest, Pair } from '../../request/model';
import { isCredential } from '../../request/prepare';
import { concatText, displayText, secretsIn, type Text, textParts } from '../../request/text';
import { splitBaseUrl } from '../../request/url';
import type { Expression } from './types';
import type { Variable, Writer } from './writer';

/** The variables at the top. One that nothing reads is left out. */
export class Head {
  private readonly writer: Writer;
  private readonly lines: Layout[] = [];

  constructor(writer: Writer) {
    this.writer = writer;
  }

  add(name: string, make: () => Expression): () => Expression {
    const { writer, lines } = this;
    const position = lines.push('') - 1;
    let variable: Variable | undefined;
    return () => {
      if (!variable) {
        const value = make();
        variable = writer.newVariable(name, value.type);
        lines[position] = writer.set(variable, value, true);
      }
      return writer.read(variable);
    };
  }

  /** Text that stands for a variable with that value. */
  text(name: string, value: Text): Text {
    return [
      this.writer.part(
        name,
        this.add(name, () => this.writer.text(value)),
      ),
    ];
  }

  get layout(): Layout {
    return statements(...this.lines);
  }
}

function keyOf(text: Text): string {
  return JSON.stringify(text);
}

export function isKnownAtStart(text: Text): boolean {
  return secretsIn(text).every(({ from }) => !from || 'input' in from);
}

/** The rest of the URL, if it starts with the base and goes on with a path. */
function afterBase(url: Text, base: Text): Text | undefined {
  const [parts, start] = [textParts(url), textParts(base)];
  const last = start.at(-1)!;
  const tail = typeof last === 'string' ? last : '';
  const count = start.length - (typeof last === 'string' ? 1 : 0);
  const [next = '', ...rest] = parts.slice(count);
  if (keyOf(parts.slice(0, count)) !== keyOf(start.slice(0, count))) return undefined;
  if (typeof next !== 'string' || !next.startsWith(tail)) return undefined;
  const path = concatText(next.slice(tail.length), rest);
  return path === '' || displayText(path).startsWith('/') ? path : undefined;
}

export function shareBaseUrls(
  head: Head,
  requests: readonly HttpRequest[],
  server: Text | undefined,
): HttpRequest[] {
  const shared = [...requests];
  const origins = requests.map(({ baseUrl }) => splitBaseUrl(baseUrl).origin);
  const left = new Set(requests.keys());
  for (const base of server ? [server, ...origins] : origins) {
    const users = [...left].filter(
      (index) => afterBase(requests[index]!.baseUrl, base) !== undefined,
    );
    if (users.length < 2 || base === '') continue;
    const variable = head.text('base_url', base);
    for (const index of users) {
      const request = requests[index]!;
      shared[index] = {
        ...request,
        baseUrl: concatText(variable, afterBase(request.baseUrl, base)!),
      };
      left.delete(index);
    }
  }
  return shared;
}

function pairKey({ name, value }: Pair): string {
  return keyOf(concatText(`${name.toLowerCase()}:`, value));
}

export interface CommonHeaders {
  readonly headers: readonly Pair[];
  /** The positions of the requests that have them all. */
  readonly users: readonly number[];
}

/** Those of the largest group of requests with the same credentials. `isFixed` rules some out. */
export function commonHeaders(
  requests: readonly HttpRequest[],
  isFixed: (header: Pair, index: number) => boolean,
): CommonHeaders | undefined {
  const groups = new Map<string, number[]>();
  requests.forEach(({ headers }, index) => {
    const key = headers.filter(isCredential).map(pairKey).join();
    addTo(groups, key, index);
  });
  if (groups.size > 1) groups.delete('');
  const [users = []] = [...groups.values()].sort((a, b) => b.length - a.length);
  if (users.length < 2) return undefined;
  const isOnlyOne = (header: Pair, index: number): boolean => {
    const name = header.name.toLowerCase();
    const same = requests[index]!.headers.filter((each) => each.name.toLowerCase() === name);
    return same.length === 1 && pairKey(same[0]!) === pairKey(header) && isFixed(header, index);
  };
  const headers = requests[users[0]!]!.headers.filter((header) =>
    users.every((index) => isOnlyOne(header, index)),
  );
  return headers.length > 0 ? { headers, users } : undefined;
}

/** Gives a variable to each credential that several requests have, except in `common`. */
export function shareCredentials(
  head: Head,
  requests: readonly HttpRequest[],
  common: CommonHeaders | undefined,
): HttpRequest[] {
  const counts = new Map<string, number>();
  const variables = new Map<string, Text>();
  const count = (_: string, value: Text): Text => {
    counts.set(keyOf(value), (counts.get(keyOf(value)) ?? 0) + 1);
    return value;
  };
  const share = (name: string, value: Text): Text => {
    const key = keyOf(value);
    if (counts.get(key)! < 2 || value === '' || secretsIn(value).some(({ from }) => from))
      return value;
    if (!variables.has(key)) variables.set(key, head.text(name.replace(/^x-/i, ''), value));
    return variables.get(key)!;
  };
  const visit = (change: typeof share): HttpRequest[] =>
    requests.map((request, index) => {
      const isCommon = ({ name }: Pair): boolean =>
        !!common?.users.includes(index) &&
        common.headers.some((each) => each.name.toLowerCase() === name.toLowerCase());
      const changed = <T extends Pair>(pair: T): T => {
        const value = isCredential(pair) ? change(pair.name, pair.value) : pair.value;
        return value === pair.value ? pair : { ...pair, value, raw: undefined, credential: true };
      };
      const { auth } = request;
      return {
        ...request,
        query: request.query.map(changed),
        headers: request.headers.map((header) => (isCommon(header) ? header : changed(header))),
        cookies: request.cookies.map(changed),
        auth: auth && {
          scheme: auth.scheme,
          username: change('username', auth.username),
          password: change('password', auth.password),
        },
      };
    });
  visit(count);
  return visit(share);
}
