import { createHash, randomBytes } from 'node:crypto';
import type { Outgoing } from './types';

const HASHES = new Map([
  ['MD5', 'md5'],
  ['SHA-256', 'sha256'],
  ['SHA-512-256', 'sha512-256'],
]);

/** The `Authorization` that meets a Digest challenge (RFC 7616), if it is one. */
export function digestAuthorization(
  challenges: string,
  { method, pathAndQuery: uri }: Outgoing,
  username: string,
  password: string,
): string | undefined {
  // A server may offer several, each with a nonce of its own. The first is the one it prefers.
  const challenge = challenges.split(/(?:^|,)\s*Digest\s+/i)[1] ?? '';
  const field = (name: string): string | undefined => {
    const pattern = new RegExp(`\\b${name}=(?:"((?:[^"\\\\]|\\\\.)*)"|([^\\s,]*))`, 'i');
    const match = pattern.exec(challenge);
    return match?.[1] ?? match?.[2];
  };
  const algorithm = field('algorithm') ?? 'MD5';
  const hashName = HASHES.get(algorithm.toUpperCase().replace(/-SESS$/, ''));
  if (!challenge || !hashName) return undefined;
  const hash = (...parts: unknown[]): string =>
    createHash(hashName).update(parts.join(':')).digest('hex');
  const [realm, nonce, opaque, qop] = ['realm', 'nonce', 'opaque', 'qop'].map(field);
  const cnonce = randomBytes(8).toString('hex');
  const login = hash(username, realm, password);
  const key = /-sess$/i.test(algorithm) ? hash(login, nonce, cnonce) : login;
  const counted = qop ? ['00000001', cnonce, 'auth'] : [];
  const response = hash(key, nonce, ...counted, hash(method, uri));
  const quoted = Object.entries({ username, realm, nonce, uri, response, opaque })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}="${value}"`);
  const rest = qop ? `, qop=auth, nc=00000001, cnonce="${cnonce}"` : '';
  return `Digest ${quoted.join(', ')}, algorithm=${algorithm}${rest}`;
}
