// Keeps a run logged in. The requests of snippets pass through it too, so their token is renewed.
import { percentEncode } from '../../request/url';
import type { CookieJar } from './cookies';
import type { Credentials, NamedRequest } from './credentials';
import type { HttpResponse, Outgoing, Send } from './types';

/** Other requests may renew the token while one is under way. */
const MOST_TRIES = 3;
/** A token that is refused this soon, and was never accepted, has not expired. */
const FRESH_MILLISECONDS = 2000;

/** A header, query parameter or cookie that carries the token, and the variable that it reads. */
export interface TokenSlot {
  readonly location: 'header' | 'query' | 'cookie';
  readonly name: string;
  readonly variable: string;
}

export interface Grant {
  /** None when the login only sets cookies. */
  readonly token?: string;
  /** How long it lasts, if the server says. */
  readonly seconds?: number;
  readonly response: HttpResponse;
}

export interface Login {
  readonly slots: readonly TokenSlot[];
  /** The requests of the login itself, whose variables must be set. */
  readonly requests: readonly NamedRequest[];
  /** Throws when the server refuses. */
  readonly logIn: () => Promise<Grant>;
}

export class Session {
  /** Of the latest login. */
  grant: Grant | undefined;
  private readonly login: Login;
  private readonly credentials: Credentials;
  private readonly jar: CookieJar;
  private readonly oldTokens: string[] = [];
  private renewal: Promise<void> | undefined;
  private startedAt = 0;
  private wasAccepted = false;

  constructor(login: Login, credentials: Credentials, jar: CookieJar) {
    this.login = login;
    this.credentials = credentials;
    this.jar = jar;
  }

  async start(): Promise<void> {
    const grant = await this.login.logIn();
    if (this.grant?.token) this.oldTokens.push(this.grant.token);
    this.grant = grant;
    this.startedAt = Date.now();
    this.wasAccepted = false;
    for (const { location, name, variable } of this.login.slots) {
      const secret = (location === 'cookie' ? this.jar.valueOf(name) : undefined) ?? grant.token;
      this.credentials.set(variable, secret ?? '');
    }
  }

  /** Logs in again when the token has run out, or after a 401, and then repeats the request. */
  around(send: Send): Send {
    return async (outgoing, options) => {
      const isExpired = this.age > (this.grant?.seconds ?? Infinity) * 900;
      await (isExpired ? this.renew() : this.renewal);
      for (let tries = 1; ; tries++) {
        const { grant } = this;
        const response = await send(
          grant ? this.withCurrentToken(outgoing) : this.anonymous(outgoing),
          options,
        );
        if (response.status !== 401) this.wasAccepted ||= grant === this.grant;
        if (response.status !== 401 || tries === MOST_TRIES) return response;
        const mayHaveExpired = this.wasAccepted || this.age > FRESH_MILLISECONDS;
        await (grant === this.grant && tries === 1 && mayHaveExpired ? this.renew() : this.renewal);
        if (grant === this.grant) return response;
      }
    };
  }

  private get age(): number {
    return Date.now() - this.startedAt;
  }

  /** When it fails, the requests that needed it fail with their 401. */
  private renew(): Promise<void> {
    return (this.renewal ??= this.start()
      .catch(() => {
        this.startedAt = Date.now();
        this.wasAccepted = false;
      })
      .finally(() => (this.renewal = undefined)));
  }

  /** A sign-up comes before the first login, and servers refuse a header whose token is empty. */
  private anonymous(outgoing: Outgoing): Outgoing {
    const empty = this.login.slots
      .filter(({ location, variable }) => location === 'header' && !this.credentials.env[variable])
      .map(({ name }) => name.toLowerCase());
    return {
      ...outgoing,
      headers: outgoing.headers.filter(([name]) => !empty.includes(name.toLowerCase())),
    };
  }

  /** A running program still holds the token that it was started with. */
  private withCurrentToken(outgoing: Outgoing): Outgoing {
    const token = this.grant?.token;
    if (token === undefined || this.oldTokens.length === 0) return outgoing;
    const isSlot = (name: string): boolean =>
      this.login.slots.some((slot) => slot.name.toLowerCase() === name.toLowerCase());
    const renewed = (name: string, value: string, spell: (text: string) => string): string => {
      const old =
        isSlot(name) && this.oldTokens.map(spell).findLast((each) => value.endsWith(each));
      return old && !value.endsWith(spell(token))
        ? value.slice(0, -old.length) + spell(token)
        : value;
    };
    const renewPairs = (text: string, spell: (text: string) => string): string =>
      text.replace(
        /([^?&; =]+)=([^&;]*)/g,
        (_, name, value) => `${name}=${renewed(name, value, spell)}`,
      );
    return {
      ...outgoing,
      pathAndQuery: renewPairs(outgoing.pathAndQuery, percentEncode),
      headers: outgoing.headers.map(([name, value]) => [
        name,
        /^cookie$/i.test(name) ? renewPairs(value, String) : renewed(name, value, String),
      ]),
    };
  }
}
