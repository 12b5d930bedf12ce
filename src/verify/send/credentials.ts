// The secrets of a run: which it needs, and how they are kept out of what it prints.
import { percentDecode } from '../../base/bytes';
import { SpecsnipError } from '../../base/diagnostics';
import { jsonString } from '../../base/json';
import { secretsOf } from '../../clients/shared/needs';
import { isCredential, type PreparedRequest } from '../../request/prepare';
import { type Secret, secretsIn, type Text, textParts } from '../../request/text';
import { percentEncode } from '../../request/url';
import type { VerifyOptions } from '../types';

/** A shorter name is a common word, and hiding it would only garble the report. */
const SHORTEST_SECRET_NAME = 8;

function decodeLogin(base64: string): string[] {
  try {
    const text = new TextDecoder().decode(
      Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
    );
    return /^([^:]*):(.*)$/s.exec(text)?.slice(1) ?? [];
  } catch {
    return [];
  }
}

export class Credentials {
  /** Each secret value, with the name that stands for it in a report. */
  readonly secrets = new Map<string, string>();
  private readonly usernames = new Set<string>();
  private readonly env: NonNullable<VerifyOptions['env']>;

  constructor(env: NonNullable<VerifyOptions['env']>) {
    this.env = env;
  }

  readonly isUsername = (text: string): boolean => this.usernames.has(text);

  /** As a snippet would read it. */
  fill(text: Text): string {
    return textParts(text)
      .map((part) => (typeof part === 'string' ? part : this.valueOf(part)))
      .join('');
  }

  /** Throws when a variable that one of them reads is not set. */
  require(requests: Iterable<readonly [name: string, request: PreparedRequest]>): void {
    const missing = new Map<string, string>();
    for (const [name, request] of requests) {
      for (const { env } of secretsOf(request)) {
        const isUnset = !this.env[env] && (this.env[env] === undefined || !request.auth);
        if (isUnset && !missing.has(env)) missing.set(env, name);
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

  note(request: PreparedRequest): void {
    const { auth, headers, query, cookies } = request;
    const inLogin = auth ? textParts(auth.username) : [];
    for (const secret of secretsOf(request)) {
      if (!inLogin.includes(secret)) this.noteValue(this.env[secret.env] ?? '', secret.env);
    }
    for (const pair of [...headers, ...query, ...cookies].filter(isCredential)) {
      this.noteValue(this.fill(pair.value), 'CREDENTIAL');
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
    return encoding ? percentEncode(value) : value;
  }

  private noteValue(value: string, name: string): void {
    const [, scheme, secret = ''] = /^(?:([A-Za-z-]+) +)?(.*)$/s.exec(value.trim())!;
    // Some servers fold the case of what they echo. Little is left to guess of a long key then.
    const folded =
      secret.length < SHORTEST_SECRET_NAME * 2 ? [] : [secret.toLowerCase(), secret.toUpperCase()];
    for (const form of [secret, percentDecode(secret), ...folded]) {
      if (form && !this.secrets.has(form)) this.secrets.set(form, name);
    }
    const [username, password] = /^basic$/i.test(scheme ?? '') ? decodeLogin(secret) : [];
    if (username !== undefined) this.noteLogin(username, password!);
  }

  /** Beside an empty password, or an `X`, the user's name is the key. */
  private noteLogin(username: string, password: string): void {
    const isKey = password.length < 2;
    if (username) this.usernames.add(username);
    if (isKey || username.length >= SHORTEST_SECRET_NAME) this.secrets.set(username, 'USERNAME');
    if (isKey) this.secrets.delete(password);
    else if (!this.secrets.has(password)) this.secrets.set(password, 'PASSWORD');
  }
}
