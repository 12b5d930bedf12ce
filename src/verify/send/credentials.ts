// The credentials of a run: which variables it needs, and what they hold.
import { fromBase64, utf8Text } from '../../base/bytes';
import { SpecsnipError } from '../../base/diagnostics';
import { jsonString } from '../../base/json';
import { secretsOf } from '../../clients/shared/needs';
import { isCredential, type PreparedRequest } from '../../request/prepare';
import {
  escaped,
  isReplacing,
  type Secret,
  secretsIn,
  type Text,
  textParts,
} from '../../request/text';
import { percentEncode } from '../../request/url';

export type Environment = Readonly<Record<string, string | undefined>>;
/** A request, after the name of its operation. */
export type NamedRequest = readonly [name: string, request: PreparedRequest];

/** A shorter user name is a common word, and hiding it would only garble the report. */
const SHORTEST_SECRET_NAME = 8;

export class Credentials {
  /** The user's variables, and those that a login has set. */
  readonly env: Record<string, string | undefined>;
  private readonly usernames = new Set<string>();
  private readonly onSecret: (value: string, name: string) => void;

  /** `onSecret` gets each secret, with the name that is to stand for it in a report. */
  constructor(env: Environment, onSecret: (value: string, name: string) => void) {
    this.env = { ...env };
    this.onSecret = onSecret;
  }

  readonly isUsername = (text: string): boolean => this.usernames.has(text);

  /** As a snippet would read it. */
  fill(text: Text): string {
    return textParts(text)
      .map((part) => (typeof part === 'string' ? part : this.valueOf(part)))
      .join('');
  }

  copy(): Credentials {
    return new Credentials(this.env, this.onSecret);
  }

  set(variable: string, secret: string): void {
    this.env[variable] = secret;
    this.onSecret(secret, variable);
  }

  /** Throws when a variable that one of them reads is not set, and no login is going to set it. */
  require(requests: Iterable<NamedRequest>, coming: ReadonlySet<string>): void {
    const missing = new Map<string, string>();
    for (const [name, request] of requests) {
      for (const { env, from } of secretsOf(request)) {
        const isUnset = !this.env[env] && (this.env[env] === undefined || !request.auth);
        if (isUnset && !from && !coming.has(env) && !missing.has(env)) missing.set(env, name);
      }
      this.refuseLineBreaks(request);
      this.note(request);
    }
    if (missing.size === 0) return;
    const list = [...missing].map(([env, name]) => `${env} (for ${name})`).join(', ');
    throw new SpecsnipError(
      'invalid-option',
      `verify reads credentials from the environment. Set ${list}.`,
    );
  }

  /** Reports the secrets of a request that is about to be sent. */
  note(request: PreparedRequest): void {
    const { auth, headers, query, cookies } = request;
    const inUsername = auth ? textParts(auth.username) : [];
    for (const secret of secretsOf(request)) {
      const value = this.env[secret.env] ?? '';
      if (!inUsername.includes(secret) && value.length > 1) this.noteValue(value, secret.env);
    }
    for (const { value } of [...headers, ...query, ...cookies].filter(isCredential)) {
      const isComplete = secretsIn(value).every(({ env }) => this.env[env]);
      if (isComplete) this.noteValue(this.fill(value), 'CREDENTIAL');
    }
    if (auth) this.noteLogin(this.fill(auth.username), this.fill(auth.password));
  }

  /** A secret that was read from a file often ends in one. */
  private refuseLineBreaks({ headers, cookies }: PreparedRequest): void {
    for (const { name, value } of [...headers, ...cookies]) {
      const broken = secretsIn(value).find(({ env }) => /[\r\n]/.test(this.env[env] ?? ''));
      if (!broken) continue;
      const message = `${broken.env} holds a line break, which ${name} cannot carry.`;
      throw new SpecsnipError('invalid-option', message);
    }
  }

  private valueOf({ env, encoding }: Secret): string {
    const value = this.env[env] ?? '';
    if (encoding === 'json') return jsonString(value).slice(1, -1);
    if (isReplacing(encoding)) return escaped(value, encoding);
    return encoding ? percentEncode(value) : value;
  }

  /** The value may be a whole header: `Bearer abc`, `Basic YTpi`. */
  private noteValue(value: string, name: string): void {
    const [, scheme = '', secret = ''] = /^(?:([A-Za-z-]+) +)?(.*)$/s.exec(value.trim())!;
    this.onSecret(secret, name);
    const bytes = /^basic$/i.test(scheme) ? fromBase64(secret) : undefined;
    const login = bytes && /^([^:]*):(.*)$/s.exec(utf8Text(bytes) ?? '');
    if (login) this.noteLogin(login[1]!, login[2]!);
  }

  /** Beside an empty password, or an `X`, the user's name is the key. */
  private noteLogin(username: string, password: string): void {
    const isKey = password.length < 2;
    if (username) this.usernames.add(username);
    if (isKey || username.length >= SHORTEST_SECRET_NAME) this.onSecret(username, 'USERNAME');
    if (!isKey) this.onSecret(password, 'PASSWORD');
  }
}
