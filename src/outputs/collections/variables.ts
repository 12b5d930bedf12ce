// Takes the base URLs and the credentials out of requests, as `{{variables}}`.
import { variableName } from '../../base/names';
import { isCredentialName } from '../../request/credential-names';
import type { Item } from '../../request/item';
import type { Pair, QueryPair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, joinText, type Text, textParts } from '../../request/text';
import { encodeQuery } from '../../request/url';

export interface Variable {
  readonly name: string;
  /** Exactly one of the two is given. */
  readonly value?: string;
  readonly env?: string;
}

export interface Spelling {
  /** Keeps plain text from being read as variables. */
  readonly escape: (plain: string) => string;
  /** Whether a variable can hold this value. */
  readonly canHold: (value: string) => boolean;
  /** Names that no variable may take. */
  readonly reserved: Iterable<string>;
}

function camelCase(name: string): string {
  return variableName(name)
    .toLowerCase()
    .replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** An operation's server may have a path of its own, which its template does not hold. */
function splitBase({ baseUrl }: PreparedRequest, { path }: Item): [base: Text, rest: Text] {
  const parts = textParts(baseUrl);
  const shape = parts.map((part) => (typeof part === 'string' ? part : '\0')).join('');
  const origin = /^(?:[^/]*:\/\/)?[^/]*/.exec(shape)![0];
  const segments = shape.slice(origin.length).split('/');
  const template = path.replace(/[?#].*/, '').split('/');
  const extra = segments.length - template.length;
  const fits =
    extra > 0 &&
    template.every((each, at) => at === 0 || each.includes('{') || each === segments[at + extra]);
  const end = origin.length + (fits ? segments.slice(0, extra + 1).join('/').length : 0);
  const secrets = parts.filter((part) => typeof part !== 'string');
  const restore = (text: string): Text =>
    concatText(text.split(/(\0)/).map((piece) => (piece === '\0' ? secrets.shift()! : piece)));
  return [restore(shape.slice(0, end)), restore(shape.slice(end))];
}

export class Variables {
  readonly all: Variable[] = [];
  private readonly names = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  private readonly taken: Set<string>;
  private readonly spelling: Spelling;

  constructor(spelling: Spelling) {
    this.spelling = spelling;
    this.taken = new Set(spelling.reserved);
  }

  /** The same value under the same name is one variable. */
  private reference(wanted: string, content: Omit<Variable, 'name'>): string {
    const stem = camelCase(wanted);
    const key = JSON.stringify([stem, content]);
    let name = this.names.get(key);
    if (name === undefined) {
      let count = this.counts.get(stem) ?? 0;
      do name = ++count === 1 ? stem : `${stem}${count}`;
      while (this.taken.has(name));
      this.counts.set(stem, count);
      this.taken.add(name);
      this.names.set(key, name);
      this.all.push({ name, ...content });
    }
    return `{{${name}}}`;
  }

  text(text: Text, escape = this.spelling.escape): string {
    return textParts(text)
      .map((part) =>
        typeof part === 'string' ? escape(part) : this.reference(part.env, { env: part.env }),
      )
      .join('');
  }

  /** A placeholder such as `YOUR_API_KEY` names its variable. */
  credential(name: string, value: Text): string {
    if (typeof value !== 'string' || !this.spelling.canHold(value)) return this.text(value);
    return this.reference(/^YOUR_(\w+)$/.exec(value)?.[1] ?? name, { value });
  }

  /** The base URL as a variable, and the path that follows it. */
  address(request: PreparedRequest, item: Item): [base: string, path: string] {
    const [base, path] = splitBase(request, item);
    const isPlain = typeof base === 'string';
    return [
      isPlain ? this.reference('baseUrl', { value: base }) : this.text(base),
      this.text(path),
    ];
  }

  private header({ name, value, credential }: Pair): string {
    if (typeof value !== 'string' || !(credential || /^authorization$/i.test(name))) {
      return this.text(value);
    }
    const scheme = /^[A-Za-z][\w-]{0,19} (?=\S+$)/.exec(value)?.[0] ?? '';
    const isToken = scheme !== '' && /authorization$/i.test(name);
    return scheme + this.credential(isToken ? 'token' : name, value.slice(scheme.length));
  }

  /** With the cookies, and the type that the body implies. */
  headers(request: PreparedRequest, contentType = request.contentType): [string, string][] {
    const headers = request.headers.map((pair): [string, string] => [pair.name, this.header(pair)]);
    const cookies = request.cookies.map(({ name, value, credential }) => {
      const isSecret = credential || isCredentialName(name);
      return (
        this.text(name && `${name}=`) + (isSecret ? this.credential(name, value) : this.text(value))
      );
    });
    if (cookies.length > 0) headers.push(['Cookie', cookies.join('; ')]);
    if (contentType) headers.push(['Content-Type', this.text(contentType)]);
    return headers;
  }

  /** Encoded, a credential's value too: runners put a variable in as it is. */
  query(pairs: readonly QueryPair[]): [name: string, value: string | undefined][] {
    return pairs.map((pair) => {
      const [first = '', ...rest] = textParts(encodeQuery([pair]));
      const equals = typeof first === 'string' ? first.indexOf('=') : -1;
      if (typeof first !== 'string' || equals < 0) return [this.text([first, ...rest]), undefined];
      const value = joinText([first.slice(equals + 1), rest], '');
      const isSecret = pair.credential || isCredentialName(pair.name);
      return [
        first.slice(0, equals),
        isSecret ? this.credential(pair.name, value) : this.text(value),
      ];
    });
  }
}

export function queryString(pairs: readonly [string, string | undefined][]): string {
  const texts = pairs.map(([name, value]) => (value === undefined ? name : `${name}=${value}`));
  return texts.length > 0 ? `?${texts.join('&')}` : '';
}
